//! Elementary tools.

use dashu_int::UBig;
use dashu_int::ops::BitTest;

pub const BITS_PER_POLL: usize = 32;

/// Folds `step` over the bits of `exponent`, highest first.
pub fn ladder<T, E>(
    exponent: &UBig,
    start: T,
    poll: &impl Fn() -> Result<(), E>,
    step: impl Fn(T, bool) -> T,
) -> Result<T, E> {
    (0..exponent.bit_len()).rev().try_fold(start, |state, bit| {
        if bit % BITS_PER_POLL == 0 {
            poll()?;
        }
        Ok(step(state, exponent.bit(bit)))
    })
}

/// The Jacobi symbol (a / n) for odd n.
pub fn jacobi(a: &UBig, n: &UBig) -> i8 {
    let (mut a, mut n, mut sign) = (a % n, n.clone(), 1);
    while let Some(twos) = a.trailing_zeros() {
        a >>= twos;
        // 2 is no square modulo 8k ± 3, and two numbers 4k + 3 change the sign as they change places.
        if (twos % 2 == 1 && n.bit(1) != n.bit(2)) != (a.bit(1) && n.bit(1)) {
            sign = -sign;
        }
        (a, n) = (n % &a, a);
    }
    if n.is_one() { sign } else { 0 }
}

/// Whether `n` is prime. The least composite that is a strong probable prime to the first twelve
/// prime bases is above 3·10^23 (Sorenson and Webster, 2017), so this is a proof.
pub fn is_small_prime(n: u64) -> bool {
    const BASES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
    if n <= 37 {
        return BASES.contains(&n);
    }
    let times = |a: u64, b: u64| (u128::from(a) * u128::from(b) % u128::from(n)) as u64;
    let twos = (n - 1).trailing_zeros();
    BASES.into_iter().all(|base| {
        let power = (twos..64)
            .rev()
            .fold(1, |x, bit| times(times(x, x), if (n - 1) >> bit & 1 == 1 { base } else { 1 }));
        power == 1
            || std::iter::successors(Some(power), |&x| Some(times(x, x)))
                .take(twos as usize)
                .any(|x| x == n - 1)
    })
}
