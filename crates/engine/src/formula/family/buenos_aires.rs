//! x_(n+1) = floor(x_n)·(x_n − floor(x_n) + 1), whose constant in OEIS A249270 gives every prime.
//!
//! The map takes [k, k + 1) onto [k, 2k), so it can be undone only by someone who knows k.

use dashu_int::UBig;

use super::{Context, Family, Shape, iterate};
use crate::interrupt::Halt;
use crate::real::Real;

pub struct BuenosAires;

impl Family for BuenosAires {
    fn shape(&self) -> Shape {
        Shape::Piecewise
    }

    fn least_constant(&self) -> u8 {
        1
    }

    fn forward(&self, c: &Real, n: u64, Context { precision, below, .. }: Context) -> Result<Real, Halt> {
        iterate(c, n, precision, |x, _| {
            let Some(floor) =
                x.floor(below).and_then(|floor| UBig::try_from(floor).ok()).filter(|floor| !floor.is_zero())
            else {
                return Ok(Real::UNKNOWN);
            };
            Ok(x.sub(&Real::whole(&floor - UBig::ONE, precision), precision)
                .mul(&Real::whole(floor, precision), precision))
        })
    }

    /// The chain must hold the floors from x_0 on.
    fn inverse(&self, x: &Real, n: u64, Context { precision, chain, .. }: Context) -> Result<Real, Halt> {
        iterate(x, n, precision, |x, undone| {
            let floor = &chain[(n - 1 - undone) as usize];
            Ok(x.div(&Real::whole(floor.clone(), precision), precision)
                .add(&Real::whole(floor - UBig::ONE, precision), precision))
        })
    }
}
