//! Binary floating-point numbers whose every operation rounds in a stated direction.

use std::cmp::Ordering;

use dashu_int::ops::{BitTest, DivRem, UnsignedAbs};
use dashu_int::{IBig, Sign, UBig};
use dashu_ratio::Relaxed;

/// A precision in bits and a direction. Results are bounds, and need not be the nearest ones.
#[derive(Clone, Copy, Debug)]
pub struct Round {
    pub bits: usize,
    pub is_up: bool,
}

impl Round {
    pub fn down(bits: usize) -> Self {
        Self { bits, is_up: false }
    }

    pub fn up(bits: usize) -> Self {
        Self { bits, is_up: true }
    }

    pub fn opposite(self) -> Self {
        Self { is_up: !self.is_up, ..self }
    }

    pub fn plus(self, bits: usize) -> Self {
        Self { bits: self.bits + bits, ..self }
    }
}

/// Magnitudes stop here, both ways. Beyond it a bound goes outward to infinity or zero, or else stays.
pub const HUGE: i64 = 1 << 40;

/// Infinity has this exponent, so that every product or sum with it overflows again.
const INFINITE: i64 = 4 * HUGE;

/// mantissa · 2^exponent.
#[derive(Clone, Debug)]
pub struct Float {
    mantissa: IBig,
    exponent: i64,
}

impl<T: Into<IBig>> From<T> for Float {
    fn from(value: T) -> Self {
        Self::new(value, 0)
    }
}

impl Float {
    pub const ZERO: Float = Float { mantissa: IBig::ZERO, exponent: 0 };
    pub const ONE: Float = Float { mantissa: IBig::ONE, exponent: 0 };
    pub const INFINITY: Float = Float { mantissa: IBig::ONE, exponent: INFINITE };

    pub fn new(mantissa: impl Into<IBig>, exponent: i64) -> Self {
        let mantissa = mantissa.into();
        Self { exponent: if mantissa.is_zero() { 0 } else { exponent }, mantissa }
    }

    /// About 2^(`whole` + `log2`), to start an iteration from.
    pub fn near_exp2(whole: i64, log2: f64) -> Self {
        let floor = log2.floor();
        Self::new((log2 - floor + 52.0).exp2() as u64, whole + floor as i64 - 52)
    }

    pub fn is_zero(&self) -> bool {
        self.mantissa.is_zero()
    }

    pub fn is_negative(&self) -> bool {
        self.mantissa.sign() == Sign::Negative
    }

    pub fn is_positive(&self) -> bool {
        !self.is_zero() && !self.is_negative()
    }

    pub fn is_infinite(&self) -> bool {
        self.exponent > 2 * HUGE
    }

    /// The least m with |self| < 2^m, or a very low number for zero.
    pub fn magnitude(&self) -> i64 {
        if self.is_zero() { -INFINITE } else { self.exponent + self.mantissa.bit_len() as i64 }
    }

    /// log2|self| − magnitude, which lies in [−1, 0). For estimates only.
    pub fn log2_fraction(&self) -> f64 {
        let top = self.in_units(self.magnitude() - 60, false).unsigned_abs();
        (u64::try_from(&top).unwrap_or(u64::MAX) as f64 / (1u64 << 60) as f64).log2()
    }

    /// Of the absolute value. For estimates only.
    pub fn log2(&self) -> f64 {
        self.magnitude() as f64 + self.log2_fraction()
    }

    pub fn neg(&self) -> Self {
        Self { mantissa: -&self.mantissa, exponent: self.exponent }
    }

    /// self · 2^`bits`, exactly.
    pub fn shifted(&self, bits: i64) -> Self {
        Self::new(self.mantissa.clone(), self.exponent + bits)
    }

    /// self / 2^`exponent`, rounded to an integer.
    pub fn in_units(&self, exponent: i64, is_up: bool) -> IBig {
        let Some(zeros) = self.mantissa.trailing_zeros() else { return IBig::ZERO };
        if self.exponent >= exponent {
            return &self.mantissa << (self.exponent - exponent) as usize;
        }
        let dropped = (exponent - self.exponent).min(self.mantissa.bit_len() as i64) as usize;
        let floor = &self.mantissa >> dropped;
        if is_up && zeros < dropped { floor + IBig::ONE } else { floor }
    }

    /// The floor of self, or with `below` that of a number just below it.
    pub fn floor(&self, below: bool) -> IBig {
        if below { self.in_units(0, true) - IBig::ONE } else { self.in_units(0, false) }
    }

    /// The same number, if it takes at most `bits` bits as a fraction.
    pub fn rational(&self, bits: usize) -> Option<Relaxed> {
        let (shift, mantissa) = (
            usize::try_from(self.exponent.unsigned_abs()).ok().filter(|&shift| shift <= bits)?,
            self.mantissa.clone(),
        );
        Some(if self.exponent < 0 {
            Relaxed::from_parts(mantissa, UBig::ONE << shift)
        } else {
            (mantissa << shift).into()
        })
    }

    pub fn rounded(&self, round: Round) -> Self {
        let unit = self.exponent.max(self.magnitude() - round.bits as i64);
        Self::new(self.in_units(unit, round.is_up), unit)
    }

    /// In place: with short numbers, allocating costs more than the arithmetic.
    fn settled(mut self, round: Round) -> Self {
        let (magnitude, dropped) = (self.magnitude(), self.mantissa.bit_len().saturating_sub(round.bits));
        if magnitude.abs() > HUGE && !self.is_zero() {
            let is_outward = round.is_up != self.is_negative();
            return match (magnitude > 0, is_outward) {
                (true, _) => Self::new(self.mantissa.signum(), if is_outward { INFINITE } else { HUGE - 1 }),
                (false, true) => Self::new(self.mantissa.signum(), -HUGE),
                (false, false) => Self::ZERO,
            };
        }
        if dropped > 0 {
            let goes_up = round.is_up && self.mantissa.trailing_zeros().is_some_and(|zeros| zeros < dropped);
            self.mantissa >>= dropped;
            if goes_up {
                self.mantissa += IBig::ONE;
            }
            self.exponent += dropped as i64;
        }
        self
    }

    /// A bound on `value`, at a cost that depends on the precision and not on its length.
    pub fn ratio(value: &Relaxed, round: Round) -> Self {
        let (top, bottom) = (value.numerator(), value.denominator());
        // The ends of cells are halves.
        if let Some(twos) = bottom.trailing_zeros().filter(|twos| twos + 1 == bottom.bit_len()) {
            return Self::new(top.clone(), -(twos as i64)).settled(round);
        }
        let top = Self::from(top.clone()).settled(round.plus(2));
        let against = if top.is_negative() { round } else { round.opposite() };
        top.div(&Self::from(bottom.clone()).settled(against.plus(2)), round)
    }

    pub fn add(&self, other: &Self, round: Round) -> Self {
        let unit = (self.magnitude().max(other.magnitude()) - round.bits as i64)
            .max(self.exponent.min(other.exponent));
        Self::new(self.in_units(unit, round.is_up) + other.in_units(unit, round.is_up), unit)
            .settled(round.plus(2))
    }

    pub fn sub(&self, other: &Self, round: Round) -> Self {
        self.add(&other.neg(), round)
    }

    pub fn mul(&self, other: &Self, round: Round) -> Self {
        Self::new(&self.mantissa * &other.mantissa, self.exponent + other.exponent).settled(round)
    }

    pub fn square(&self, round: Round) -> Self {
        Self::new(self.mantissa.sqr(), 2 * self.exponent).settled(round)
    }

    /// `other` is positive, and the two are not both infinite.
    pub fn div(&self, other: &Self, round: Round) -> Self {
        let shift = (round.bits + other.mantissa.bit_len()).saturating_sub(self.mantissa.bit_len());
        let (quotient, rest) = (&self.mantissa << shift).div_rem(&other.mantissa);
        // The quotient is rounded toward zero.
        let quotient = if round.is_up != self.is_negative() { quotient + rest.signum() } else { quotient };
        Self::new(quotient, self.exponent - other.exponent - shift as i64).settled(round.plus(2))
    }

    pub fn powi(&self, exponent: u64, round: Round) -> Self {
        let Some(top) = exponent.checked_ilog2() else { return Self::ONE };
        if self.is_negative() {
            return if exponent % 2 == 1 {
                self.neg().powi(exponent, round.opposite()).neg()
            } else {
                self.neg().powi(exponent, round)
            };
        }
        let round = round.plus(top as usize + 1);
        let base = self.rounded(round);
        (0..top).rev().fold(base.clone(), |power, bit| {
            let power = power.square(round);
            if exponent >> bit & 1 == 1 { power.mul(&base, round) } else { power }
        })
    }

    pub fn compare(&self, other: &Self) -> Ordering {
        let key = |x: &Self| {
            (x.magnitude() + 2 * INFINITE) * (i64::from(x.is_positive()) - i64::from(x.is_negative()))
        };
        key(self).cmp(&key(other)).then_with(|| {
            let unit = self.exponent.min(other.exponent);
            self.in_units(unit, false).cmp(&other.in_units(unit, false))
        })
    }

    /// The lesser of the two, or with `is_up` the greater.
    pub fn outer(self, other: Self, is_up: bool) -> Self {
        if self.compare(&other).is_lt() == is_up { other } else { self }
    }

    /// Between `self` and a greater `high`: the middle, or that of their exponents if those are far apart.
    pub fn midpoint(&self, high: &Self) -> Self {
        let (near, far) = (self.magnitude(), high.magnitude());
        match () {
            () if self.is_negative() && high.is_positive() => Self::ZERO,
            () if self.is_negative() => high.neg().midpoint(&self.neg()).neg(),
            () if self.is_zero() && far > 2 => Self::ONE,
            () if self.is_zero() => Self::new(1, (2 * far.min(0) - 2).max(far - 64)),
            () if far > near + 2 && far > 2 * near.max(4) + 4 => {
                Self::new(1, (far.min(HUGE) as f64 * near.max(1) as f64).sqrt() as i64 + 1)
            }
            () if far > near + 2 => Self::new(1, (far + near - 1) >> 1),
            () => {
                let unit = self.exponent.min(high.exponent);
                Self::new(self.in_units(unit, false) + high.in_units(unit, false), unit - 1)
            }
        }
    }
}
