//! A search by hand: the user's primes so far, and those that may come next.

use dashu_int::UBig;
use dashu_int::ops::BitTest;
use primeloom_protocol::{Choices, Ending, Event, Stop};

use crate::formula::rounding::Formula;
use crate::interrupt::Fault;
use crate::prime::first_prime;
use crate::read::{self, Fields};
use crate::report::monitor::Monitor;
use crate::report::publish::Publisher;
use crate::search::read_start;
use crate::verbs::eval::natural;
use crate::verbs::recover::follow;

/// How many primes to offer: fewer where each takes long to find.
fn offered(bits: usize) -> usize {
    match bits {
        ..256 => 40,
        256..2048 => 8,
        _ => 2,
    }
}

pub fn run(fields: &Fields, monitor: &Monitor) -> Result<Ending, Fault> {
    let formula = Formula::read(fields)?;
    formula.check_searchable()?;
    let root = fields.required("start", |fields, _| read_start(fields, &formula))?;
    let picks = fields.parsed("picks", read::primes)?.unwrap_or_default();
    monitor.report(Event::Formula(formula.spec.clone()));

    let mut publisher = Publisher::new(&formula, monitor);
    let result = follow(&mut publisher, root, &picks, "picks").and_then(|node| {
        let window = node.window(&formula, monitor)?;
        publisher.illustrator.scene(&node, &window, None);
        let (mut from, to) = (node.least_next(&window), window.high.as_ref().map(natural));
        let (most, mut primes) = (offered(from.bit_len()), Vec::new());
        while primes.len() <= most
            && let Some(prime) = first_prime(&from, to.as_ref(), monitor)?
        {
            primes.push(prime.to_string());
            from = prime + UBig::ONE;
        }
        let (complete, stop) =
            (primes.len() <= most, if primes.is_empty() { Stop::DeadEnd } else { Stop::Terms });
        primes.truncate(most);
        monitor.report(Event::Choices(Choices { n: window.n as i64, primes, complete }));
        Ok(stop)
    });
    publisher.finish(result)
}
