//! Finding and testing primes: a sieve, a strong base-2 test, then the rest of Baillie–PSW.

mod bpsw;
mod find;
mod sieve;
mod table;
#[cfg(test)]
mod tests;

pub use find::*;
pub use sieve::{sieve, sieve_depth};
pub use table::odd_primes;
