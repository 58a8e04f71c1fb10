//! Roots: Newton's method proposes, and a power with outward rounding decides.

use dashu_int::UBig;
use dashu_int::ops::{BitTest, UnsignedAbs};

use super::float::{Float, Round};

/// Up to here a double gives Newton's method a start from which it converges at once.
pub const MAX_ROOT_DEGREE: u64 = 1 << 20;

/// The bits that the start from doubles is good for.
const START_BITS: usize = 48;

/// y ← ((q − 1)·y + x / y^(q−1)) / q, which squares the error and multiplies it by about q/2.
fn newton(x: &Float, degree: u64, bits: usize) -> Float {
    if bits <= START_BITS {
        let (magnitude, q) = (x.magnitude(), degree as i64);
        return Float::near_exp2(
            magnitude.div_euclid(q),
            (magnitude.rem_euclid(q) as f64 + x.log2_fraction()) / q as f64,
        );
    }
    let y = newton(x, degree, (bits + degree.ilog2() as usize) / 2 + 3);
    let round = Round::down(bits + 6);
    let quotient = x.rounded(round).div(&y.powi(degree - 1, round), round);
    y.mul(&(degree - 1).into(), round).add(&quotient, round).div(&degree.into(), round)
}

/// A lower bound on `low`^(1/`degree`), and an upper one on `high`^(1/`degree`).
pub fn roots(low: &Float, high: &Float, degree: u64, bits: usize) -> [Float; 2] {
    let guess = |x: &Float| {
        if x.is_zero() || x.is_infinite() || degree == 1 { x.clone() } else { newton(x, degree, bits + 4) }
    };
    let for_low = guess(low);
    let for_high = if low.compare(high).is_eq() { for_low.clone() } else { guess(high) };
    [proved(for_low, low, degree, Round::down(bits)), proved(for_high, high, degree, Round::up(bits))]
}

/// A bound on x^(1/`degree`), from a `guess` that is nearly one.
fn proved(guess: Float, x: &Float, degree: u64, round: Round) -> Float {
    if x.is_zero() || x.is_infinite() || degree == 1 {
        return guess;
    }
    let mut slack = guess.shifted(-(round.bits as i64));
    loop {
        let wide = round.plus(4);
        let bound = if round.is_up { guess.add(&slack, wide) } else { guess.sub(&slack, wide) };
        let order = bound.powi(degree, wide.opposite()).compare(x);
        if if round.is_up { order.is_ge() } else { order.is_le() } {
            return bound;
        }
        slack = slack.shifted(2);
    }
}

/// The `degree`-th root of `n`, if it is an integer.
pub fn exact_root(n: &UBig, degree: &UBig) -> Option<UBig> {
    if *n <= UBig::ONE || degree.is_one() {
        return Some(n.clone());
    }
    let degree = usize::try_from(degree).ok().filter(|&degree| degree < n.bit_len())?;
    let candidate = if degree as u64 <= MAX_ROOT_DEGREE {
        let x = n.clone().into();
        let bits = n.bit_len() / degree + 8;
        proved(newton(&x, degree as u64, bits + 4), &x, degree as u64, Round::up(bits))
            .in_units(0, false)
            .unsigned_abs()
    } else {
        // Below the highest precision such a root has few bits, which a double finds.
        UBig::from((Float::from(n.clone()).log2() / degree as f64).exp2().round() as u64)
    };
    (candidate.pow(degree) == *n).then_some(candidate)
}
