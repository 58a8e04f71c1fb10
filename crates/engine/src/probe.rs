//! The kernel on its own, for the benchmark and for the tests of the wasm build. No stable interface.

use dashu_int::UBig;

use crate::interrupt::Never;
use crate::kernel::{self, Lucas, Power};

/// 2^e modulo n for each pair (n, e), where every n is odd and above 1.
pub fn powers_of_two(pairs: &[(UBig, UBig)]) -> Vec<UBig> {
    let jobs: Vec<_> =
        pairs.iter().map(|(modulus, exponent)| Power { modulus, exponent: exponent.clone() }).collect();
    kernel::powers_of_two(&jobs, &Never).unwrap_or_default()
}

/// W(k) modulo n for each pair (n, k), where W(0) = 2, W(1) = 3 and W(k+1) = 3·W(k) − W(k−1).
pub fn lucas_terms(pairs: &[(UBig, UBig)]) -> Vec<UBig> {
    let jobs: Vec<_> = pairs
        .iter()
        .map(|(modulus, index)| Lucas { modulus, p: UBig::from(3u8) % modulus, index: index.clone() })
        .collect();
    kernel::lucas_pairs(&jobs, &Never).unwrap_or_default().into_iter().map(|[term, _]| term).collect()
}

/// The sizes in bits, up to `limit`, after which the kernel changes its path or its transform.
pub fn thresholds(limit: usize) -> Vec<usize> {
    kernel::thresholds(limit)
}

/// The length of the complex transform for a modulus of `bits` bits.
pub fn transform_length(bits: usize) -> usize {
    kernel::transform_length(bits)
}
