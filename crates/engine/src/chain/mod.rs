//! A chain, its interval and window, its decimal and its short code.

pub mod constant;
pub mod follow;
mod levels;
pub mod node;
pub mod start;
pub mod steps;
pub mod tree;
