//! What the families x_n = c · (a power that depends on n) have in common.

use super::{Context, Family, Shape};
use crate::interrupt::Halt;
use crate::real::{Precision, Real};

pub trait Scaled: Send + Sync {
    /// The first index whose factor is not zero.
    const LEAST_INDEX: u64;

    /// The base and the exponent of the factor at index `n`.
    fn factor(&self, n: u64) -> (u64, u64);
}

fn factor(family: &impl Scaled, n: u64, precision: Precision) -> Real {
    let (base, exponent) = family.factor(n);
    Real::whole(base, precision).powi(exponent, precision)
}

impl<T: Scaled> Family for T {
    fn shape(&self) -> Shape {
        Shape::Closed
    }

    fn least_constant(&self) -> u8 {
        0
    }

    fn least_index(&self) -> u64 {
        T::LEAST_INDEX
    }

    fn forward(&self, c: &Real, n: u64, Context { precision, .. }: Context) -> Result<Real, Halt> {
        Ok(c.mul(&factor(self, n, precision), precision))
    }

    fn inverse(&self, x: &Real, n: u64, Context { precision, .. }: Context) -> Result<Real, Halt> {
        Ok(x.div(&factor(self, n, precision), precision))
    }
}
