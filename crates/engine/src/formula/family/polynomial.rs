//! |P(n)|: the formulas without a constant that the paper competes with.

use dashu_int::ops::{BitTest, DivRem, Gcd, UnsignedAbs};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;
use primeloom_protocol::{Cause, FormulaSpec, Problem};

use crate::interrupt::{Fault, Halt};
use crate::limits::{MAX_COEFFICIENTS, MAX_TERM_BITS, MAX_TERM_DIGITS};
use crate::read::{Fields, coefficients};

/// Integer coefficients, highest degree first, over one denominator.
pub struct Polynomial {
    numerators: Vec<IBig>,
    denominator: UBig,
}

impl Polynomial {
    pub fn read(fields: &Fields, spec: &mut FormulaSpec) -> Result<Self, Problem> {
        let fractions = fields.required("coefficients", |fields, key| fields.parsed(key, coefficients))?;
        if fractions.len() > MAX_COEFFICIENTS {
            return Err(Cause::TooMany { most: &MAX_COEFFICIENTS }.at("coefficients"));
        }
        let mut denominator = UBig::ONE;
        for fraction in &fractions {
            denominator = fraction.denominator() / fraction.denominator().gcd(&denominator) * denominator;
            if denominator.bit_len() > MAX_TERM_BITS {
                return Err(Cause::TooLarge { digits: &MAX_TERM_DIGITS }.at("coefficients"));
            }
        }
        spec.coefficients = Some(fractions.iter().map(RBig::to_string).collect::<Vec<_>>().join(","));
        let numerators = fractions
            .iter()
            .map(|fraction| fraction.numerator() * (&denominator / fraction.denominator()))
            .collect();
        Ok(Self { numerators, denominator })
    }

    pub fn value(&self, n: i64) -> Result<UBig, Fault> {
        let sum = self.numerators.iter().fold(IBig::ZERO, |sum, numerator| sum * n + numerator);
        let (value, rest) = (&sum).unsigned_abs().div_rem(&self.denominator);
        if !rest.is_zero() {
            let fraction = RBig::from_parts(sum, self.denominator.clone());
            return Err(Cause::FractionValue { n: &n, value: &fraction }.at("coefficients").into());
        }
        if value.bit_len() > MAX_TERM_BITS { Err(Halt::Limit.into()) } else { Ok(value) }
    }
}
