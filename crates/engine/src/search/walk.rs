//! The complete searches: backtracking, the beam and the exhaustive search.
//!
//! All three keep a stack of windows still to be searched, deepest on top, and drop none of them. They
//! differ in how many windows a step takes. That number never depends on the threads, so neither does
//! a result, and the stack holds at most a few steps' worth for each level.

use std::cmp::Reverse;
use std::sync::Arc;

use dashu_int::UBig;
use dashu_int::ops::BitTest;
use primeloom_protocol::Stop;
use rayon::prelude::*;

use super::frontier;
use crate::chain::node::{Node, Window};
use crate::formula::rounding::Formula;
use crate::interrupt::{Fault, Halt, Interrupt};
use crate::prime::{average_gap, first_prime, primes_in, stretch};
use crate::report::publish::Publisher;
use crate::verbs::eval::natural;

/// A level's beam is this fraction of the windows searched on it so far. It is thus one window wide
/// until the search keeps coming back, and at most this fraction of its work is ever beyond need.
const BEAM_SHARE: u64 = 8;
const MAX_BEAM: u64 = 64;

/// Below this size the beam does not win, and plain backtracking is easier to watch.
const AUTOMATIC_BEAM_BITS: usize = 256;

/// The work on shorter terms is largely allocation. In wasm that takes one lock for all threads, and
/// two are slower than one.
const SHARED_BITS_IN_WASM: usize = 192;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Strategy {
    /// One window at a time, its least prime first.
    Backtrack,
    /// Backtracking, which widens to many windows at a time on the levels where chains die out.
    Beam,
    /// The beam for long terms, and backtracking for short ones.
    Automatic,
    /// Many windows at a time from the start.
    Exhaustive,
}

/// A node whose window has not been searched to its end.
#[derive(Clone)]
pub struct Open {
    pub node: Arc<Node>,
    /// Computed when first needed.
    pub window: Option<Arc<Window>>,
    /// Where the search goes on, as an offset in the window.
    pub next: UBig,
    /// The offset of a child that has been entered already.
    pub skip: Option<UBig>,
}

impl Open {
    fn new(node: &Arc<Node>) -> Self {
        Self { node: node.clone(), window: None, next: UBig::ZERO, skip: None }
    }

    /// About how many bits its next term has.
    fn bits(&self) -> usize {
        self.window.as_ref().map_or(self.node.prime.bit_len(), |window| window.low.bit_len())
    }

    /// Searches on, for one prime or through a stretch of a few gaps.
    fn advance(
        &self,
        whole_stretch: bool,
        formula: &Formula,
        interrupt: &dyn Interrupt,
    ) -> Result<Advance, Halt> {
        let window = self.window.clone().map_or_else(|| self.node.window(formula, interrupt), Ok)?;
        let from = natural(&(&window.low + &self.next)).max(self.node.least_next(&window));
        let to = window.high.as_ref().map(natural);
        let (mut primes, next) = if whole_stretch {
            let length = stretch(&from, to.as_ref(), (3 * average_gap(&from)).max(256));
            (primes_in(&from, length, interrupt)?, Some(from + length))
        } else {
            let prime = first_prime(&from, to.as_ref(), interrupt)?;
            let next = prime.as_ref().map(|prime| prime + UBig::ONE);
            (Vec::from_iter(prime), next)
        };
        let offset = |number: &UBig| natural(&(number - &window.low));
        primes.retain(|prime| self.skip.as_ref().is_none_or(|skip| *skip != offset(prime)));
        let next = next.filter(|next| to.as_ref().is_none_or(|to| next <= to));
        Ok(Advance {
            children: primes.into_iter().map(|prime| self.node.child(formula, &window, prime)).collect(),
            rest: next.map(|next| Open {
                node: self.node.clone(),
                window: Some(window.clone()),
                next: offset(&next),
                skip: self.skip.clone(),
            }),
            window,
        })
    }
}

struct Advance {
    window: Arc<Window>,
    children: Vec<Arc<Node>>,
    rest: Option<Open>,
}

#[derive(Default)]
pub struct Walk {
    /// In order of length.
    pub open: Vec<Open>,
    /// By length, how many windows have been searched.
    pub visits: Vec<u64>,
    /// What the checkpoint notes for the annealing and for `more`.
    pub round: u32,
    pub extends_to: Option<usize>,
}

impl Walk {
    /// The chains that begin with `node`'s.
    pub fn below(node: &Arc<Node>) -> Self {
        Self { open: vec![Open::new(node)], ..Self::default() }
    }

    /// The whole tree, beginning with the chains that begin with `node`'s.
    pub fn around(node: &Arc<Node>) -> Self {
        let beside = |child: &Arc<Node>| {
            Some(Open {
                window: child.source.clone(),
                skip: Some(child.offset()),
                ..Open::new(child.parent.as_ref()?)
            })
        };
        Self {
            open: node.path().into_iter().filter_map(beside).chain([Open::new(node)]).collect(),
            ..Self::default()
        }
    }

    /// How many windows a step may take if `open` is among them.
    fn width(&self, strategy: Strategy, open: &Open) -> usize {
        match strategy {
            Strategy::Backtrack => 1,
            Strategy::Automatic if open.bits() < AUTOMATIC_BEAM_BITS => 1,
            Strategy::Beam | Strategy::Automatic => {
                (self.visits.get(open.node.length).unwrap_or(&0) / BEAM_SHARE).clamp(1, MAX_BEAM) as usize
            }
            Strategy::Exhaustive => ((1 << 15) / open.bits().max(1)).clamp(2, 256),
        }
    }

    /// Searches until a chain has `target` primes or no window is left. A halt leaves the walk as it
    /// was before the step, ready to go on.
    pub fn run(
        &mut self,
        strategy: Strategy,
        target: usize,
        publisher: &mut Publisher,
    ) -> Result<Stop, Fault> {
        while publisher.best.length < target {
            publisher.monitor.check()?;
            publisher.tick(|best| Some(frontier::save(self, best)))?;
            let Some(top) = self.open.last() else { return Ok(Stop::Exhausted) };
            let is_wide = self.width(strategy, top) > 1;
            let count = self
                .open
                .iter()
                .rev()
                .enumerate()
                .take_while(|&(taken, open)| taken < if is_wide { self.width(strategy, open) } else { 1 })
                .count();
            self.step(count, is_wide, publisher)?;
        }
        Ok(Stop::Terms)
    }

    fn step(&mut self, count: usize, is_wide: bool, publisher: &mut Publisher) -> Result<(), Halt> {
        let (formula, monitor, from) = (publisher.formula, publisher.monitor, self.open.len() - count);
        let advance = |open: &Open| open.advance(is_wide, formula, monitor);
        let is_shared = !cfg!(target_arch = "wasm32") || self.open[from].bits() >= SHARED_BITS_IN_WASM;
        let advances: Vec<Advance> = if is_wide && is_shared {
            self.open[from..].par_iter().map(advance).collect::<Result<_, _>>()?
        } else {
            self.open[from..].iter().map(advance).collect::<Result<_, _>>()?
        };

        for (place, (open, Advance { window, children, rest })) in
            self.open.split_off(from).into_iter().zip(advances).enumerate()
        {
            if place + 1 == count && (!children.is_empty() || rest.is_none()) {
                publisher.illustrator.scene(&open.node, &window, children.first().map(|child| &child.prime));
            }
            self.visits.resize(self.visits.len().max(open.node.length + 1), 0);
            self.visits[open.node.length] += 1;
            monitor.count_nodes(children.len());
            children.iter().for_each(|child| publisher.offer(child));
            self.open.extend(rest.into_iter().chain(children.iter().map(Open::new)));
        }
        // Deepest on top; then the widest windows, which are those of chains not cut by an older end.
        self.open[from..].sort_by(|a, b| {
            let key = |open: &Open| (open.node.length, open.next.is_zero(), open.node.is_uncut());
            (key(a), Reverse(&a.node.prime)).cmp(&(key(b), Reverse(&b.node.prime)))
        });
        Ok(())
    }
}
