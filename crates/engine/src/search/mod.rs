//! Finding chains. The methods differ only in the order in which they walk one tree.

pub mod anneal;
pub mod audience;
pub mod forecast;
pub mod frontier;
pub mod greedy;
mod open;
mod probe;
mod survey;
pub mod walk;
