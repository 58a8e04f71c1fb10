//! Hands out the longest chain so far, always together with a constant that was seen to give it.

use std::sync::Arc;

use dashu_int::UBig;
use primeloom_protocol::{Ending, Event, Frontier, Stop};

use crate::chain::constant::export;
use crate::chain::node::Node;
use crate::chain::steps::Encoder;
use crate::formula::rounding::Formula;
use crate::interrupt::{Fault, Interrupt};
use crate::prime::prime_status;
use crate::report::monitor::{Monitor, Unstoppable};
use crate::report::pictures::Illustrator;
use crate::verbs::eval::terms_update;

/// Checking a constant evaluates its whole chain. So that a quick search does not spend its time on
/// that, it gets this many seconds and this share of the rest; primes wait for their turn if need be.
const FREE_SECONDS: f64 = 0.25;
const SHARE: f64 = 0.04;

/// How often a search that finds nothing longer reports a checkpoint.
const CHECKPOINT_SECONDS: f64 = 1.0;

/// A constant this short makes a better link than its steps do.
const READABLE_CHARACTERS: usize = 60;

pub struct Publisher<'a> {
    pub formula: &'a Formula,
    pub monitor: &'a Monitor<'a>,
    pub illustrator: Illustrator<'a>,
    /// The longest chain found.
    pub best: Arc<Node>,
    is_pending: bool,
    /// The primes that the front has.
    shown: Vec<UBig>,
    encoder: Encoder,
    spent: f64,
    last_checkpoint: f64,
}

impl<'a> Publisher<'a> {
    pub fn new(formula: &'a Formula, monitor: &'a Monitor<'a>) -> Self {
        let (illustrator, best) = (Illustrator::new(formula, monitor), Node::whole_domain(formula));
        Self {
            formula,
            monitor,
            illustrator,
            best,
            is_pending: false,
            shown: Vec::new(),
            encoder: Encoder::default(),
            spent: 0.0,
            last_checkpoint: 0.0,
        }
    }

    /// Notes primes that an evaluation has already reported.
    pub fn assume_shown(&mut self, chain: Vec<UBig>) {
        self.shown = chain;
    }

    /// Keeps `node` if its chain is the longest yet, or as long with a smaller constant.
    pub fn offer(&mut self, node: &Arc<Node>) {
        if node.length > self.best.length || node.length == self.best.length && node.prime < self.best.prime {
            (self.best, self.is_pending) = (node.clone(), true);
        }
    }

    /// Reports what is new, if its turn has come, and then the checkpoint that `frontier` makes.
    pub fn tick(&mut self, frontier: impl FnOnce(&Arc<Node>) -> Option<Frontier>) -> Result<(), Fault> {
        let now = self.monitor.elapsed();
        let publishes = self.is_pending && self.spent <= FREE_SECONDS + SHARE * now;
        if publishes {
            self.publish(self.monitor)?;
        }
        if publishes || now >= self.last_checkpoint + CHECKPOINT_SECONDS {
            self.checkpoint(frontier(&self.best));
            self.spent += self.monitor.elapsed() - now;
        }
        Ok(())
    }

    pub fn checkpoint(&mut self, frontier: Option<Frontier>) {
        self.last_checkpoint = self.monitor.elapsed();
        if let Some(frontier) = frontier {
            self.monitor.report(Event::Checkpoint(frontier));
        }
    }

    fn publish(&mut self, interrupt: &dyn Interrupt) -> Result<(), Fault> {
        let constant = export(self.formula, &self.best, interrupt)?.to_string();
        let chain = self.best.primes();
        let keep = self.shown.iter().zip(&chain).take_while(|(shown, prime)| shown == prime).count();
        let mut update = terms_update(
            keep,
            self.formula.spec.first,
            &chain[keep..],
            chain[keep..].iter().map(prime_status),
        );
        update.locks = self.illustrator.locks(&self.best.path()[keep..], &chain)?;
        // Only a chain whose interval owes nothing to the start gives the same constant without it.
        let stands_alone =
            self.best.low.index.is_some() && self.best.high.as_ref().is_some_and(|high| high.index.is_some());
        if self.monitor.pictures && stands_alone && constant.len() > READABLE_CHARACTERS {
            update.steps = Some(self.encoder.encode(self.formula, &chain, interrupt)?);
        }
        (self.shown, self.is_pending) = (chain, false);
        update.constant = Some(constant);
        self.monitor.report(Event::Update(update));
        Ok(())
    }

    /// Ends a run as `result` says. What was found is reported even if the run was halted.
    pub fn finish(&mut self, result: Result<Stop, Fault>) -> Result<Ending, Fault> {
        let stop = result.or_else(Fault::into_stop)?;
        if self.is_pending {
            self.publish(&Unstoppable(self.monitor))?;
        }
        Ok(stop.into())
    }
}
