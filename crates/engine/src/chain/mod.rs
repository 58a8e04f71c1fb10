//! A chain, its interval and window, its decimal and its short code.

pub mod constant;
pub mod node;
pub mod steps;
