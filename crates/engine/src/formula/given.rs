//! The key `constant`: what the user's text says of the number, and no more.

use primeloom_protocol::{Cause, Event};

use crate::formula::rounding::Formula;
use crate::formula::terms::{Constant, Next, Terms};
use crate::interrupt::Fault;
use crate::prime::statuses;
use crate::read::{self, Decimal, Fields, Number, Reading};
use crate::report::monitor::Monitor;
use crate::verbs::eval::natural;

/// A constant as the user gave it.
pub struct Given {
    pub constant: Constant,
    /// In normal form.
    pub text: String,
    /// A decimal that is not taken as cut off.
    pub exact: bool,
}

impl Given {
    pub fn read(fields: &Fields, formula: &Formula, monitor: &Monitor) -> Result<Self, Fault> {
        let number = match fields.required("constant", |fields, key| fields.parsed(key, read::constant))? {
            Reading::Number(number) => number,
            Reading::Digits(digits) => place_point(&digits, formula, monitor)?,
        };
        formula.check_domain(&number.value, "constant")?;
        let (text, exact) = (number.text(), fields.switch("exact")?);
        let cut_off = number.decimal.filter(|decimal| decimal.is_cut_off);
        match cut_off {
            Some(decimal) if !exact => Ok(Self { constant: Constant::from(&decimal), text, exact }),
            _ if number.blurred && !exact => Err(Cause::Blurred.at("constant").into()),
            _ => Ok(Self { constant: Constant::exact(number.value), text, exact: cut_off.is_some() }),
        }
    }
}

/// A bare digit list does not say where its point goes. It is read where one place, and only one,
/// makes the formula give primes; the user is told, and asked otherwise.
fn place_point(digits: &str, formula: &Formula, monitor: &Monitor) -> Result<Number, Fault> {
    const CONVINCING: usize = 3;
    let placed = |offset: i64| Decimal::new(digits, digits.len() as i64 - offset, true);
    let mut counts = Vec::new();
    for offset in -2..=digits.len().min(40) as i64 {
        let constant = Constant::from(&placed(offset));
        let mut terms = Terms::new(formula, &constant);
        let mut count = 0;
        while count < 2 * CONVINCING
            && formula.check_domain(&constant.low.value, "constant").is_ok()
            && terms.next_bits(monitor).is_ok_and(|bits| bits < 8000)
            && matches!(terms.next(monitor)?, Next::Term(term) if statuses(&[natural(&term)], monitor)?[0].is_prime())
        {
            count += 1;
        }
        counts.push((count, offset));
    }
    let most = counts.iter().map(|&(count, _)| count).max().unwrap_or(0);
    counts.retain(|&(count, _)| count == most);
    match counts[..] {
        [(CONVINCING.., offset)] => {
            monitor.report(Event::Notice(
                Cause::PointPlaced { value: &placed(offset), offset: &offset }.at("constant"),
            ));
            Ok(placed(offset).into())
        }
        _ => Err(Cause::NeedsOffset { one: &placed(1), other: &placed(2) }.at("constant").into()),
    }
}
