//! What a certificate is: a chain of steps, each of which says "n is prime if q is".

use dashu_int::{IBig, UBig};

/// A claim that `number` is prime. Nothing about it is known until it is checked.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Certificate {
    /// What it is about.
    pub number: UBig,
    /// The first is about `number`, and each later one about the q of the one before it.
    pub steps: Vec<Step>,
}

/// A group modulo `n` of order n + 1 − `trace` = `cofactor`·q.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Step {
    /// The number that this step proves.
    pub n: UBig,
    /// It is 2 for [`Witness::Power`], and 0 for [`Witness::Lucas`].
    pub trace: IBig,
    /// The part of the order that is not q.
    pub cofactor: UBig,
    /// An element whose order q divides.
    pub witness: Witness,
}

/// An element of one of the three kinds of group.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Witness {
    /// a, x and y: the point (x, y) of the curve y² = x³ + ax + b that passes through it.
    Point([UBig; 3]),
    /// A base for Pocklington's n − 1 test.
    Power(UBig),
    /// The Q of a Lucas sequence for the n + 1 test. Its P is 2 if Q is odd, and 1 if not.
    Lucas(UBig),
}

impl Step {
    /// The number that is left to prove, if the cofactor divides a positive order.
    pub fn next(&self) -> Option<UBig> {
        let order = UBig::try_from(IBig::from(&self.n + UBig::ONE) - &self.trace).ok()?;
        (!order.is_zero() && !self.cofactor.is_zero() && (&order % &self.cofactor).is_zero())
            .then(|| order / &self.cofactor)
    }
}
