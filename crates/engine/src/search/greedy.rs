//! The paper's forward rule: the next prime at or above the current term, then move the constant so
//! that the term falls exactly on it.

use std::sync::Arc;

use primeloom_protocol::Stop;

use super::frontier;
use super::walk::Walk;
use crate::chain::node::Node;
use crate::interrupt::Fault;
use crate::prime::first_prime;
use crate::report::publish::Publisher;
use crate::verbs::eval::natural;

/// Goes on from the publisher's best chain, or from `root` if there is none.
pub fn run(root: &Arc<Node>, target: usize, publisher: &mut Publisher) -> Result<Stop, Fault> {
    let (formula, monitor) = (publisher.formula, publisher.monitor);
    let mut node = if publisher.best.length == 0 { root.clone() } else { publisher.best.clone() };
    while node.length < target {
        publisher.tick(|best| Some(frontier::save(&Walk::default(), best)))?;
        let window = node.window(formula, monitor)?;
        let mut term = window.low.clone();
        if node.length > 0 {
            let moved = formula.term(
                &formula.exactly(window.n - 1, &node.prime.clone().into()),
                window.n,
                monitor,
            )?;
            // The constant goes upward from the start, and never moves below it.
            term = if node.low.index.is_none() { moved.max(term) } else { moved };
        }
        let from = natural(&term).max(&node.prime + 1u8);
        let prime = first_prime(&from, window.high.as_ref().map(natural).as_ref(), monitor)?
            .filter(|prime| window.contains(&prime.clone().into()));
        publisher.illustrator.scene(&node, &window, prime.as_ref());
        let Some(prime) = prime else { return Ok(Stop::DeadEnd) };
        node = node.child(formula, &window, prime);
        monitor.count_nodes(1);
        publisher.offer(&node);
    }
    Ok(Stop::Terms)
}
