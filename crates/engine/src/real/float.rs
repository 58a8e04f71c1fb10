//! Non-negative binary floating-point numbers whose every operation rounds in a stated direction.

use std::cmp::Ordering;

use dashu_int::ops::{BitTest, DivRem};
use dashu_int::{IBig, UBig};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Down,
    Up,
}

/// A precision in bits and a direction. Results are bounds, and need not be the nearest ones.
#[derive(Clone, Copy, Debug)]
pub struct Round {
    pub bits: usize,
    pub direction: Direction,
}

impl Round {
    pub fn down(bits: usize) -> Self {
        Self { bits, direction: Direction::Down }
    }

    pub fn up(bits: usize) -> Self {
        Self { bits, direction: Direction::Up }
    }

    pub fn is_up(self) -> bool {
        self.direction == Direction::Up
    }

    pub fn opposite(self) -> Self {
        if self.is_up() { Self::down(self.bits) } else { Self::up(self.bits) }
    }

    pub fn plus(self, bits: usize) -> Self {
        Self { bits: self.bits + bits, ..self }
    }
}

/// Exponents stop here. A number that reaches it is a true lower bound, and stands for infinity as
/// an upper one. That is sound because every family only grows a value once it has overflowed.
const HUGE_EXPONENT: i64 = 1 << 40;

/// mantissa · 2^exponent.
#[derive(Clone, Debug)]
pub struct Float {
    mantissa: UBig,
    exponent: i64,
}

impl<T: Into<UBig>> From<T> for Float {
    fn from(value: T) -> Self {
        Self { mantissa: value.into(), exponent: 0 }
    }
}

impl Float {
    pub const ZERO: Float = Float { mantissa: UBig::ZERO, exponent: 0 };
    pub const ONE: Float = Float { mantissa: UBig::ONE, exponent: 0 };
    pub const HUGE: Float = Float { mantissa: UBig::ONE, exponent: HUGE_EXPONENT };

    pub fn new(mantissa: UBig, exponent: i64) -> Self {
        if mantissa.is_zero() { Self::ZERO } else { Self { mantissa, exponent: exponent.min(HUGE_EXPONENT) } }
    }

    /// About 2^`log2`, to start an iteration from.
    pub fn near_exp2(whole: i64, log2: f64) -> Self {
        let floor = log2.floor();
        Self::new(((log2 - floor + 52.0).exp2() as u64).into(), whole + floor as i64 - 52)
    }

    pub fn is_zero(&self) -> bool {
        self.mantissa.is_zero()
    }

    /// The least m with self < 2^m, or a very low number for zero.
    pub fn magnitude(&self) -> i64 {
        if self.is_zero() { -2 * HUGE_EXPONENT } else { self.exponent + self.mantissa.bit_len() as i64 }
    }

    /// log2(self) − magnitude, which lies in [−1, 0). For estimates only.
    pub fn log2_fraction(&self) -> f64 {
        let top = self.in_units(self.magnitude() - 60, Direction::Down);
        (u64::try_from(&top).unwrap_or(u64::MAX) as f64 / (1u64 << 60) as f64).log2()
    }

    /// For estimates only.
    pub fn log2(&self) -> f64 {
        self.magnitude() as f64 + self.log2_fraction()
    }

    /// self · 2^`bits`, exactly.
    pub fn shifted(&self, bits: i64) -> Self {
        Self::new(self.mantissa.clone(), self.exponent + bits)
    }

    /// self / 2^`exponent`, rounded to an integer.
    pub fn in_units(&self, exponent: i64, direction: Direction) -> UBig {
        let Some(zeros) = self.mantissa.trailing_zeros() else { return UBig::ZERO };
        if self.exponent >= exponent {
            return &self.mantissa << (self.exponent - exponent) as usize;
        }
        let dropped = (exponent - self.exponent).min(self.mantissa.bit_len() as i64) as usize;
        (&self.mantissa >> dropped) + u8::from(direction == Direction::Up && zeros < dropped)
    }

    /// The floor of self, or with `below` that of a number just below it.
    pub fn floor(&self, below: bool) -> IBig {
        if below {
            IBig::from(self.in_units(0, Direction::Up)) - 1
        } else {
            self.in_units(0, Direction::Down).into()
        }
    }

    pub fn rounded(&self, round: Round) -> Self {
        self.clone().into_rounded(round)
    }

    /// In place: with short numbers, allocating costs more than the arithmetic.
    fn into_rounded(self, round: Round) -> Self {
        let dropped = self.mantissa.bit_len().saturating_sub(round.bits);
        if dropped == 0 {
            return self;
        }
        let goes_up = round.is_up() && self.mantissa.trailing_zeros().is_some_and(|zeros| zeros < dropped);
        let kept = self.mantissa >> dropped;
        Self::new(if goes_up { kept + UBig::ONE } else { kept }, self.exponent + dropped as i64)
    }

    /// `numerator / denominator`, at a cost that depends on the precision and not on their lengths.
    pub fn ratio(numerator: &UBig, denominator: &UBig, round: Round) -> Self {
        // The ends of cells are halves.
        if let Some(twos) = denominator.trailing_zeros().filter(|twos| twos + 1 == denominator.bit_len()) {
            return Self::new(numerator.clone(), -(twos as i64)).into_rounded(round);
        }
        let cut = |value: &UBig, round: Round| Self::from(value.clone()).into_rounded(round.plus(2));
        cut(numerator, round).div(&cut(denominator, round.opposite()), round)
    }

    /// The unit in which a sum or difference is formed.
    fn common_unit(&self, other: &Self, round: Round) -> i64 {
        (self.magnitude().max(other.magnitude()) - round.bits as i64).max(self.exponent.min(other.exponent))
    }

    pub fn add(&self, other: &Self, round: Round) -> Self {
        let unit = self.common_unit(other, round);
        Self::new(self.in_units(unit, round.direction) + other.in_units(unit, round.direction), unit)
    }

    /// The difference, or zero if it is negative.
    pub fn sub(&self, other: &Self, round: Round) -> Self {
        let unit = self.common_unit(other, round);
        let (left, right) =
            (self.in_units(unit, round.direction), other.in_units(unit, round.opposite().direction));
        if left > right { Self::new(left - right, unit) } else { Self::ZERO }
    }

    pub fn mul(&self, other: &Self, round: Round) -> Self {
        Self::new(&self.mantissa * &other.mantissa, self.exponent + other.exponent).into_rounded(round)
    }

    pub fn square(&self, round: Round) -> Self {
        Self::new(self.mantissa.sqr(), 2 * self.exponent).into_rounded(round)
    }

    /// A zero divisor gives [`Float::HUGE`]; it arises only as the lower bound of a positive number.
    pub fn div(&self, other: &Self, round: Round) -> Self {
        if other.is_zero() {
            return Self::HUGE;
        }
        let shift = (round.bits + other.mantissa.bit_len()).saturating_sub(self.mantissa.bit_len());
        let (quotient, rest) = (&self.mantissa << shift).div_rem(&other.mantissa);
        Self::new(
            quotient + u8::from(round.is_up() && !rest.is_zero()),
            self.exponent - other.exponent - shift as i64,
        )
    }

    pub fn powi(&self, exponent: u64, round: Round) -> Self {
        let Some(top) = exponent.checked_ilog2() else { return Self::ONE };
        let round = round.plus(top as usize + 1);
        let base = self.rounded(round);
        (0..top).rev().fold(base.clone(), |power, bit| {
            let power = power.square(round);
            if exponent >> bit & 1 == 1 { power.mul(&base, round) } else { power }
        })
    }

    pub fn compare(&self, other: &Self) -> Ordering {
        self.magnitude().cmp(&other.magnitude()).then_with(|| {
            let unit = self.exponent.min(other.exponent);
            self.in_units(unit, Direction::Down).cmp(&other.in_units(unit, Direction::Down))
        })
    }
}
