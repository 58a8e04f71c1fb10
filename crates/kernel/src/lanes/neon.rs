//! NEON, which every AArch64 processor has.
#![allow(unsafe_code)]

use std::arch::aarch64::*;

use super::{Lanes, MAX_LANES, arithmetic, padded};

/// Calls intrinsics that touch registers only.
macro_rules! baseline {
    ($call:expr) => {
        // SAFETY: NEON is part of the AArch64 baseline.
        unsafe { $call }
    };
}

#[derive(Clone, Copy)]
pub(super) struct Pair(float64x2_t);

arithmetic!(Pair, |a, b| baseline!(vaddq_f64(a, b)), baseline!(vsubq_f64(a, b)), baseline!(vmulq_f64(a, b)));

impl Lanes for Pair {
    const COUNT: usize = 2;

    #[inline(always)]
    fn splat(value: f64) -> Self {
        Self(baseline!(vdupq_n_f64(value)))
    }

    #[inline(always)]
    fn load(values: &[f64]) -> Self {
        Self(baseline!(vsetq_lane_f64::<1>(values[1], vdupq_n_f64(values[0]))))
    }

    #[inline(always)]
    fn to_array(self) -> [f64; MAX_LANES] {
        padded(baseline!([vgetq_lane_f64::<0>(self.0), vgetq_lane_f64::<1>(self.0)]))
    }

    #[inline(always)]
    fn round(self) -> Self {
        Self(baseline!(vrndnq_f64(self.0)))
    }

    #[inline(always)]
    fn max_abs(self, other: Self) -> Self {
        Self(baseline!(vmaxq_f64(self.0, vabsq_f64(other.0))))
    }

    #[inline(always)]
    fn exchange(self, _distance: usize) -> Self {
        Self(baseline!(vextq_f64::<1>(self.0, self.0)))
    }

    #[inline(always)]
    fn add_product(self, a: Self, b: Self) -> Self {
        Self(baseline!(vfmaq_f64(self.0, a.0, b.0)))
    }

    #[inline(always)]
    fn sub_product(self, a: Self, b: Self) -> Self {
        Self(baseline!(vfmsq_f64(self.0, a.0, b.0)))
    }
}
