//! x_n = c·b^n: each term adds a digit in base b. The paper's first example.

use primeloom_protocol::{FormulaSpec, Problem};

use super::scaled::Scaled;
use crate::read::Fields;

/// The largest integer that every reader of JSON keeps exact.
const MAX_BASE: u64 = (1 << 53) - 1;

pub struct Digits {
    base: u64,
}

impl Digits {
    pub fn read(fields: &Fields, spec: &mut FormulaSpec) -> Result<Self, Problem> {
        let base = fields.required("base", |fields, key| fields.whole(key, 2..=MAX_BASE))?;
        spec.base = Some(base);
        Ok(Self { base })
    }
}

impl Scaled for Digits {
    const LEAST_INDEX: u64 = 0;

    fn factor(&self, n: u64) -> (u64, u64) {
        (self.base, n)
    }
}
