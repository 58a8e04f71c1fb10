//! One file a verb: it reads its keys, calls down and reports.

pub mod choose;
pub mod estimate;
pub mod eval;
pub mod growth;
pub mod recover;
pub mod run;
pub mod tree;
