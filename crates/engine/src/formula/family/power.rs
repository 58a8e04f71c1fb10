//! x_n = c^(e^n): Mills' formula, the modified Fermat primes, and the paper's 5/4 down to 101/100.

use dashu_int::UBig;
use dashu_int::ops::BitTest;
use dashu_ratio::RBig;
use primeloom_protocol::{Cause, FormulaSpec, Problem};

use super::{Context, Family, Shape};
use crate::interrupt::Halt;
use crate::limits::MAX_EXPONENT_BITS;
use crate::read::Fields;
use crate::real::{Precision, Real, size_of};

pub struct Power {
    exponent: RBig,
    reciprocal: RBig,
}

impl Power {
    pub fn read(fields: &Fields, spec: &mut FormulaSpec) -> Result<Self, Problem> {
        let number = fields.required("exponent", Fields::number)?;

        if number.value.numerator().bit_len().max(number.value.denominator().bit_len()) > MAX_EXPONENT_BITS {
            return Err(Cause::ExponentLong { text: &number.text() }.at("exponent"));
        }
        let exponent = number.value.clone().canonicalize();
        if exponent <= RBig::ONE {
            return Err(Cause::ExponentLow { text: &number.text() }.at("exponent"));
        }
        // 5/4 reads better than 1.25, and a long decimal better than its fraction.
        let short = *exponent.denominator() <= UBig::from(1000u16);
        spec.exponent = Some(if short { exponent.to_string() } else { number.text() });
        Ok(Self { reciprocal: RBig::ONE / &exponent, exponent })
    }
}

/// x^(ratio^n). A result that is rational, for x other than 1, needs ratio^n to be a short fraction.
fn raise(x: &Real, ratio: &RBig, n: u64, precision: Precision) -> Result<Real, Halt> {
    if n <= 1 || size_of(ratio.as_relaxed()).saturating_mul(n) <= 256 {
        return if n == 0 { Ok(x.clone()) } else { x.pow_ratio(&ratio.pow(n as isize), precision) };
    }
    let fine = Precision::new(precision.bits + 32, precision.interrupt);
    x.pow(&Real::new(ratio.as_relaxed(), fine).powi(n, fine), precision)
}

impl Family for Power {
    fn shape(&self) -> Shape {
        Shape::Recurrence
    }

    fn least_constant(&self) -> u8 {
        1
    }

    fn forward(&self, c: &Real, n: u64, context: Context) -> Result<Real, Halt> {
        raise(c, &self.exponent, n, context.precision)
    }

    fn inverse(&self, x: &Real, n: u64, context: Context) -> Result<Real, Halt> {
        raise(x, &self.reciprocal, n, context.precision)
    }
}
