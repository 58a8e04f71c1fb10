//! The families of formulas, each as a forward map c ↦ x_n and its inverse.
//!
//! A new family is a file here and a line in [`build`]; its name and key go in the protocol's
//! `FAMILIES`, from which forms and help are made.

mod buenos_aires;
mod digits;
mod double_exponential;
mod geometric;
mod monomial;
pub mod polynomial;
mod power;
mod scaled;
mod self_power;
mod sylvester;
#[cfg(test)]
mod tests;
mod tower;

use dashu_int::UBig;
use primeloom_protocol::{Cause, FormulaSpec, Problem};

use crate::interrupt::Halt;
use crate::read::Fields;
use crate::real::{Precision, Real};
pub use power::Power;

/// What a map may need besides its argument.
#[derive(Clone, Copy)]
pub struct Context<'a> {
    pub precision: Precision<'a>,
    /// The argument stands for the numbers just below it. Only a map with jumps can tell.
    pub below: bool,
    /// The terms so far, for an inverse that depends on them.
    pub chain: &'a [UBig],
}

impl<'a> From<Precision<'a>> for Context<'a> {
    fn from(precision: Precision<'a>) -> Self {
        Self { precision, below: false, chain: &[] }
    }
}

/// How x_n depends on what came before.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    /// A formula in c and n.
    Closed,
    /// x_(n+1) is one increasing function of x_n.
    Recurrence,
    /// A recurrence that increases between integers, and jumps at them.
    Piecewise,
}

/// x_n as a function of the constant. It increases with c from [`Family::least_constant`] on.
pub trait Family: Send + Sync {
    fn shape(&self) -> Shape;

    fn least_constant(&self) -> u8;

    /// The first index at which x_n depends on c.
    fn least_index(&self) -> u64 {
        0
    }

    /// x_n from c.
    fn forward(&self, c: &Real, n: u64, context: Context) -> Result<Real, Halt>;

    /// c from x_n.
    fn inverse(&self, x: &Real, n: u64, context: Context) -> Result<Real, Halt>;

    /// x_to from x_from, without the detour through c where that would lose a tie or cost time.
    fn carry(&self, x: &Real, from: u64, to: u64, context: Context) -> Result<Real, Halt> {
        match self.shape() {
            Shape::Closed => self.forward(&self.inverse(x, from, context)?, to, context),
            _ if to >= from => self.forward(x, to - from, context),
            _ => self.inverse(x, from - to, context),
        }
    }
}

/// Applies a recurrence's `step` n times.
fn iterate(
    x: &Real,
    n: u64,
    precision: Precision,
    mut step: impl FnMut(Real, u64) -> Result<Real, Halt>,
) -> Result<Real, Halt> {
    (0..n).try_fold(x.clone(), |x, index| {
        if index % 16 == 15 {
            precision.interrupt.check()?;
        }
        step(x, index)
    })
}

/// The family that `spec` names. Its parameter is read from `fields` and noted in `spec`.
pub fn build(fields: &Fields, spec: &mut FormulaSpec) -> Result<Box<dyn Family>, Problem> {
    Ok(match spec.family.as_str() {
        "power" => Box::new(Power::read(fields, spec)?),
        "geometric" => Box::new(geometric::Geometric),
        "monomial" => Box::new(monomial::Monomial::read(fields, spec)?),
        "self-power" => Box::new(self_power::SelfPower),
        "digits" => Box::new(digits::Digits::read(fields, spec)?),
        "sylvester" => Box::new(sylvester::Sylvester),
        "tower" => Box::new(tower::Tower),
        "double-exponential" => Box::new(double_exponential::DoubleExponential),
        "buenos-aires" => Box::new(buenos_aires::BuenosAires),
        _ => return Err(Cause::NoConstant.at("family")),
    })
}
