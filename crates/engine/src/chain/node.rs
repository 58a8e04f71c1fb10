//! The tree that every method walks: a chain of primes, the interval of constants that give it, and
//! the window of integers that its next term can be.

use std::sync::Arc;

use dashu_int::ops::UnsignedAbs;
use dashu_int::{IBig, UBig};
use dashu_ratio::Relaxed;
use primeloom_protocol::Rounding;

use crate::formula::rounding::{Formula, Point, Side};
use crate::interrupt::{Halt, Interrupt};

/// A chain, as its last prime and a link to the rest.
pub struct Node {
    pub parent: Option<Arc<Node>>,
    /// How many primes the chain has.
    pub length: usize,
    /// Zero in a root.
    pub prime: UBig,
    /// The window that the prime was taken from.
    pub source: Option<Arc<Window>>,
    /// The least constant that gives the chain.
    pub low: Point,
    /// The greatest. Only a root can be without one.
    pub high: Option<Point>,
}

/// The terms that a node's constants give at the next index.
#[derive(Debug)]
pub struct Window {
    pub n: u64,
    pub low: IBig,
    /// None if there is no end, or none within the size limit.
    pub high: Option<IBig>,
}

impl Window {
    pub fn contains(&self, term: &IBig) -> bool {
        self.low <= *term && self.high.as_ref().is_none_or(|high| term <= high)
    }
}

impl Node {
    /// The empty chain over the constants from `low` up to, but not including, `high`.
    pub fn root(formula: &Formula, low: Relaxed, high: Option<Relaxed>) -> Arc<Self> {
        // A ceiling's cells are closed above, so one could meet a closed start in a single point,
        // where no decimal fits.
        let side = if formula.spec.rounding == Rounding::Ceiling { Side::Above } else { Side::At };
        let (low, high) = (Point::constant(low, side), high.map(|high| Point::constant(high, Side::Below)));
        Arc::new(Self { parent: None, length: 0, prime: UBig::ZERO, source: None, low, high })
    }

    /// The empty chain over all of the family's constants.
    pub fn whole_domain(formula: &Formula) -> Arc<Self> {
        Self::root(formula, formula.family.least_constant().into(), None)
    }

    pub fn window(&self, formula: &Formula, interrupt: &dyn Interrupt) -> Result<Arc<Window>, Halt> {
        let n = formula.index(self.length);
        let low = formula.term(&self.low, n, interrupt)?;
        let high = match self.high.as_ref().map(|high| formula.term(high, n, interrupt)) {
            None | Some(Err(Halt::Limit)) => None,
            Some(high) => Some(high?),
        };
        Ok(Arc::new(Window { n, low, high }))
    }

    /// Where a search of `window` begins: its chains increase.
    pub fn least_next(&self, window: &Window) -> UBig {
        UBig::try_from(window.low.clone()).unwrap_or_default().max(&self.prime + UBig::ONE)
    }

    /// This chain and one more prime, which must lie in its `window`.
    pub fn child(self: &Arc<Self>, formula: &Formula, window: &Arc<Window>, prime: UBig) -> Arc<Self> {
        let term = IBig::from(prime.clone());
        debug_assert!(window.contains(&term));
        let (low, high) = formula.cell(window.n, &term);
        // At an end of the window, the chain's own end is the nearer one.
        let low = if term == window.low { self.low.clone() } else { low };
        let high = if window.high.as_ref() == Some(&term) { self.high.clone() } else { Some(high) };
        Arc::new(Self {
            parent: Some(self.clone()),
            length: self.length + 1,
            prime,
            source: Some(window.clone()),
            low,
            high,
        })
    }

    /// The nodes of the chain, first prime first, without the root.
    pub fn path(self: &Arc<Self>) -> Vec<&Arc<Self>> {
        let mut path: Vec<_> =
            std::iter::successors(Some(self), |node| node.parent.as_ref()).take(self.length).collect();
        path.reverse();
        path
    }

    pub fn primes(self: &Arc<Self>) -> Vec<UBig> {
        self.path().into_iter().map(|node| node.prime.clone()).collect()
    }

    /// Whether its interval is the whole cell of its last prime.
    pub fn is_uncut(&self) -> bool {
        let n = self.source.as_ref().map(|window| window.n);
        self.low.index == n && self.high.as_ref().is_some_and(|high| high.index == n)
    }

    /// How far the prime lies above the low end of its window.
    pub fn offset(&self) -> UBig {
        self.source.as_ref().map_or(UBig::ZERO, |window| (&self.prime - &window.low).unsigned_abs())
    }
}

impl Drop for Node {
    /// The default would recurse once for each prime of a long chain.
    fn drop(&mut self) {
        let mut next = self.parent.take();
        while let Some(mut node) = next.and_then(Arc::into_inner) {
            next = node.parent.take();
        }
    }
}
