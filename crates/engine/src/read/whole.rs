//! The functions of whole numbers.

use dashu_int::UBig;
use primeloom_protocol::syntax::Function;

use crate::prime::odd_primes;

/// The primes are listed up to 2^26.
const MOST_PRIMES: u32 = 3_957_809;

/// At most how many bits `function` of `n` has.
pub fn whole_bits(function: Function, n: u32) -> u64 {
    let (n, log) = (u64::from(n), u64::from(n.max(2).ilog2()));
    match function {
        Function::Prime => 32,
        Function::Fib => n * 7 / 10,
        Function::Primorial => 2 * n,
        Function::DoubleFactorial => n * log / 2,
        _ => n * log,
    }
}

/// `None` for a prime that is not on the list.
pub fn whole_function(function: Function, n: u32) -> Option<UBig> {
    let factors: Vec<u32> = match function {
        Function::Prime if n == 1 => vec![2],
        Function::Prime if (2..=MOST_PRIMES).contains(&n) => {
            vec![odd_primes(n.saturating_mul(n.ilog2() + 2))[n as usize - 2]]
        }
        Function::Prime => return None,
        Function::Fib => return Some(fibonacci(n).0),
        Function::Primorial => (2..=n.min(2)).chain(odd_primes(n).iter().copied()).collect(),
        Function::DoubleFactorial => (2..=n).rev().step_by(2).collect(),
        _ => (2..=n).collect(),
    };
    Some(product(&factors))
}

/// F(n) and F(n + 1), by doubling.
fn fibonacci(n: u32) -> (UBig, UBig) {
    if n == 0 {
        return (UBig::ZERO, UBig::ONE);
    }
    let (a, b) = fibonacci(n / 2);
    let (even, odd) = (((&b << 1) - &a) * &a, a.sqr() + b.sqr());
    if n.is_multiple_of(2) { (even, odd) } else { (odd.clone(), even + odd) }
}

/// By halves, so that the long multiplications are few.
fn product(factors: &[u32]) -> UBig {
    if factors.len() <= 16 {
        return factors.iter().map(|&factor| UBig::from(factor)).product();
    }
    let (left, right) = factors.split_at(factors.len() / 2);
    product(left) * product(right)
}
