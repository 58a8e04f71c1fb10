//! What holds at one index for a whole range of constants, and so for every node of that level.

use std::sync::{Arc, PoisonError, RwLock};

use dashu_int::ops::BitTest;

use crate::formula::branch::Branch;
use crate::formula::definition::Formula;
use crate::formula::operation::Operation;
use crate::formula::point::Point;
use crate::formula::span::Span;
use crate::interrupt::{Fault, Interrupt};
use crate::prime::{natural, statuses};
use crate::real::{Doubt, Precision, ROUGH_BITS};

#[derive(Clone)]
pub struct Level {
    /// `None` unless x_n was shown to be monotone on the whole range.
    pub branch: Option<Arc<Branch>>,
    /// Whether no chain gets past the level before: the term is never larger, or is one composite.
    pub is_blocked: bool,
}

#[derive(Default)]
struct Known {
    levels: Vec<Level>,
    /// The branch and the span of the last level.
    last: Option<(Arc<Branch>, Span)>,
}

#[derive(Default)]
pub struct Levels(RwLock<Known>);

/// The branch of x_n and its span over `constants`. A recurrence goes on from `from`, if there is one.
pub fn branch_over(
    formula: &Formula,
    constants: impl FnOnce() -> Result<Span, Doubt>,
    from: Option<(Arc<Branch>, Span)>,
    n: i64,
    precision: Precision,
) -> Result<(Arc<Branch>, Span), Doubt> {
    let program = formula.program();
    if !formula.is_stepwise() {
        return Branch::new(program, &constants()?, n, None, precision)
            .map(|(branch, span)| (Arc::new(branch), span));
    }
    let (mut branch, mut span) =
        from.map_or_else(|| constants().map(|span| (Arc::new(Branch::identity()), span)), Ok)?;
    while branch.n < n {
        precision.interrupt.check()?;
        let (next, values) =
            Branch::new(program, &span.values(precision), branch.n + 1, Some(branch), precision)?;
        (branch, span) = (Arc::new(next), span.then(values, |_| Err(Doubt::Torn), precision)?);
    }
    Ok((branch, span))
}

fn is_blocked(
    formula: &Formula,
    before: Option<&Span>,
    span: &Span,
    precision: Precision,
) -> Result<bool, Doubt> {
    if let Span::Flat(value) = span
        && let term = formula.round(value, std::cmp::Ordering::Equal, precision)?
        && term.bit_len() < 2048
        && !statuses(&[natural(&term)], precision.interrupt)?[0].is_prime()
    {
        return Ok(true);
    }
    let Some(before) = before else { return Ok(false) };
    let less = Span::apply(Operation::Neg, before, before, true, precision)?;
    Ok(Span::apply(Operation::Add, span, &less, true, precision)?.range(32).signs()[1].is_le())
}

impl Levels {
    /// The level of the term that follows `depth` others, for the constants between `ends`.
    pub fn at(
        &self,
        formula: &Formula,
        ends: &[Point; 2],
        depth: usize,
        interrupt: &dyn Interrupt,
    ) -> Result<Level, Fault> {
        if let Some(level) = self.0.read().unwrap_or_else(PoisonError::into_inner).levels.get(depth) {
            return Ok(level.clone());
        }
        let mut known = self.0.write().unwrap_or_else(PoisonError::into_inner);
        let bits = 2 * ROUGH_BITS + ends[0].size().max(ends[1].size()).min(512);
        let precision = Precision { bits, exact: true, interrupt };
        let constants = || {
            Ok(Span::argument(
                ends.each_ref().map(|end| end.real(precision).0),
                ends.each_ref().map(|end| end.end.is_open),
            ))
        };
        while known.levels.len() <= depth {
            interrupt.check()?;
            let is_broken = formula.is_stepwise() && known.last.is_none() && !known.levels.is_empty();
            let n = formula.index(known.levels.len());
            let found = match (!is_broken)
                .then(|| branch_over(formula, constants, known.last.clone(), n, precision))
            {
                Some(Err(Doubt::Fault(fault))) if fault.is_from_outside() => return Err(fault),
                found => found.and_then(Result::ok),
            };
            let before = known.last.as_ref().map(|(_, span)| span);
            let is_blocked =
                match found.as_ref().map(|(_, span)| is_blocked(formula, before, span, precision)) {
                    Some(Err(Doubt::Fault(fault))) if fault.is_from_outside() => return Err(fault),
                    blocked => blocked == Some(Ok(true)),
                };
            known.levels.push(Level { branch: found.as_ref().map(|(branch, _)| branch.clone()), is_blocked });
            known.last = found;
        }
        Ok(known.levels[depth].clone())
    }
}
