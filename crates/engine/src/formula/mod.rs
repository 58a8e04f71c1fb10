//! An expression, forward and back; its rounding; its certified terms.

pub mod family;
pub mod given;
pub mod rounding;
pub mod terms;
