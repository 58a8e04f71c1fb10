//! Bounds on exp and ln, for the powers that roots cannot reach.

use dashu_int::UBig;
use dashu_int::ops::BitTest;

use super::float::{Direction, Float, Round};
use crate::interrupt::{Halt, Interrupt};

/// From 2^38 on, exp overflows the exponent.
const OVERFLOW_MAGNITUDE: i64 = 38;

/// Below this precision a whole call is too short to poll in.
const POLL_BITS: usize = 4096;

/// A bound on exp(x), as the Taylor series of x / 2^k squared k times. About 1.5·√bits products.
pub fn exp(x: &Float, round: Round, interrupt: &dyn Interrupt) -> Result<Float, Halt> {
    if x.is_zero() {
        return Ok(Float::ONE);
    }
    if x.magnitude() > OVERFLOW_MAGNITUDE {
        return Ok(if round.is_up() { Float::HUGE } else { Float::ONE.shifted(1 << OVERFLOW_MAGNITUDE) });
    }
    let poll = || if round.bits < POLL_BITS { Ok(()) } else { interrupt.check() };
    let halvings = (x.magnitude() + (round.bits / 2).isqrt() as i64 + 1).max(0);
    let round = round.plus(halvings as usize + 16);
    let point = round.bits;
    let small = x.in_units(halvings - point as i64, round.direction);

    // All in units of 2^−point, rounded down; each term is then short by less than four units.
    let (mut sum, mut term, mut count) = (UBig::ONE << point, small.clone(), 1u32);
    while !term.is_zero() {
        poll()?;
        sum += &term;
        count += 1;
        // The low bits of the argument are worth less than a unit of a small term.
        let dropped = point.saturating_sub(term.bit_len());
        term = ((term * (&small >> dropped)) >> (point - dropped)) / count;
    }
    if round.is_up() {
        // The argument is at most 1/2, so the tail is less than twice the first term left out.
        sum += 4 * count + 8;
    }
    let mut power = Float::new(sum, -(point as i64));
    for _ in 0..halvings {
        poll()?;
        power = power.square(round);
    }
    Ok(power)
}

/// A bound on ln(x) within about 2^−bits, or zero for x below 1.
///
/// For any y and z = x·exp(−y), 1 − 1/z ≤ ln(x) − y ≤ z − 1. The two sides differ by about the
/// square of y's error, so a y of half the precision is enough.
pub fn ln(x: &Float, round: Round, interrupt: &dyn Interrupt) -> Result<Float, Halt> {
    if x.compare(&Float::ONE).is_le() {
        return Ok(Float::ZERO);
    }
    let y = if round.bits <= 48 {
        let estimate = (x.log2() * std::f64::consts::LN_2 * (1u64 << 32) as f64) as u128;
        Float::new(estimate.into(), -32)
    } else {
        ln(x, Round { bits: round.bits / 2 + 8, direction: Direction::Down }, interrupt)?
    };
    let round = round.plus(48);
    let (x, power) = (x.rounded(round), exp(&y, round.opposite(), interrupt)?);
    Ok(if round.is_up() {
        y.add(&x.div(&power, round), round).sub(&Float::ONE, round)
    } else {
        y.add(&Float::ONE, round).sub(&power.div(&x, round.opposite()), round)
    })
}
