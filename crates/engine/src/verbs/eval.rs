//! The verbs that list terms and test them: `eval` and `is-prime`.

use dashu_int::ops::BitTest;
use dashu_int::{IBig, UBig};
use primeloom_protocol::{Cause, Ending, Event, Problem, Status, Stop, Term, Update};

use crate::formula::family::polynomial::Polynomial;
use crate::formula::given::Given;
use crate::formula::rounding::Formula;
use crate::formula::terms::{Next, Terms};
use crate::interrupt::{Fault, Interrupt};
use crate::limits::MAX_TERMS;
use crate::prime::{can_share, each_group, group_size, statuses};
use crate::read::{self, Fields};
use crate::report::monitor::Monitor;
use crate::report::pictures::Illustrator;

/// A negative number is as little a prime as zero is.
pub fn natural(term: &IBig) -> UBig {
    UBig::try_from(term.clone()).unwrap_or_default()
}

/// Terms in order.
trait Source {
    /// About how many bits the next one has, at less cost than the term itself.
    fn next_bits(&mut self, interrupt: &dyn Interrupt) -> Result<usize, Fault>;
    fn next(&mut self, interrupt: &dyn Interrupt) -> Result<Next, Fault>;
}

impl Source for Terms<'_> {
    fn next_bits(&mut self, interrupt: &dyn Interrupt) -> Result<usize, Fault> {
        Ok(Terms::next_bits(self, interrupt)?)
    }

    fn next(&mut self, interrupt: &dyn Interrupt) -> Result<Next, Fault> {
        Ok(Terms::next(self, interrupt)?)
    }
}

/// A polynomial's values from `n` on, with `add` added.
struct Values {
    polynomial: Polynomial,
    n: i64,
    add: i64,
}

impl Source for Values {
    fn next_bits(&mut self, _: &dyn Interrupt) -> Result<usize, Fault> {
        Ok(self.polynomial.value(self.n)?.bit_len())
    }

    fn next(&mut self, _: &dyn Interrupt) -> Result<Next, Fault> {
        self.n += 1;
        Ok(Next::Term(IBig::from(self.polynomial.value(self.n - 1)?) + self.add))
    }
}

/// When to end a listing, and how to number it.
pub struct Listing {
    first: i64,
    terms: Option<usize>,
    keep_going: bool,
}

impl Listing {
    pub fn read(fields: &Fields, first: i64) -> Result<Self, Problem> {
        Ok(Self { first, terms: fields.count("terms")?, keep_going: fields.switch("keep-going")? })
    }

    /// Up to `room` terms that can be tested together, and why there are no more, if there are none.
    fn group(
        source: &mut impl Source,
        room: usize,
        monitor: &Monitor,
    ) -> (Vec<IBig>, Option<Result<Ending, Fault>>) {
        let mut group: Vec<IBig> = Vec::new();
        while group.len() < room {
            if let Some(bits) = group.first().map(IBig::bit_len)
                && !(group.len() < group_size(bits)
                    && source.next_bits(monitor).is_ok_and(|next| can_share(bits, next)))
            {
                break;
            }
            match source.next(monitor) {
                Ok(Next::Term(term)) => group.push(term),
                Ok(Next::Unfixed(digits)) => {
                    return (group, Some(Ok(Ending { digits_needed: Some(digits), ..Stop::Digits.into() })));
                }
                Err(fault) => return (group, Some(Err(fault))),
            }
        }
        (group, None)
    }

    /// Reports the terms, and gives the primes that they begin with.
    fn run(
        &self,
        mut source: impl Source,
        mut illustrator: Option<Illustrator>,
        monitor: &Monitor,
    ) -> Result<(Ending, Vec<UBig>), Fault> {
        let (mut count, mut chain) = (0, Vec::new());
        let wanted = self.terms.unwrap_or(MAX_TERMS);
        while count < wanted {
            monitor.check()?;
            let (group, mut end) = Self::group(&mut source, wanted - count, monitor);
            let numbers: Vec<UBig> = group.iter().map(natural).collect();
            let mut found = statuses(&numbers, monitor)?;
            let primes = found.iter().take_while(|status| status.is_prime()).count();
            if primes < found.len() && !self.keep_going {
                found.truncate(primes + 1);
                end = Some(Ok(Stop::Composite.into()));
            }
            let mut update = terms_update(count, self.first, &group, found);
            if chain.len() == count {
                chain.extend_from_slice(&numbers[..primes]);
                if let Some(illustrator) = &mut illustrator {
                    update.locks = illustrator.follow(&chain)?;
                }
            }
            count += update.terms.len();
            monitor.report(Event::Update(update));
            if let Some(end) = end {
                return Ok((end?, chain));
            }
        }
        Ok((if self.terms.is_some() { Stop::Terms } else { Stop::Limit }.into(), chain))
    }

    /// Lists the terms of a constant.
    pub fn of_constant(
        &self,
        formula: &Formula,
        given: &Given,
        monitor: &Monitor,
    ) -> Result<(Ending, Vec<UBig>), Fault> {
        monitor.report(Event::Update(Update {
            constant: Some(given.text.clone()),
            exact: given.exact,
            ..Update::default()
        }));
        let illustrator = (monitor.pictures && formula.check_searchable().is_ok())
            .then(|| Illustrator::new(formula, monitor));
        self.run(Terms::new(formula, &given.constant), illustrator, monitor)
    }
}

/// Appends `values` to the `keep` terms so far, as far as there are `statuses`.
pub fn terms_update(
    keep: usize,
    first: i64,
    values: &[impl ToString],
    statuses: impl IntoIterator<Item = Status>,
) -> Update {
    let numbered = values.iter().zip(statuses).zip(first + keep as i64..);
    Update {
        keep,
        terms: numbered.map(|((value, status), n)| Term { n, value: value.to_string(), status }).collect(),
        ..Update::default()
    }
}

pub fn polynomial(fields: &Fields, monitor: &Monitor) -> Result<Ending, Fault> {
    let mut spec = fields.formula_spec()?;
    let polynomial = Polynomial::read(fields, &mut spec)?;
    if fields.has("more") {
        return Err(Cause::NoConstant.at("more").into());
    }
    fields.forbid("constant", "family=polynomial")?;
    let listing = Listing::read(fields, spec.first)?;
    monitor.report(Event::Formula(spec.clone()));
    Ok(listing.run(Values { polynomial, n: spec.first, add: spec.add }, None, monitor)?.0)
}

pub fn is_prime(fields: &Fields, monitor: &Monitor) -> Result<Ending, Fault> {
    let values = fields.required("numbers", |fields, key| fields.parsed(key, read::numbers))?;
    each_group(&values.iter().map(natural).collect::<Vec<_>>(), monitor, |at, statuses| {
        monitor.report(Event::Update(terms_update(at, 1, &values[at..], statuses)));
        Ok::<_, Fault>(())
    })?;
    Ok(Stop::Terms.into())
}
