//! Finding chains. The methods differ only in the order in which they walk one tree.

mod anneal;
mod frontier;
mod greedy;
mod walk;

use std::sync::Arc;

use dashu_int::UBig;
use primeloom_protocol::{Cause, Ending, Event, Frontier, METHODS, Problem, Stop, Verb};

use crate::chain::node::Node;
use crate::formula::given::Given;
use crate::formula::rounding::Formula;
use crate::interrupt::Fault;
use crate::limits::MAX_TERMS;
use crate::read::{self, Fields};
use crate::report::monitor::Monitor;
use crate::report::publish::Publisher;
use crate::verbs::eval::Listing;
use crate::verbs::recover::{Source, descend};
use walk::{Strategy, Walk};

/// The root of the tree over `start`.
pub fn read_start(fields: &Fields, formula: &Formula) -> Result<Option<Arc<Node>>, Problem> {
    let Some((low, high)) = fields.parsed("start", read::range)? else { return Ok(None) };
    let (low, high) = (low.value, high.map(|high| high.value));
    let least = formula.family.least_constant().into();
    match &high {
        Some(high) if *high <= low => return Err(Cause::EmptyRange.at("start")),
        Some(high) if *high <= least => formula.check_domain(&low, "start")?,
        _ => {}
    }
    // The constants below the domain give no primes, so nothing is lost with them.
    Ok(Some(Node::root(formula, low.max(least), high)))
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Method {
    Walk(Strategy),
    Greedy,
    Anneal,
}

struct Search {
    method: Method,
    start: Option<Arc<Node>>,
    /// A constant whose chain the search begins with.
    base: Option<(Given, Listing)>,
    terms: Option<usize>,
    seed: u64,
}

impl Search {
    fn read(fields: &Fields, formula: &Formula, monitor: &Monitor) -> Result<Self, Fault> {
        let method = match fields.choice("method", &METHODS)? {
            None => Method::Walk(Strategy::Automatic),
            Some("backtrack") => Method::Walk(Strategy::Backtrack),
            Some("beam") => Method::Walk(Strategy::Beam),
            Some("exhaustive") => Method::Walk(Strategy::Exhaustive),
            Some("greedy") => Method::Greedy,
            Some(_) => Method::Anneal,
        };
        let start = read_start(fields, formula)?;
        if method == Method::Anneal {
            fields.forbid("constant", "method=anneal")?;
        }
        let base = if fields.has("constant") {
            Some((Given::read(fields, formula, monitor)?, Listing::read(fields, formula.spec.first)?))
        } else {
            None
        };
        if base.is_none() && start.is_none() {
            return Err(Cause::Missing.at("start").into());
        }
        if method == Method::Walk(Strategy::Exhaustive)
            && start.as_ref().is_some_and(|root| root.high.is_none())
        {
            return Err(Cause::NeedsRange.at("start").into());
        }
        Ok(Self {
            method,
            start,
            base,
            terms: fields.count("terms")?,
            seed: fields.whole("seed", 0..=u64::MAX)?.unwrap_or(0),
        })
    }

    fn run(&self, publisher: &mut Publisher, frontier: Option<&Frontier>) -> Result<Stop, Fault> {
        let (formula, monitor) = (publisher.formula, publisher.monitor);
        let root = self.start.clone().unwrap_or_else(|| Node::whole_domain(formula));
        let mut walk = match (frontier, &self.base) {
            (Some(frontier), _) => frontier::restore(frontier, root.clone(), publisher)?,
            (None, Some((given, listing))) => {
                let (_, chain) = listing.of_constant(formula, given, monitor)?;
                let end = adopt(publisher, root.clone(), chain)?;
                // With a range to search, the chain is a head start that may be given up.
                if self.start.is_some() { Walk::around(&end) } else { Walk::below(&end) }
            }
            (None, None) => Walk::below(&root),
        };
        let target = self.terms.unwrap_or(MAX_TERMS);
        let result = match self.method {
            Method::Walk(strategy) => walk.run(strategy, target, publisher),
            Method::Greedy => greedy::run(&root, target, publisher),
            Method::Anneal => anneal::run(&root, self.seed, &mut walk, target, publisher),
        };
        publisher.checkpoint(Some(frontier::save(&walk, &publisher.best)));
        result.map(|stop| if stop == Stop::Terms && self.terms.is_none() { Stop::Limit } else { stop })
    }
}

/// Makes a chain that has been tested and reported the best so far.
fn adopt(publisher: &mut Publisher, root: Arc<Node>, chain: Vec<UBig>) -> Result<Arc<Node>, Fault> {
    let end = chain.iter().try_fold(root, |node, prime| {
        descend(publisher.formula, &node, &prime.clone().into(), "constant", publisher.monitor)
    })?;
    publisher.assume_shown(chain);
    publisher.offer(&end);
    Ok(end)
}

/// The search that `more` adds. It keeps every prime of the chain that it begins with.
fn extend(mut walk: Walk, target: usize, publisher: &mut Publisher) -> Result<Ending, Fault> {
    walk.extends_to = Some(target);
    let result = walk.run(Strategy::Automatic, target.min(MAX_TERMS), publisher);
    publisher.checkpoint(Some(frontier::save(&walk, &publisher.best)));
    publisher.finish(result)
}

/// The verbs that end with a chain, which `more` may then lengthen.
pub fn run(
    verb: Verb,
    fields: &Fields,
    frontier: Option<&Frontier>,
    monitor: &Monitor,
) -> Result<Ending, Fault> {
    let formula = Formula::read(fields)?;
    let more = fields.count("more")?;
    if verb != Verb::Eval || more.is_some() {
        formula.check_searchable()?;
    }
    let announce = || monitor.report(Event::Formula(formula.spec.clone()));
    let mut publisher = Publisher::new(&formula, monitor);
    if let Some((frontier, target)) = frontier.and_then(|frontier| Some((frontier, frontier.extends_to?))) {
        announce();
        let walk = frontier::restore(frontier, Node::whole_domain(&formula), &mut publisher)?;
        return extend(walk, target, &mut publisher);
    }
    let (ending, chain) = if verb == Verb::Eval {
        let (given, listing) =
            (Given::read(fields, &formula, monitor)?, Listing::read(fields, formula.spec.first)?);
        announce();
        listing.of_constant(&formula, &given, monitor)?
    } else {
        let result = if verb == Verb::Search {
            let search = Search::read(fields, &formula, monitor)?;
            announce();
            search.run(&mut publisher, frontier)
        } else {
            let source = Source::read(fields)?;
            announce();
            source.recover(&mut publisher)
        };
        (publisher.finish(result)?, publisher.best.primes())
    };
    let Some(more) = more.filter(|_| !ending.stop.is_unfinished()) else { return Ok(ending) };
    let mut publisher = Publisher::new(&formula, monitor);
    let end = adopt(&mut publisher, Node::whole_domain(&formula), chain)?;
    extend(Walk::below(&end), end.length + more, &mut publisher)
}
