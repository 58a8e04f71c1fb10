//! Two plain doubles, for processors without a lane type of their own.

use super::{Lanes, MAX_LANES, arithmetic, padded};

#[derive(Clone, Copy)]
pub(super) struct Pair([f64; 2]);

arithmetic!(Pair, |a, b| [a[0] + b[0], a[1] + b[1]], [a[0] - b[0], a[1] - b[1]], [a[0] * b[0], a[1] * b[1]]);

impl Lanes for Pair {
    const COUNT: usize = 2;

    fn splat(value: f64) -> Self {
        Self([value; 2])
    }

    fn load(values: &[f64]) -> Self {
        Self([values[0], values[1]])
    }

    fn to_array(self) -> [f64; MAX_LANES] {
        padded(self.0)
    }

    fn round(self) -> Self {
        Self(self.0.map(f64::round_ties_even))
    }

    fn max_abs(self, other: Self) -> Self {
        Self([0, 1].map(|lane| self.0[lane].max(other.0[lane].abs())))
    }

    fn exchange(self, _distance: usize) -> Self {
        Self([self.0[1], self.0[0]])
    }
}
