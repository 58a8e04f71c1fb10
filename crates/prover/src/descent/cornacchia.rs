//! Cornacchia's algorithm for t² + |D|y² = 4n: Euclid's, from a square root of D, stopped halfway.

use dashu_int::UBig;
use dashu_int::ops::{BitTest, DivRem, SquareRoot, SquareRootRem};

/// Where Euclid's algorithm stops.
pub fn limit(n: &UBig) -> UBig {
    (n << 2).sqrt()
}

/// Lehmer's idea: as many of Euclid's steps as the leading 63 bits decide, by Jebelean's condition.
fn leap(a: &UBig, b: &UBig) -> (UBig, UBig) {
    let [mut high, mut low] = [a, b].map(|x| u64::try_from(x >> (a.bit_len() - 63)).expect("63 bits"));
    // The two remainders are ±(u·a − v·b), with alternating signs.
    let (mut u, mut v, mut is_odd) = ([1u64, 0], [0u64, 1], false);
    while let Some(quotient) = high.checked_div(low) {
        let (rest, next) = (high - quotient * low, v[0] + quotient * v[1]);
        if rest < next || low - rest < next + v[1] {
            break;
        }
        (high, low, u, v, is_odd) = (low, rest, [u[1], u[0] + quotient * u[1]], [v[1], next], !is_odd);
    }
    match (v[0], is_odd) {
        (0, _) => (b.clone(), a % b),
        (_, true) => (b * v[0] - a * u[0], a * u[1] - b * v[1]),
        (_, false) => (a * u[0] - b * v[0], b * v[1] - a * u[1]),
    }
}

/// The traces, without their signs, of the curves modulo `n` whose discriminant is −`size`. `root` is
/// a square root of that modulo n.
pub fn traces(n: &UBig, limit: &UBig, size: u32, root: UBig) -> Vec<UBig> {
    let (mut a, mut t) = (n << 1, if root.bit(0) == (size % 2 == 1) { root } else { n - root });
    while t > *limit {
        (a, t) = if a.bit_len() > limit.bit_len() + 64 { leap(&a, &t) } else { (t.clone(), a % t) };
    }
    let (square, rest) = ((n << 2) - t.sqr()).div_rem(size);
    let Some((y, _)) = (rest == 0).then(|| square.sqrt_rem()).filter(|(_, rest)| rest.is_zero()) else {
        return Vec::new();
    };
    // These two fields have more units than ±1.
    match size {
        3 => {
            let y = 3u8 * y;
            vec![(&t + &y) >> 1, if t > y { &t - y } else { y - &t } >> 1, t]
        }
        4 => vec![y << 1, t],
        _ => vec![t],
    }
}
