//! How long proofs will take, from the speed of this machine's two kinds of product.

use dashu_int::UBig;
use dashu_int::monty::MontgomeryRepr;
use primeloom_kernel::{Never, Power, Ring, powers_of_two};

/// For each bit of a descent, the work in base-2 tests and in exact powers. From measurement.
const TESTS_PER_BIT: f64 = 6.0;
const POWERS_PER_BIT: f64 = 0.25;

/// A descent's time grows with this power of its length.
const GROWTH: f64 = 3.6;

/// A browser's clock may be this coarse.
const LEAST_SECONDS: f64 = 0.02;

fn timed(clock: &dyn Fn() -> f64, mut work: impl FnMut()) -> f64 {
    // The first run may include a compiler's.
    work();
    let (start, mut runs) = (clock(), 0.0);
    while runs == 0.0 || clock() - start < LEAST_SECONDS {
        work();
        runs += 1.0;
    }
    (clock() - start) / runs
}

/// Seconds for numbers with these counts of digits.
pub fn forecast(digits: &[usize], clock: &dyn Fn() -> f64) -> f64 {
    const STEPS: usize = 512;
    let longest =
        digits.iter().copied().max().unwrap_or(0).clamp(60, primeloom_protocol::proof::MOST_PROVED_DIGITS);
    let (bits, modulus) = (longest as f64 * 10f64.log2(), UBig::from(10u8).pow(longest) - UBig::from(3u8));
    let jobs: Vec<_> =
        (0..Ring::lanes()).map(|_| Power { modulus: &modulus, exponent: UBig::ONE << STEPS }).collect();
    let lane_product = timed(clock, || drop(powers_of_two(&jobs, &Never))) / (STEPS * jobs.len()) as f64;
    let ring = MontgomeryRepr::new(modulus.clone());
    let mut x = ring.reduce(&modulus / 7u8);
    let exact_product = timed(clock, || (0..64).for_each(|_| x = x.sqr())) / 64.0;
    let one = bits * bits / GROWTH * (TESTS_PER_BIT * lane_product + POWERS_PER_BIT * exact_product);
    let all: f64 = digits.iter().map(|&digits| (digits as f64 / longest as f64).powf(GROWTH)).sum();
    one * all / (rayon::current_num_threads() as f64).powf(0.8)
}
