//! Certified evaluation: the terms that all the constants of an interval agree on.

use std::f64::consts::LOG10_2;

use dashu_int::IBig;
use dashu_int::ops::BitTest;
use dashu_ratio::Relaxed;

use crate::formula::family::Shape;
use crate::formula::rounding::{Formula, Point, Side};
use crate::interrupt::{Halt, Interrupt};
use crate::limits::MAX_TERM_BITS;
use crate::read::Decimal;
use crate::real::{Attempt, GUARD_BITS, Precision, ROUGH_BITS, Real, Round, refine, size_of};

/// What is known of a constant: one point, or the interval that its digits leave.
pub struct Constant {
    pub low: Point,
    high: Option<Point>,
}

impl Constant {
    pub fn exact(value: Relaxed) -> Self {
        Self { low: Point::constant(value, Side::At), high: None }
    }

    fn high(&self) -> &Point {
        self.high.as_ref().unwrap_or(&self.low)
    }
}

impl From<&Decimal> for Constant {
    /// The decimal as cut off: from it up to, but not including, the next of its length.
    fn from(decimal: &Decimal) -> Self {
        let [low, high] = decimal.ends();
        Self { high: Some(Point::constant(high, Side::Below)), ..Self::exact(low) }
    }
}

#[derive(Debug, PartialEq, Eq)]
pub enum Next {
    Term(IBig),
    /// The digits do not fix it; about this many more would.
    Unfixed(u64),
}

/// A recurrence's whole interval at one index. Stepping it costs far less than a start from c.
struct Cursor {
    n: u64,
    x: Real,
}

pub struct Terms<'a> {
    formula: &'a Formula,
    constant: &'a Constant,
    n: u64,
    cursor: Option<Cursor>,
    cursor_bits: usize,
    /// In a piecewise family, the floors below this index are the same at both ends.
    agreed: u64,
}

impl<'a> Terms<'a> {
    pub fn new(formula: &'a Formula, constant: &'a Constant) -> Self {
        Self { formula, constant, n: formula.index(0), cursor: None, cursor_bits: 2 * ROUGH_BITS, agreed: 0 }
    }

    /// About how many bits the next term has, found at little cost.
    pub fn next_bits(&self, interrupt: &dyn Interrupt) -> Result<usize, Halt> {
        let rough = Precision::new(ROUGH_BITS, interrupt);
        Ok(match &self.cursor {
            Some(Cursor { n, x }) => {
                let low = x.bound(Round::down(ROUGH_BITS)).rounded(Round::down(ROUGH_BITS));
                self.formula.family.forward(&Real::Between(low.clone(), low), self.n - n, rough.into())?
            }
            None => self.formula.image(&self.constant.low, self.n, rough)?,
        }
        .least_bits())
    }

    pub fn next(&mut self, interrupt: &dyn Interrupt) -> Result<Next, Halt> {
        let next = match self.by_cursor(interrupt)? {
            Some(term) => Next::Term(term),
            None => {
                let next = self.by_ends(interrupt)?;
                if let Next::Term(term) = &next {
                    // Too little precision, or a tie, which no precision would have decided.
                    let useful =
                        2 * (term.bit_len() + size_of(&self.constant.low.value) as usize + ROUGH_BITS);
                    let bits = (2 * self.cursor_bits).max(term.bit_len() + GUARD_BITS).min(useful);
                    if bits > self.cursor_bits {
                        (self.cursor, self.cursor_bits) = (None, bits);
                    }
                }
                next
            }
        };
        self.n += 1;
        Ok(next)
    }

    fn by_cursor(&mut self, interrupt: &dyn Interrupt) -> Result<Option<IBig>, Halt> {
        if self.formula.family.shape() == Shape::Closed {
            return Ok(None);
        }
        let precision = Precision::new(self.cursor_bits, interrupt);
        let start = || Cursor {
            n: 0,
            x: Real::spanning(&self.constant.low.value, &self.constant.high().value, precision),
        };
        let cursor = self.cursor.get_or_insert_with(start);
        while cursor.n < self.n {
            interrupt.check()?;
            *cursor = Cursor {
                n: cursor.n + 1,
                x: self.formula.family.forward(&cursor.x, 1, precision.into())?.within_limit()?,
            };
        }
        if cursor.x.bound(Round::up(32)).magnitude() > self.cursor_bits as i64 {
            return Ok(None);
        }
        let term = self.formula.round(&cursor.x, Side::At, precision)?;
        if term.is_some() {
            self.agreed = self.n;
        }
        Ok(term)
    }

    /// Decides each end on its own, which settles ties and the open upper end.
    fn by_ends(&mut self, interrupt: &dyn Interrupt) -> Result<Next, Halt> {
        while self.formula.family.shape() == Shape::Piecewise && self.agreed < self.n {
            let floor = |x: &Real, side, _: Precision| Ok(x.floor(side == Side::Below));
            if let unfixed @ Next::Unfixed(_) = self.compare_ends(self.agreed, floor, interrupt)? {
                return Ok(unfixed);
            }
            self.agreed += 1;
        }
        self.compare_ends(self.n, |x, side, precision| self.formula.round(x, side, precision), interrupt)
    }

    fn compare_ends(
        &self,
        n: u64,
        round: impl Fn(&Real, Side, Precision) -> Result<Option<IBig>, Halt>,
        interrupt: &dyn Interrupt,
    ) -> Result<Next, Halt> {
        refine(ROUGH_BITS, interrupt, |precision| {
            let low = self.formula.image(&self.constant.low, n, precision)?.within_limit()?;
            let undecided = Attempt::Needs(low.least_bits());
            let Some(high_end) = &self.constant.high else {
                return Ok(round(&low, Side::At, precision)?
                    .map_or(undecided, |term| Attempt::Decided(Next::Term(term))));
            };
            let high = self.formula.image(high_end, n, precision)?;
            let down = Round::down(precision.bits);
            let gap = high.bound(down).sub(&low.bound(down.opposite()), down);
            if gap.magnitude() > 1 {
                let bits = gap.log2().min(MAX_TERM_BITS as f64);
                return Ok(Attempt::Decided(Next::Unfixed((bits * LOG10_2).ceil() as u64 + 1)));
            }
            if low.least_bits() > precision.bits {
                return Ok(undecided);
            }
            Ok(match (round(&low, Side::At, precision)?, round(&high, Side::Below, precision)?) {
                (Some(low), Some(high)) => {
                    Attempt::Decided(if low == high { Next::Term(low) } else { Next::Unfixed(1) })
                }
                _ => undecided,
            })
        })
    }
}
