//! A family with its rounding: from a constant to a term, with certainty.

use dashu_int::ops::BitTest;
use dashu_int::{IBig, UBig};
use dashu_ratio::Relaxed;
use primeloom_protocol::{Cause, FormulaSpec, Problem, Rounding};

use crate::formula::family::{self, Context, Family, Shape};
use crate::interrupt::{Halt, Interrupt};
use crate::limits::{MAX_TERM_BITS, MAX_TERM_DIGITS, MAX_TERMS};
use crate::read::Fields;
use crate::real::{Attempt, GUARD_BITS, Precision, ROUGH_BITS, Real, refine};

/// An open end of an interval is the point just inside it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Below,
    At,
    Above,
}

/// A constant, named exactly by a rational: itself, or the value that it gives to some x_n.
#[derive(Clone, Debug)]
pub struct Point {
    /// The n at which x_n is `value`, or none where the constant itself is.
    pub index: Option<u64>,
    pub value: Relaxed,
    pub side: Side,
}

impl Point {
    pub fn constant(value: Relaxed, side: Side) -> Self {
        Self { index: None, value, side }
    }

    /// A precision to begin with when carrying this point to a neighbouring index.
    pub fn likely_bits(&self) -> usize {
        self.index.map_or(ROUGH_BITS, |_| self.value.numerator().bit_len() + GUARD_BITS / 2)
    }
}

pub struct Formula {
    pub family: Box<dyn Family>,
    pub spec: FormulaSpec,
}

impl Formula {
    pub fn read(fields: &Fields) -> Result<Self, Problem> {
        let mut spec = fields.formula_spec()?;
        let family = family::build(fields, &mut spec)?;
        fields.whole("first", family.least_index()..=MAX_TERMS as u64)?;
        Ok(Self { family, spec })
    }

    /// The index of the term that follows `count` others.
    pub fn index(&self, count: usize) -> u64 {
        self.spec.first as u64 + count as u64
    }

    /// A piecewise family's constants form an interval only if the terms are all of its floors.
    pub fn check_searchable(&self) -> Result<(), Problem> {
        let floors = (self.spec.rounding, self.spec.add, self.spec.first) == (Rounding::Floor, 0, 0);
        if floors || self.family.shape() != Shape::Piecewise {
            Ok(())
        } else {
            Err(Cause::NeedsFloors.at("family"))
        }
    }

    pub fn check_domain(&self, value: &Relaxed, field: &str) -> Result<(), Problem> {
        let least = self.family.least_constant();
        if *value >= Relaxed::from(least) {
            Ok(())
        } else {
            Err(Cause::BelowDomain { least: &least }.at(field))
        }
    }

    /// x_n at `point`.
    pub fn image(&self, point: &Point, n: u64, precision: Precision) -> Result<Real, Halt> {
        let (value, context) = (
            Real::new(&point.value, precision),
            Context { below: point.side == Side::Below, ..precision.into() },
        );
        match point.index {
            None => self.family.forward(&value, n, context),
            Some(index) if index == n => Ok(value),
            Some(index) => self.family.carry(&value, index, n, context),
        }
    }

    /// The constant at `point`, given the terms that lead to it.
    pub fn constant_at(&self, point: &Point, chain: &[UBig], precision: Precision) -> Result<Real, Halt> {
        let value = Real::new(&point.value, precision);
        match point.index {
            None => Ok(value),
            Some(index) => self.family.inverse(&value, index, Context { chain, ..precision.into() }),
        }
    }

    /// The term for `x`, if every number that `x` may be gives the same one.
    pub fn round(&self, x: &Real, side: Side, precision: Precision) -> Result<Option<IBig>, Halt> {
        let rounded = match self.spec.rounding {
            Rounding::Floor => x.floor(side == Side::Below),
            Rounding::Nearest => {
                x.add(&Real::fraction(1, 2, precision), precision).floor(side == Side::Below)
            }
            Rounding::Ceiling => x.floor(side != Side::Above).map(|floor| floor + 1),
        };
        rounded.map(|rounded| within_limit(rounded + self.spec.add)).transpose()
    }

    /// Term `n` of the constant at `point`.
    pub fn term(&self, point: &Point, n: u64, interrupt: &dyn Interrupt) -> Result<IBig, Halt> {
        refine(point.likely_bits(), interrupt, |precision| {
            let x = self.image(point, n, precision)?.within_limit()?;
            Ok(self
                .round(&x, point.side, precision)?
                .map_or(Attempt::Needs(x.least_bits()), Attempt::Decided))
        })
    }

    /// The constant at which x_n is `term` less `add`, moved by `halves` / 2.
    fn near(&self, n: u64, term: &IBig, halves: i8, side: Side) -> Point {
        Point {
            index: Some(n),
            value: Relaxed::from_parts((term - self.spec.add) * 2 + halves, 2u8.into()),
            side,
        }
    }

    /// The constant for which term `n` falls exactly on `term`.
    pub fn exactly(&self, n: u64, term: &IBig) -> Point {
        self.near(n, term, 0, Side::At)
    }

    /// The least and the greatest constant whose term `n` is `term`.
    pub fn cell(&self, n: u64, term: &IBig) -> (Point, Point) {
        let (halves, low, high) = match self.spec.rounding {
            Rounding::Floor => (0, Side::At, Side::Below),
            Rounding::Nearest => (-1, Side::At, Side::Below),
            Rounding::Ceiling => (-2, Side::Above, Side::At),
        };
        (self.near(n, term, halves, low), self.near(n, term, halves + 2, high))
    }
}

/// Fails if `term` has more digits than a term may.
pub fn within_limit(term: IBig) -> Result<IBig, Halt> {
    let fits = term.bit_len() < MAX_TERM_BITS || term < IBig::from(10).pow(MAX_TERM_DIGITS);
    if fits { Ok(term) } else { Err(Halt::Limit) }
}
