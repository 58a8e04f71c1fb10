//! x_n = c·n^n, from the paper's introduction.

use super::scaled::Scaled;

pub struct SelfPower;

impl Scaled for SelfPower {
    const LEAST_INDEX: u64 = 0;

    fn factor(&self, n: u64) -> (u64, u64) {
        (n, n)
    }
}
