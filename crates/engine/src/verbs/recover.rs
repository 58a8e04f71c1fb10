//! The paper's backward step: from known primes to the constant behind them.

use std::sync::Arc;

use dashu_int::{IBig, UBig};
use primeloom_protocol::{Cause, Problem, Stop};

use crate::chain::node::Node;
use crate::chain::steps;
use crate::formula::family::Shape;
use crate::formula::rounding::Formula;
use crate::interrupt::{Fault, Interrupt};
use crate::limits::MAX_TERMS;
use crate::prime::{each_group, statuses};
use crate::read::{self, Fields};
use crate::report::publish::Publisher;
use crate::verbs::eval::natural;

/// `node`'s chain and one more term, or the problem that no constant gives both.
pub fn descend(
    formula: &Formula,
    node: &Arc<Node>,
    term: &IBig,
    field: &str,
    interrupt: &dyn Interrupt,
) -> Result<Arc<Node>, Fault> {
    let window = node.window(formula, interrupt)?;
    if window.contains(term) && *term > IBig::ONE {
        return Ok(node.child(formula, &window, natural(term)));
    }
    if *term <= IBig::ONE {
        return Err(not_prime(field, formula, node.length, term));
    }
    let high = window.high.as_ref().map_or("∞".into(), IBig::to_string);
    Err(Cause::Breaks {
        position: &(node.length + 1),
        n: &window.n,
        value: &term,
        low: &window.low,
        high: &high,
    }
    .at(field)
    .into())
}

fn not_prime(field: &str, formula: &Formula, before: usize, term: &IBig) -> Fault {
    Cause::NotPrime { position: &(before + 1), n: &formula.index(before), value: &term }.at(field).into()
}

/// Publishes the chain of `terms` below `root`, prime by prime. The first term that is composite, or
/// that no constant gives after those before it, is named.
pub fn follow(
    publisher: &mut Publisher,
    root: Arc<Node>,
    terms: &[IBig],
    field: &str,
) -> Result<Arc<Node>, Fault> {
    let (formula, monitor, mut node) = (publisher.formula, publisher.monitor, root);
    if terms.len() > MAX_TERMS {
        return Err(Cause::TooMany { most: &MAX_TERMS }.at(field).into());
    }
    each_group(&terms.iter().map(natural).collect::<Vec<_>>(), monitor, |at, statuses| {
        for (term, status) in terms[at..].iter().zip(statuses) {
            let child = descend(formula, &node, term, field, monitor)?;
            if !status.is_prime() {
                return Err(not_prime(field, formula, node.length, term));
            }
            publisher.illustrator.taken(&child);
            publisher.offer(&child);
            node = child;
        }
        publisher.tick(|_| None)
    })?;
    Ok(node)
}

/// The chain that ends at `last`. Without a count, a recurrence is walked back for as long as it
/// gives smaller primes.
fn walk_back(
    formula: &Formula,
    last: IBig,
    count: Option<usize>,
    interrupt: &dyn Interrupt,
) -> Result<Vec<IBig>, Fault> {
    match (formula.family.shape(), count) {
        (Shape::Piecewise, _) => return Err(Cause::NoWayBack.at("last").into()),
        (Shape::Closed, None) => return Err(Cause::Missing.at("terms").into()),
        _ => {}
    }
    let length = count.unwrap_or(MAX_TERMS);
    let (mut low, mut high) = formula.cell(formula.index(length - 1), &last);
    let mut chain = vec![last];
    while chain.len() < length {
        let (n, later) = (formula.index(length - chain.len() - 1), &chain[chain.len() - 1]);
        // Every family spreads its values, so a cell meets at most two cells of the index before.
        let ends = if later - formula.spec.add < IBig::from(2) {
            Vec::new()
        } else {
            vec![formula.term(&low, n, interrupt)?, formula.term(&high, n, interrupt)?]
        };
        let mut options: Vec<UBig> =
            ends.iter().filter(|end| count.is_some() || *end < later).map(natural).collect();
        options.dedup();
        let Some(at) = statuses(&options, interrupt)?.iter().position(|status| status.is_prime()) else {
            match count {
                Some(_) => {
                    return Err(Cause::ChainBegins { found: &chain.len(), n: &n }.at("last").into());
                }
                None => break,
            }
        };
        let prime = IBig::from(options.swap_remove(at));
        let cell = formula.cell(n, &prime);
        (low, high) =
            (if prime == ends[0] { low } else { cell.0 }, if prime == ends[1] { high } else { cell.1 });
        chain.push(prime);
    }
    chain.reverse();
    Ok(chain)
}

/// Where the primes come from.
pub enum Source {
    List(Vec<IBig>),
    Last(IBig, Option<usize>),
    Steps(steps::Reader),
}

impl Source {
    pub fn read(fields: &Fields) -> Result<Self, Problem> {
        let count = fields.count("terms")?;
        if let Some(mut primes) = fields.parsed("primes", read::primes)? {
            ["last", "steps"].into_iter().try_for_each(|key| fields.forbid(key, "primes"))?;
            primes.truncate(count.unwrap_or(usize::MAX));
            return Ok(Self::List(primes));
        }
        if let Some(last) = fields.number("last")? {
            fields.forbid("steps", "last")?;
            return Ok(Self::Last(read::whole_term(last).map_err(|problem| problem.at("last"))?, count));
        }
        let mut reader =
            fields.parsed("steps", steps::Reader::new)?.ok_or_else(|| Cause::Missing.at("primes"))?;
        reader.count = reader.count.min(count.unwrap_or(usize::MAX));
        Ok(Self::Steps(reader))
    }

    pub fn recover(self, publisher: &mut Publisher) -> Result<Stop, Fault> {
        let (formula, monitor) = (publisher.formula, publisher.monitor);
        let root = Node::whole_domain(formula);
        let (terms, field) = match self {
            Self::List(primes) => (primes, "primes"),
            Self::Last(last, count) => (walk_back(formula, last, count, monitor)?, "last"),
            Self::Steps(mut reader) => {
                let end = (0..reader.count)
                    .try_fold(root.clone(), |node, _| reader.next(formula, &node, monitor))?;
                (end.primes().into_iter().map(IBig::from).collect(), "steps")
            }
        };
        follow(publisher, root, &terms, field)?;
        Ok(Stop::Terms)
    }
}
