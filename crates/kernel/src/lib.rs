//! The modular arithmetic behind the primality tests: powers of two and Lucas sequences.
//!
//! A batch of moduli goes through the FFT, one to a SIMD lane. A modulus that is too short for that
//! takes plain integer arithmetic, and one whose lane came near the round-off bound takes the exact
//! path. All give the same residues, so the choice is never visible in a result.
//!
//! This is a crate of its own so that the wasm build can compile it for speed and the rest for size.

mod exact;
mod fft;
mod interrupt;
mod lanes;
mod remainders;
mod short;
#[cfg(test)]
mod tests;

use dashu_int::UBig;
use dashu_int::ops::BitTest;

pub use interrupt::{Halt, Interrupt, Never, products_per_poll};
use lanes::Width;
pub use remainders::{MAX_DIVISOR, remainders};

/// Moduli of fewer bits are quicker on integers, which have next to no set-up to pay for.
pub const FFT_THRESHOLD_BITS: usize = 384;

/// Asks for 2^`exponent` modulo an odd `modulus` above 1.
pub struct Power<'a> {
    /// Odd, and above 1.
    pub modulus: &'a UBig,
    /// Any size.
    pub exponent: UBig,
}

/// Asks for W(`index`) and W(`index` + 1), where W(0) = 2, W(1) = `p` and W(k+1) = p·W(k) − W(k−1).
pub struct Lucas<'a> {
    /// Odd, and above 1.
    pub modulus: &'a UBig,
    /// Below the modulus.
    pub p: UBig,
    /// Any size.
    pub index: UBig,
}

/// How many powers of this size cost about as much as one.
pub fn batch_size(bits: usize) -> usize {
    if bits < FFT_THRESHOLD_BITS { 1 } else { Width::widest().lanes() }
}

/// The length of the complex transform for a modulus of `bits` bits, or 0 if it needs none.
pub fn transform_length(bits: usize) -> usize {
    if bits < FFT_THRESHOLD_BITS { 0 } else { fft::Layout::for_bits(bits).half }
}

/// The last size, in bits, of each transform length below `limit`.
pub fn thresholds(limit: usize) -> Vec<usize> {
    let sizes: Vec<usize> = (1..=limit).collect();
    let (mut found, mut from) = (Vec::new(), 0);
    loop {
        let length = transform_length(sizes[from]);
        from = sizes.partition_point(|&bits| transform_length(bits) <= length);
        if from == limit {
            return found;
        }
        found.push(from);
    }
}

/// The residue of each power, in order.
pub fn powers_of_two(jobs: &[Power], interrupt: &dyn Interrupt) -> Result<Vec<UBig>, Halt> {
    solve(jobs, None, interrupt)
}

/// The two residues of each Lucas job, in order.
pub fn lucas_pairs(jobs: &[Lucas], interrupt: &dyn Interrupt) -> Result<Vec<[UBig; 2]>, Halt> {
    solve(jobs, None, interrupt)
}

/// A computation that every path can do.
trait Job: fft::Ladder + exact::Exact + short::Short {}
impl Job for Power<'_> {}
impl Job for Lucas<'_> {}

/// `forced` replaces the layout that the size calls for; tests use it to provoke round-off.
fn solve<J: Job>(
    jobs: &[J],
    forced: Option<fft::Layout>,
    interrupt: &dyn Interrupt,
) -> Result<Vec<J::Residues>, Halt> {
    let mut answers = Vec::with_capacity(jobs.len());
    for batch in jobs.chunks(Width::widest().lanes() / J::LANES) {
        let bits = batch.iter().map(|job| job.modulus().bit_len()).max().unwrap_or(0);
        if bits < FFT_THRESHOLD_BITS {
            for job in batch {
                answers.push(job.short(interrupt)?);
            }
            continue;
        }
        let layout = forced.unwrap_or_else(|| fft::Layout::for_bits(bits));
        let lanes = fft::climb(batch, layout, Width::fitting(batch.len() * J::LANES), interrupt)?;
        for (job, lane) in batch.iter().zip(lanes) {
            answers.push(lane.residues.map_or_else(|| job.exact(interrupt), Ok)?);
        }
    }
    Ok(answers)
}
