//! How fast a formula grows, which is the paper's point: the slower, the more primes can be shown.

use std::f64::consts::LOG10_2;

use primeloom_protocol::{Ending, Event, Stop};

use crate::formula::given::Given;
use crate::formula::rounding::Formula;
use crate::interrupt::{Fault, Interrupt};
use crate::read::Fields;
use crate::real::{Precision, ROUGH_BITS, Round};
use crate::report::monitor::Monitor;

const DEFAULT_TERMS: usize = 40;

pub fn run(fields: &Fields, monitor: &Monitor) -> Result<Ending, Fault> {
    let formula = Formula::read(fields)?;
    let (given, terms) =
        (Given::read(fields, &formula, monitor)?, fields.count("terms")?.unwrap_or(DEFAULT_TERMS));
    monitor.report(Event::Formula(formula.spec.clone()));
    let mut sizes = Vec::new();
    while sizes.len() < terms {
        monitor.check()?;
        let x = formula.image(
            &given.constant.low,
            formula.index(sizes.len()),
            Precision::new(ROUGH_BITS, monitor),
        )?;
        let Ok(x) = x.within_limit() else { break };
        sizes.push((x.bound(Round::down(ROUGH_BITS)).log2() * LOG10_2 + 1e-9) as u32 + 1);
    }
    let stop = if sizes.len() == terms { Stop::Terms } else { Stop::Limit };
    monitor.report(Event::Growth(sizes));
    Ok(stop.into())
}
