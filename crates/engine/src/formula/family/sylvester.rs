//! x_(n+1) = x_n² − x_n + 1, Sylvester's recurrence. As (x − 1/2)² + 3/4 it uses x once, which keeps
//! bounds tight and shows the inverse.

use dashu_ratio::RBig;

use super::{Context, Family, Shape, iterate};
use crate::interrupt::Halt;
use crate::real::Real;

pub struct Sylvester;

impl Family for Sylvester {
    fn shape(&self) -> Shape {
        Shape::Recurrence
    }

    fn least_constant(&self) -> u8 {
        1
    }

    fn forward(&self, c: &Real, n: u64, Context { precision, .. }: Context) -> Result<Real, Halt> {
        let (half, three_quarters) = (Real::fraction(1, 2, precision), Real::fraction(3, 4, precision));
        iterate(c, n, precision, |x, _| {
            Ok(x.sub(&half, precision).powi(2, precision).add(&three_quarters, precision))
        })
    }

    fn inverse(&self, x: &Real, n: u64, Context { precision, .. }: Context) -> Result<Real, Halt> {
        let (half, three_quarters) = (Real::fraction(1, 2, precision), Real::fraction(3, 4, precision));
        let square_root = RBig::from_parts(1.into(), 2u8.into());
        iterate(x, n, precision, |x, _| {
            Ok(x.sub(&three_quarters, precision).pow_ratio(&square_root, precision)?.add(&half, precision))
        })
    }
}
