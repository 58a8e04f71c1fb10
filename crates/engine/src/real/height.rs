//! How near to zero a number made of radicals can be without being zero.
//!
//! Such a number is U/L for algebraic integers whose conjugates are at most u and l in size. If it has
//! degree D at most and is not zero, it is at least 1/(u^(D−1)·l) (Burnikel, Funke, Mehlhorn, Schirra
//! and Schmitt, 2001). That turns bounds into a proof that sqrt(2)² is 2.

use dashu_int::ops::BitTest;
use dashu_ratio::Relaxed;

/// Bounds on log2 u, log2 l and D. They saturate, and then prove nothing.
#[derive(Clone, Copy, Debug)]
pub struct Height {
    top: u32,
    bottom: u32,
    degree: u32,
}

impl Height {
    pub fn of(value: &Relaxed) -> Self {
        let bits = |length: usize| u32::try_from(length).unwrap_or(u32::MAX);
        let bottom = if value.denominator().is_one() { 0 } else { value.denominator().bit_len() };
        Self { top: bits(value.numerator().bit_len()), bottom: bits(bottom), degree: 1 }
    }

    pub fn sum(self, other: Self) -> Self {
        let top = self.top.saturating_add(other.bottom).max(other.top.saturating_add(self.bottom));
        Self { top: top.saturating_add(1), ..self.product(other) }
    }

    pub fn product(self, other: Self) -> Self {
        Self {
            top: self.top.saturating_add(other.top),
            bottom: self.bottom.saturating_add(other.bottom),
            degree: self.degree.saturating_mul(other.degree),
        }
    }

    pub fn inverse(self) -> Self {
        Self { top: self.bottom, bottom: self.top, ..self }
    }

    pub fn power(self, exponent: u64) -> Self {
        let times = |bits: u32| bits.saturating_mul(u32::try_from(exponent).unwrap_or(u32::MAX));
        Self { top: times(self.top), bottom: times(self.bottom), ..self }
    }

    /// The root is (U·L^(k−1))^(1/k) / L, and the larger of u and l bounds that mean.
    pub fn root(self, degree: u32) -> Self {
        Self { top: self.top.max(self.bottom), degree: self.degree.saturating_mul(degree), ..self }
    }

    /// Whether such a number must be zero if it is below 2^`magnitude`.
    pub fn is_zero_below(self, magnitude: i64) -> bool {
        let bits = u64::from(self.top) * u64::from(self.degree - 1) + u64::from(self.bottom);
        self.top.max(self.bottom).max(self.degree) < u32::MAX
            && magnitude < 0
            && magnitude.unsigned_abs() > bits
    }
}
