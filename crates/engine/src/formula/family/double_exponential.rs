//! x_n = 2^(c^n), as in OEIS A306317: the geometric family, one storey up.

use super::geometric::Geometric;
use super::{Context, Family, Shape};
use crate::interrupt::Halt;
use crate::real::Real;

pub struct DoubleExponential;

impl Family for DoubleExponential {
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
        Geometric.forward(c, n, context)?.exp2(context.precision)
    }

    fn inverse(&self, x: &Real, n: u64, context: Context) -> Result<Real, Halt> {
        Geometric.inverse(&x.log2(context.precision)?, n, context)
    }

    fn carry(&self, x: &Real, from: u64, to: u64, context: Context) -> Result<Real, Halt> {
        Geometric.carry(&x.log2(context.precision)?, from, to, context)?.exp2(context.precision)
    }
}
