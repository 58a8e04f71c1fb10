//! x_(n+1) = 2^x_n: Wright's formula.

use super::{Context, Family, Shape, iterate};
use crate::interrupt::Halt;
use crate::real::Real;

pub struct Tower;

impl Family for Tower {
    fn shape(&self) -> Shape {
        Shape::Recurrence
    }

    fn least_constant(&self) -> u8 {
        0
    }

    fn forward(&self, c: &Real, n: u64, Context { precision, .. }: Context) -> Result<Real, Halt> {
        iterate(c, n, precision, |x, _| x.exp2(precision))
    }

    fn inverse(&self, x: &Real, n: u64, Context { precision, .. }: Context) -> Result<Real, Halt> {
        iterate(x, n, precision, |x, _| x.log2(precision))
    }
}
