//! A walk as a checkpoint, and back. Primes are stored as offsets in their windows, which keeps a
//! checkpoint small, and are tested again when it is read.

use std::collections::BTreeMap;
use std::sync::Arc;

use dashu_int::UBig;
use primeloom_protocol::{Cause, Frontier, FrontierNode, Problem};

use super::walk::{Open, Walk};
use crate::chain::node::{Node, Window};
use crate::formula::rounding::within_limit;
use crate::interrupt::{Fault, Interrupt};
use crate::limits::MAX_TERM_DIGITS;
use crate::prime::each_group;
use crate::report::publish::Publisher;
use crate::verbs::eval::natural;

/// Numbers nodes so that parents come first. Every root is node 0.
struct Numbering {
    nodes: Vec<FrontierNode>,
    places: BTreeMap<*const Node, usize>,
}

impl Numbering {
    fn place(&mut self, node: &Arc<Node>) -> usize {
        let known = |node: &Arc<Node>| {
            if node.length == 0 { Some(0) } else { self.places.get(&Arc::as_ptr(node)).copied() }
        };
        let (mut new, mut node) = (Vec::new(), node);
        while let (None, Some(parent)) = (known(node), &node.parent) {
            new.push(node);
            node = parent;
        }
        let mut place = known(node).unwrap_or(0);
        for node in new.into_iter().rev() {
            self.nodes.push(FrontierNode {
                parent: place,
                offset: node.offset().to_string(),
                next: None,
                skip: None,
            });
            place = self.nodes.len() - 1;
            self.places.insert(Arc::as_ptr(node), place);
        }
        place
    }
}

pub fn save(walk: &Walk, best: &Arc<Node>) -> Frontier {
    let root = FrontierNode { parent: 0, offset: "0".into(), next: None, skip: None };
    let mut numbering = Numbering { nodes: vec![root], places: BTreeMap::new() };
    let best = numbering.place(best);
    let mut open = Vec::new();
    for Open { node, next, skip, .. } in &walk.open {
        let place = numbering.place(node);
        numbering.nodes[place].next = Some(next.to_string());
        numbering.nodes[place].skip = skip.as_ref().map(UBig::to_string);
        open.push(place);
    }
    Frontier {
        nodes: numbering.nodes,
        open,
        best,
        visits: walk.visits.clone(),
        round: walk.round,
        extends_to: walk.extends_to,
    }
}

fn damaged() -> Problem {
    Cause::CheckpointDamaged.at("file")
}

fn offset(text: &str) -> Result<UBig, Problem> {
    Some(text)
        .filter(|text| text.len() <= MAX_TERM_DIGITS)
        .and_then(|text| text.parse().ok())
        .ok_or_else(damaged)
}

/// The walk that `frontier` describes, with its best chain published.
pub fn restore(frontier: &Frontier, root: Arc<Node>, publisher: &mut Publisher) -> Result<Walk, Fault> {
    let (formula, monitor) = (publisher.formula, publisher.monitor);
    let mut nodes = vec![root];
    let mut windows: BTreeMap<usize, Arc<Window>> = BTreeMap::new();
    for saved in frontier.nodes.iter().skip(1) {
        monitor.check()?;
        let parent = nodes.get(saved.parent).ok_or_else(damaged)?;
        let window =
            windows.get(&saved.parent).cloned().map_or_else(|| parent.window(formula, monitor), Ok)?;
        let term = within_limit(&window.low + offset(&saved.offset)?)
            .ok()
            .filter(|term| window.contains(term))
            .ok_or_else(damaged)?;
        nodes.push(parent.child(formula, &window, natural(&term)));
        windows.insert(saved.parent, window);
    }
    let open = |&place: &usize| {
        let (node, saved) = nodes.get(place).zip(frontier.nodes.get(place)).ok_or_else(damaged)?;
        let (next, skip) = (
            offset(saved.next.as_ref().ok_or_else(damaged)?)?,
            saved.skip.as_deref().map(offset).transpose()?,
        );
        // As in the run that saved it, a window is known once its search has begun.
        let window = if next.is_zero() && skip.is_none() {
            None
        } else {
            Some(windows.get(&place).cloned().map_or_else(|| node.window(formula, monitor), Ok)?)
        };
        Ok(Open { node: node.clone(), window, next, skip })
    };
    let open = frontier.open.iter().map(open).collect::<Result<_, Fault>>()?;
    let best = nodes.get(frontier.best).ok_or_else(damaged)?;

    let primes: Vec<UBig> = nodes[1..].iter().map(|node| node.prime.clone()).collect();
    each_group(&primes, monitor, |_, statuses| {
        if statuses.iter().all(|status| status.is_prime()) { Ok(()) } else { Err(Fault::from(damaged())) }
    })?;
    best.path().into_iter().for_each(|node| publisher.illustrator.taken(node));
    publisher.offer(best);
    let visits = frontier.visits.iter().map(|&visits| visits.min(u64::MAX / 2)).collect();
    Ok(Walk { open, visits, round: frontier.round, extends_to: frontier.extends_to })
}
