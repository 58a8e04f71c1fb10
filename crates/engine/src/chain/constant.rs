//! From a chain to a decimal constant that gives it.

use std::f64::consts::LOG10_2;
use std::sync::Arc;

use dashu_int::ops::{BitTest, UnsignedAbs};
use dashu_int::{IBig, UBig};
use primeloom_protocol::Cause;

use crate::chain::node::Node;
use crate::formula::rounding::{Formula, Point, Side};
use crate::formula::terms::{Constant, Next, Terms};
use crate::interrupt::{Fault, Halt, Interrupt};
use crate::read::Decimal;
use crate::real::{Attempt, GUARD_BITS, Real, Round, refine};

/// A chain's interval in so many decimals that it is some hundred units wide.
struct Units {
    decimals: usize,
    /// The least constant, rounded down.
    outer_low: UBig,
    /// The least constant, rounded up.
    low: UBig,
    /// The greatest constant, rounded down.
    high: UBig,
}

fn units(formula: &Formula, node: &Node, chain: &[UBig], interrupt: &dyn Interrupt) -> Result<Units, Halt> {
    // Only an end beyond the size limit is missing, and then no term was taken.
    let high_end = node.high.as_ref().ok_or(Halt::Limit)?;
    refine(node.prime.bit_len() + GUARD_BITS, interrupt, |precision| {
        let at = |point: &Point| formula.constant_at(point, chain, precision);
        let (low, high) = (at(&node.low)?, at(high_end)?);
        let down = Round::down(precision.bits);
        let width = high.bound(down).sub(&low.bound(down.opposite()), down);
        if width.is_zero() {
            return Ok(Attempt::Needs(0));
        }
        let decimals = (3.0 - width.log2() * LOG10_2).max(1.0) as usize;
        let scale = Real::whole(UBig::from(10u8).pow(decimals), precision);
        let (low, high) = (low.mul(&scale, precision), high.mul(&scale, precision));
        Ok(
            match (
                low.floor(false),
                low.floor(node.low.side != Side::Above),
                high.floor(high_end.side == Side::Below),
            ) {
                (Some(floor), Some(below), Some(high)) => {
                    let [outer_low, low, high] =
                        [floor, below + IBig::ONE, high].map(UnsignedAbs::unsigned_abs);
                    Attempt::Decided(Units { decimals, outer_low, low, high })
                }
                _ => Attempt::Needs(high.least_bits()),
            },
        )
    })
}

/// The shortest decimal d for which all of [d, d + one unit in the last place] gives `node`'s chain.
/// It is evaluated again before it is handed out.
pub fn export(formula: &Formula, node: &Arc<Node>, interrupt: &dyn Interrupt) -> Result<Decimal, Fault> {
    let chain = node.primes();
    let Units { mut decimals, mut low, mut high, .. } = units(formula, node, &chain, interrupt)?;
    while decimals > 1 {
        let (shorter_low, shorter_high) = ((&low + 9u8) / 10u8, &high / 10u8);
        if shorter_low >= shorter_high {
            break;
        }
        (decimals, low, high) = (decimals - 1, shorter_low, shorter_high);
    }
    let decimal = Decimal::cut_off(&low, decimals);

    let constant = Constant::from(&decimal);
    let mut terms = Terms::new(formula, &constant);
    for prime in chain {
        if terms.next(interrupt)? != Next::Term(prime.into()) {
            return Err(Cause::Unverified.at("constant").into());
        }
    }
    Ok(decimal)
}

/// How many leading characters all the constants that give `node`'s chain have in common. `chain`
/// may go on beyond it.
pub fn locked_characters(
    formula: &Formula,
    node: &Node,
    chain: &[UBig],
    interrupt: &dyn Interrupt,
) -> Result<usize, Halt> {
    let Units { decimals, outer_low, high, .. } = units(formula, node, chain, interrupt)?;
    let [low, high] = [outer_low, high].map(|end| Decimal::cut_off(&end, decimals).to_string());
    Ok(if low.len() == high.len() {
        low.bytes().zip(high.bytes()).take_while(|(a, b)| a == b).count()
    } else {
        0
    })
}
