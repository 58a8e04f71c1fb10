//! x_n = c·n^k: the paper's polynomials of very high degree.

use primeloom_protocol::{FormulaSpec, Problem};

use super::scaled::Scaled;
use crate::limits::MAX_DEGREE;
use crate::read::Fields;

pub struct Monomial {
    degree: u64,
}

impl Monomial {
    pub fn read(fields: &Fields, spec: &mut FormulaSpec) -> Result<Self, Problem> {
        let degree = fields.required("degree", |fields, key| fields.whole(key, 1..=MAX_DEGREE))?;
        spec.degree = Some(degree);
        Ok(Self { degree })
    }
}

impl Scaled for Monomial {
    const LEAST_INDEX: u64 = 1;

    fn factor(&self, n: u64) -> (u64, u64) {
        (n, self.degree)
    }
}
