//! x_n = c^n: the paper's geometric progressions of primes.

use dashu_ratio::RBig;

use super::{Context, Family, Shape};
use crate::interrupt::Halt;
use crate::real::Real;

pub struct Geometric;

impl Family for Geometric {
    fn shape(&self) -> Shape {
        Shape::Closed
    }

    fn least_constant(&self) -> u8 {
        1
    }

    fn least_index(&self) -> u64 {
        1
    }

    fn forward(&self, c: &Real, n: u64, context: Context) -> Result<Real, Halt> {
        Ok(c.powi(n, context.precision))
    }

    fn inverse(&self, x: &Real, n: u64, context: Context) -> Result<Real, Halt> {
        self.carry(x, n, 1, context)
    }

    fn carry(&self, x: &Real, from: u64, to: u64, context: Context) -> Result<Real, Halt> {
        x.pow_ratio(&RBig::from_parts(to.into(), from.into()), context.precision)
    }
}
