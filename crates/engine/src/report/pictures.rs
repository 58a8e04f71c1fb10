//! What the page draws: each window with its primes, and the digits that each prime locks.

use std::sync::Arc;

use dashu_int::UBig;
use dashu_int::ops::BitTest;
use primeloom_protocol::{Event, Mark, Scene, shorten};
use rayon::prelude::*;

use crate::chain::constant::locked_characters;
use crate::chain::node::{Node, Window};
use crate::formula::rounding::Formula;
use crate::interrupt::{Halt, Never};
use crate::prime::{average_gap, primes_in};
use crate::real::Float;
use crate::report::monitor::{Monitor, Unstoppable};
use crate::verbs::eval::natural;

/// Listing a window's primes takes no time to speak of up to these sizes.
const LISTED_BITS: usize = 200;
const LISTED_SIZE: usize = 3000;

/// So many scenes are all reported, so that they can be played back; later ones are thinned out.
const UNTHINNED: usize = 1500;
const THINNED_SECONDS: f64 = 0.2;

fn label(number: &impl ToString) -> String {
    shorten(&number.to_string(), 15)
}

pub struct Illustrator<'a> {
    formula: &'a Formula,
    monitor: &'a Monitor<'a>,
    /// The end of the chain that `follow` has seen.
    node: Arc<Node>,
    scenes: usize,
    last_scene: f64,
}

impl<'a> Illustrator<'a> {
    pub fn new(formula: &'a Formula, monitor: &'a Monitor<'a>) -> Self {
        Self { formula, monitor, node: Node::whole_domain(formula), scenes: 0, last_scene: 0.0 }
    }

    /// Reports that `parent`'s `window` was looked into, and `chosen` was taken.
    pub fn scene(&mut self, parent: &Node, window: &Window, chosen: Option<&UBig>) {
        if !self.monitor.pictures
            || self.scenes >= UNTHINNED && self.monitor.elapsed() < self.last_scene + THINNED_SECONDS
        {
            return;
        }
        (self.scenes, self.last_scene) = (self.scenes + 1, self.monitor.elapsed());
        let low = natural(&window.low);
        // A window without end is drawn to some way beyond the prime taken.
        let endless =
            || 2u8 * chosen.map_or(UBig::ZERO, |chosen| chosen - &low) + 4 * average_gap(&low) + 8u8;
        let size = window.high.as_ref().map_or_else(endless, |high| natural(&(high - &low)) + UBig::ONE);
        let log2_size = Float::from(size.clone()).log2();
        // The middle of the number's own share of the line.
        let mark = |prime: &UBig| Mark {
            at: (Float::from((prime - &low) * 2u8 + 1u8).log2() - 1.0 - log2_size).exp2() as f32,
            label: label(prime),
        };
        let listed =
            usize::try_from(&size).ok().filter(|&size| size <= LISTED_SIZE && low.bit_len() <= LISTED_BITS);
        self.monitor.report(Event::Scene(Scene {
            n: window.n as i64,
            parent: parent.parent.as_ref().map(|_| label(&parent.prime)),
            low: label(&low),
            high: window.high.as_ref().map(label),
            size: log2_size * std::f64::consts::LOG10_2,
            primes: listed
                .and_then(|size| primes_in(&low, size, &Never).ok())
                .map(|primes| primes.iter().map(mark).collect()),
            chosen: chosen.map(mark),
        }));
    }

    /// Reports the scene in which `node`'s prime was taken.
    pub fn taken(&mut self, node: &Node) {
        if let Some((parent, window)) = node.parent.as_ref().zip(node.source.as_ref()) {
            self.scene(parent, window, Some(&node.prime));
        }
    }

    /// The characters locked by each of `nodes`, which lie on `chain`.
    pub fn locks(&self, nodes: &[&Arc<Node>], chain: &[UBig]) -> Result<Vec<usize>, Halt> {
        let nodes = if self.monitor.pictures { nodes } else { &[] };
        nodes
            .par_iter()
            .map(|node| locked_characters(self.formula, node, chain, &Unstoppable(self.monitor)))
            .collect()
    }

    /// Draws the primes of an evaluated `chain` that it has not drawn yet, and gives their locks.
    pub fn follow(&mut self, chain: &[UBig]) -> Result<Vec<usize>, Halt> {
        let mut nodes = Vec::new();
        for prime in &chain[self.node.length..] {
            let window = self.node.window(self.formula, self.monitor)?;
            // A constant at the very edge of a ceiling's domain has no interval round it.
            if !window.contains(&prime.clone().into()) {
                break;
            }
            let node = self.node.child(self.formula, &window, prime.clone());
            self.taken(&node);
            self.node = node.clone();
            nodes.push(node);
        }
        self.locks(&nodes.iter().collect::<Vec<_>>(), chain)
    }
}
