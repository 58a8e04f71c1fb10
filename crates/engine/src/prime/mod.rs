//! Finding and testing primes: a sieve, a strong base-2 test, then the rest of Baillie–PSW.

mod bpsw;
mod sieve;
mod table;
#[cfg(test)]
mod tests;

use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use dashu_int::UBig;
use dashu_int::ops::BitTest;
use primeloom_protocol::Status;
use rayon::prelude::*;

use crate::interrupt::{Halt, Interrupt};
use primeloom_kernel::{batch_size, remainders};
pub use sieve::{sieve, sieve_depth};
pub use table::odd_primes;

/// Below this size one test is too short to be worth handing to another thread.
const PARALLEL_BITS: usize = 256;

/// A stretch of this many average gaps holds a prime all but once in 3,000 times.
const GAPS_PER_STRETCH: usize = 8;

/// The average distance between primes of this size.
pub fn average_gap(near: &UBig) -> usize {
    near.bit_len() * 7 / 10 + 1
}

/// The sieve's depth when `count` integers from `from` on will be tested.
fn depth_for(from: &UBig, count: usize) -> u32 {
    // By the stretch's end, so that one which holds 2 is always sieved to its square root.
    let end = from + count;
    sieve_depth(end.bit_len(), count as f64 / average_gap(&end) as f64)
}

/// How many numbers of `bits` bits to test together, so that every lane of every thread has one.
pub fn group_size(bits: usize) -> usize {
    if bits < PARALLEL_BITS { 16 } else { batch_size(bits) * rayon::current_num_threads() }
}

/// Whether numbers of these sizes are near enough to share a batch, which costs what its largest does.
pub fn can_share(bits: usize, other: usize) -> bool {
    bits.abs_diff(other) <= bits.min(other) / 3 + 128
}

/// The status of a number that has passed Baillie–PSW.
pub fn prime_status(prime: &UBig) -> Status {
    if prime.bit_len() <= 64 { Status::Prime } else { Status::ProbablePrime }
}

/// Those of `numbers` that pass `test`, which takes `per_batch` at a time.
fn filter(
    numbers: Vec<UBig>,
    per_batch: usize,
    test: impl Fn(&[UBig]) -> Result<Vec<bool>, Halt> + Sync + Send,
) -> Result<Vec<UBig>, Halt> {
    let passed = if numbers.iter().any(|number| number.bit_len() >= PARALLEL_BITS) {
        numbers.par_chunks(per_batch).map(test).collect::<Result<Vec<_>, _>>()?.concat()
    } else {
        test(&numbers)?
    };
    Ok(numbers.into_iter().zip(passed).filter_map(|(number, passed)| passed.then_some(number)).collect())
}

/// Those of `candidates`, all odd and above 2, that pass Baillie–PSW.
fn confirmed(candidates: Vec<UBig>, interrupt: &dyn Interrupt) -> Result<Vec<UBig>, Halt> {
    let lanes = batch_size(candidates.iter().map(UBig::bit_len).max().unwrap_or(0));
    let passed = filter(candidates, lanes, |batch| bpsw::strong_base_two(batch, interrupt))?;
    filter(passed, lanes.div_ceil(2), |batch| bpsw::strong_lucas(batch, interrupt))
}

/// The status of each number. Numbers of about one size share their work.
pub fn statuses(numbers: &[UBig], interrupt: &dyn Interrupt) -> Result<Vec<Status>, Halt> {
    let table = odd_primes(1 << 16);
    let has_no_small_factor = |n: &&UBig| {
        let divisors = &table[..table.len().min(2 * n.bit_len())];
        n.bit(0)
            && !n.is_one()
            && remainders(n, divisors).iter().zip(divisors).all(|(&rest, &p)| rest != 0 || **n == p.into())
    };
    let primes = confirmed(numbers.iter().filter(has_no_small_factor).cloned().collect(), interrupt)?;
    let mut primes = primes.iter().peekable();
    let status = |n: &UBig| {
        if primes.next_if_eq(&n).is_some() || *n == 2u8.into() { prime_status(n) } else { Status::Composite }
    };
    Ok(numbers.iter().map(status).collect())
}

/// Tests `numbers` a group at a time, and gives `visit` each group's position and statuses.
pub fn each_group<E: From<Halt>>(
    numbers: &[UBig],
    interrupt: &dyn Interrupt,
    mut visit: impl FnMut(usize, Vec<Status>) -> Result<(), E>,
) -> Result<(), E> {
    let mut at = 0;
    while let Some(bits) = numbers.get(at).map(UBig::bit_len) {
        interrupt.check()?;
        let count = numbers[at..]
            .iter()
            .take(group_size(bits))
            .take_while(|other| can_share(bits, other.bit_len()))
            .count();
        visit(at, statuses(&numbers[at..at + count], interrupt)?)?;
        at += count;
    }
    Ok(())
}

/// The primes among the `length` integers from `from` on.
pub fn primes_in(from: &UBig, length: usize, interrupt: &dyn Interrupt) -> Result<Vec<UBig>, Halt> {
    let sieved = sieve(from, length, depth_for(from, length), interrupt)?;
    let candidates = sieved.offsets.iter().map(|&offset| from + offset).collect();
    if sieved.all_prime { Ok(candidates) } else { confirmed(candidates, interrupt) }
}

/// How many integers there are from `from` to `to`, or `most` if that is fewer.
pub fn stretch(from: &UBig, to: Option<&UBig>, most: usize) -> usize {
    match to {
        Some(to) if to < from => 0,
        Some(to) => usize::try_from(to - from).map_or(most, |gap| gap.saturating_add(1).min(most)),
        None => most,
    }
}

/// The least prime from `from` to `to`.
pub fn first_prime(from: &UBig, to: Option<&UBig>, interrupt: &dyn Interrupt) -> Result<Option<UBig>, Halt> {
    let mut from = from.clone();
    loop {
        let gap = average_gap(&from);
        let length = stretch(&from, to, GAPS_PER_STRETCH * gap);
        if length == 0 {
            return Ok(None);
        }
        let sieved = sieve(&from, length, depth_for(&from, gap.min(length)), interrupt)?;
        let mut offsets = &sieved.offsets[..];
        while let Some(at) = if sieved.all_prime {
            offsets.first().map(|_| 0)
        } else {
            first_base_two(&from, offsets, interrupt)?
        } {
            let candidate = &from + offsets[at];
            if sieved.all_prime || bpsw::strong_lucas(std::slice::from_ref(&candidate), interrupt)?[0] {
                return Ok(Some(candidate));
            }
            offsets = &offsets[at + 1..];
        }
        from += length;
    }
}

/// Ends a batch whose candidates all lie beyond one that has passed.
struct Overtaken<'a> {
    outer: &'a dyn Interrupt,
    first: &'a AtomicUsize,
    at: usize,
}

impl Interrupt for Overtaken<'_> {
    fn check(&self) -> Result<(), Halt> {
        if self.first.load(Relaxed) < self.at { Err(Halt::Interrupted) } else { self.outer.check() }
    }

    fn count(&self, sieved: u64, tested: u64) {
        self.outer.count(sieved, tested);
    }
}

/// The position of the first candidate that passes the base-2 test. Threads take batches in order,
/// and none gives up on a batch before the first success, so the answer is the same for any number.
fn first_base_two(from: &UBig, offsets: &[u32], interrupt: &dyn Interrupt) -> Result<Option<usize>, Halt> {
    let lanes = batch_size(from.bit_len());
    let (taken, first) = (AtomicUsize::new(0), AtomicUsize::new(usize::MAX));
    let work = |_| loop {
        let at = taken.fetch_add(lanes, Relaxed);
        if at >= offsets.len().min(first.load(Relaxed)) {
            return Ok(());
        }
        let batch: Vec<UBig> = offsets[at..].iter().take(lanes).map(|&offset| from + offset).collect();
        match bpsw::strong_base_two(&batch, &Overtaken { outer: interrupt, first: &first, at }) {
            Ok(passed) => {
                if let Some(lane) = passed.iter().position(|&passed| passed) {
                    first.fetch_min(at + lane, Relaxed);
                }
            }
            Err(_) if first.load(Relaxed) < at => return Ok(()),
            Err(halt) => return Err(halt),
        }
    };
    if from.bit_len() < PARALLEL_BITS {
        work(0)
    } else {
        (0..rayon::current_num_threads()).into_par_iter().try_for_each(work)
    }?;
    Ok(Some(first.into_inner()).filter(|&first| first < usize::MAX))
}
