//! Input as people bring it. A reader gives the value that was meant, or a problem that names the
//! cause. None guesses in silence.

mod decimal;
mod expression;
mod fields;
mod groups;
mod list;
mod number;
#[cfg(test)]
mod tests;
mod text;
mod whole;

pub use decimal::Decimal;
pub use expression::Budget;
pub use fields::Fields;
pub use list::{coefficients, numbers, primes, whole_term};
pub use number::{Number, Reading, constant, range};
pub use whole::{whole_bits, whole_function};
