//! Montgomery multiplication by the schoolbook method, one modulus to a lane. Up to some hundreds of
//! digits it has less to do than a transform, and it is exact.

mod doubles;
mod ladders;
mod montgomery;
mod unit;

pub(crate) use ladders::{Rung, climb};
pub(crate) use montgomery::Limbs;
pub(crate) use unit::{RadixTask, Unit};
