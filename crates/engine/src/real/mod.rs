//! Non-negative real numbers, known exactly or between two bounds.
//!
//! Bounds decide nearly everything. A tie, such as the floor of 16^(5/4), they never decide, so
//! [`refine`] also turns on exact arithmetic once more precision alone has not helped.

mod exp;
mod float;
mod root;
#[cfg(test)]
mod tests;

use dashu_int::ops::{BitTest, UnsignedAbs};
use dashu_int::{IBig, UBig};
use dashu_ratio::{RBig, Relaxed};

use crate::interrupt::{Halt, Interrupt};
use crate::limits::{MAX_PRECISION_BITS, MAX_TERM_BITS};
pub use float::{Float, Round};
use root::{MAX_ROOT_DEGREE, exact_root, roots};

/// Enough to learn a value's size, and to decide a small term outright.
pub const ROUGH_BITS: usize = 128;

/// Bits beyond those of the answer, which nearly always decide it at the first try.
pub const GUARD_BITS: usize = 96;

/// How hard one attempt tries.
#[derive(Clone, Copy)]
pub struct Precision<'a> {
    pub bits: usize,
    /// Whether rationals stay exact while they are not much longer than `bits`.
    pub exact: bool,
    pub interrupt: &'a dyn Interrupt,
}

impl<'a> Precision<'a> {
    pub fn new(bits: usize, interrupt: &'a dyn Interrupt) -> Self {
        Self { bits, exact: false, interrupt }
    }

    /// Whether a rational of `bits` bits may be kept exact.
    pub fn affords(self, bits: u64) -> bool {
        self.exact && bits <= 8 * self.bits as u64
    }
}

/// The result of one attempt.
pub enum Attempt<T> {
    Decided(T),
    /// Not yet; the answer has about this many bits.
    Needs(usize),
}

/// Repeats `attempt` with rising precision until it decides.
pub fn refine<T>(
    bits: usize,
    interrupt: &dyn Interrupt,
    mut attempt: impl FnMut(Precision) -> Result<Attempt<T>, Halt>,
) -> Result<T, Halt> {
    let mut precision = Precision::new(bits.max(ROUGH_BITS), interrupt);
    while precision.bits <= MAX_PRECISION_BITS {
        match attempt(precision)? {
            Attempt::Decided(answer) => return Ok(answer),
            Attempt::Needs(bits) if bits + GUARD_BITS / 2 > precision.bits => {
                precision.bits = bits + GUARD_BITS
            }
            Attempt::Needs(_) => (precision.bits, precision.exact) = (2 * precision.bits, true),
        }
        interrupt.check()?;
    }
    Err(Halt::Limit)
}

#[derive(Clone, Debug)]
pub enum Real {
    Exact(Relaxed),
    Between(Float, Float),
}

/// The bits above and below the bar.
pub fn size_of(value: &Relaxed) -> u64 {
    (value.numerator().bit_len() + value.denominator().bit_len()) as u64
}

fn bound_of(value: &Relaxed, round: Round) -> Float {
    Float::ratio(&value.numerator().unsigned_abs(), value.denominator(), round)
}

impl Real {
    /// Anything at all, for a value that this precision cannot follow.
    pub const UNKNOWN: Real = Real::Between(Float::ZERO, Float::HUGE);

    pub fn new(value: &Relaxed, precision: Precision) -> Self {
        if precision.affords(size_of(value)) {
            Self::Exact(value.clone())
        } else {
            Self::spanning(value, value, precision)
        }
    }

    pub fn whole(value: impl Into<UBig>, precision: Precision) -> Self {
        let value: UBig = value.into();
        if precision.exact {
            Self::Exact(value.into())
        } else {
            Self::Between(value.clone().into(), value.into())
        }
    }

    pub fn fraction(numerator: u8, denominator: u8, precision: Precision) -> Self {
        Self::new(&Relaxed::from_parts(numerator.into(), denominator.into()), precision)
    }

    /// Every number from `low` to `high`.
    pub fn spanning(low: &Relaxed, high: &Relaxed, precision: Precision) -> Self {
        Self::Between(bound_of(low, Round::down(precision.bits)), bound_of(high, Round::up(precision.bits)))
    }

    /// The lower or the upper bound, as `round` says.
    pub fn bound(&self, round: Round) -> Float {
        match self {
            Self::Exact(value) => bound_of(value, round),
            Self::Between(low, high) => if round.is_up() { high } else { low }.clone(),
        }
    }

    /// At least how many bits it has before the point.
    pub fn least_bits(&self) -> usize {
        self.bound(Round::down(32)).magnitude().clamp(0, i32::MAX.into()) as usize
    }

    /// The floor, where it is certain and of a size to write down. With `below`, that of a number
    /// just below this one.
    pub fn floor(&self, below: bool) -> Option<IBig> {
        match self {
            Self::Exact(value) if below => Some(value.ceil() - 1),
            Self::Exact(value) => Some(value.floor()),
            Self::Between(_, high) if high.magnitude() > MAX_PRECISION_BITS as i64 => None,
            Self::Between(low, high) => Some(low.floor(below)).filter(|floor| *floor == high.floor(below)),
        }
    }

    /// Fails if the number is certainly too long for a term.
    pub fn within_limit(self) -> Result<Self, Halt> {
        if self.least_bits() > MAX_TERM_BITS { Err(Halt::Limit) } else { Ok(self) }
    }

    /// The image under a function that `bound` bounds, given how to round.
    fn bounded(precision: Precision, bound: impl Fn(Round) -> Result<Float, Halt>) -> Result<Self, Halt> {
        Ok(Self::Between(bound(Round::down(precision.bits))?, bound(Round::up(precision.bits))?))
    }

    /// An operation that increases with `self`, and with `other` unless `against`.
    fn combine(
        &self,
        other: &Self,
        against: bool,
        precision: Precision,
        exact: fn(&Relaxed, &Relaxed) -> Relaxed,
        float: fn(&Float, &Float, Round) -> Float,
    ) -> Self {
        if let (Self::Exact(left), Self::Exact(right)) = (self, other) {
            return Self::new(&exact(left, right), precision);
        }
        let bound = |round: Round| {
            float(&self.bound(round), &other.bound(if against { round.opposite() } else { round }), round)
        };
        Self::Between(bound(Round::down(precision.bits)), bound(Round::up(precision.bits)))
    }

    pub fn add(&self, other: &Self, precision: Precision) -> Self {
        self.combine(other, false, precision, |a, b| a + b, Float::add)
    }

    /// The true difference must not be negative.
    pub fn sub(&self, other: &Self, precision: Precision) -> Self {
        self.combine(other, true, precision, |a, b| a - b, Float::sub)
    }

    pub fn mul(&self, other: &Self, precision: Precision) -> Self {
        self.combine(other, false, precision, |a, b| a * b, Float::mul)
    }

    /// The true divisor must not be zero.
    pub fn div(&self, other: &Self, precision: Precision) -> Self {
        self.combine(other, true, precision, |a, b| a / b, Float::div)
    }

    pub fn powi(&self, exponent: u64, precision: Precision) -> Self {
        match self {
            Self::Exact(value) if value.is_one() => self.clone(),
            Self::Exact(value) if precision.affords(size_of(value).saturating_mul(exponent)) => {
                Self::Exact(value.pow(exponent as isize))
            }
            _ => {
                let bound = |round| self.bound(round).powi(exponent, round);
                Self::Between(bound(Round::down(precision.bits)), bound(Round::up(precision.bits)))
            }
        }
    }

    /// self^`exponent` for a positive exponent. Unless its denominator is small, self is at least 1.
    pub fn pow_ratio(&self, exponent: &RBig, precision: Precision) -> Result<Self, Halt> {
        let degree = exponent.denominator();
        let Ok(power) = u64::try_from(exponent.numerator()) else {
            return self.pow(&Self::new(exponent.as_relaxed(), precision), precision);
        };
        if let Self::Exact(value) = self {
            let (top, bottom) = value.clone().canonicalize().into_parts();
            if let Some(exact) = exact_root(&bottom, degree).and_then(|bottom| {
                Some(Relaxed::from_parts(exact_root(&top.unsigned_abs(), degree)?.into(), bottom))
            }) {
                return Ok(Self::Exact(exact).powi(power, precision));
            }
        }
        match u64::try_from(degree) {
            Ok(degree @ ..=MAX_ROOT_DEGREE) => {
                let (down, up) = (Round::down(precision.bits), Round::up(precision.bits));
                let (low, high) = (self.bound(down), self.bound(up));
                let [low_root, high_root] = roots(&low, &high, degree, precision.bits);
                // The exponent's whole part needs no root.
                let raise = |x: Float, root: Float, round| {
                    x.powi(power / degree, round).mul(&root.powi(power % degree, round), round)
                };
                Ok(Self::Between(raise(low, low_root, down), raise(high, high_root, up)))
            }
            _ => self.pow(&Self::new(exponent.as_relaxed(), precision), precision),
        }
    }

    /// self^`exponent` for self at least 1, as exp(exponent · ln self).
    pub fn pow(&self, exponent: &Self, precision: Precision) -> Result<Self, Halt> {
        Self::bounded(precision, |round| {
            let log = exp::ln(&self.bound(round), round, precision.interrupt)?;
            exp::exp(&log.mul(&exponent.bound(round), round.plus(8)), round, precision.interrupt)
        })
    }

    /// 2^self.
    pub fn exp2(&self, precision: Precision) -> Result<Self, Halt> {
        let two = Self::whole(2u8, precision);
        match self {
            Self::Exact(value)
                if let Ok(whole) = u64::try_from(value.floor())
                    && Relaxed::from(whole) == *value =>
            {
                Ok(two.powi(whole, precision))
            }
            _ => two.pow(self, precision),
        }
    }

    /// The base-2 logarithm of a number that is at least 1.
    pub fn log2(&self, precision: Precision) -> Result<Self, Halt> {
        if let Self::Exact(value) = self {
            let zeros = value.floor().trailing_zeros().unwrap_or(0);
            if Relaxed::from(UBig::ONE << zeros) == *value {
                return Ok(Self::whole(zeros, precision));
            }
        }
        let ln = |x: &Float, round| exp::ln(x, round, precision.interrupt);
        Self::bounded(precision, |round| {
            Ok(ln(&self.bound(round), round)?.div(&ln(&2u8.into(), round.opposite())?, round))
        })
    }
}
