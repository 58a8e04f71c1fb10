//! Finding and testing primes: a sieve, a strong base-2 test, then the rest of Baillie–PSW.

mod bpsw;
mod find;
mod sieve;
#[cfg(test)]
mod tests;

pub use find::*;
pub use primeloom_kernel::odd_primes;
pub use sieve::{sieve, sieve_depth};
