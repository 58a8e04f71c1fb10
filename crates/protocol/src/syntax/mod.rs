//! The one syntax of numbers and formulas: text to a tree, and the tree to every notation.

mod layout;
mod names;
mod parser;
mod print;
mod statement;
#[cfg(test)]
mod tests;
mod tokens;
mod tree;

pub use layout::{Layout, Letters};
pub use parser::{MAX_DEPTH, number};
pub use statement::{Kind, MAX_FORMULA_CHARACTERS, Statement};
pub use tree::{Expr, Function, Named, Node};
