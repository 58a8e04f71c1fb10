//! The small prime factors of many numbers c ± t at once, a prime to a lane.
//!
//! A group of primes gets the powers of 2^24 modulo each of them. Then t modulo the group is a dot
//! product with its limbs: one multiplication a limb, shared by c + t and c − t.

use dashu_int::UBig;

use crate::lanes::{Lanes, Task, Width};
use crate::remainders::remainders;

/// A power is at most 2^24 in size, and a limb 2^23, so this many products make an exact sum.
const RUN: usize = 32;
const LIMB_BYTES: usize = 3;
const RADIX: f64 = (1 << (8 * LIMB_BYTES)) as f64;

/// Independent vectors in flight, to hide the latency of a step.
const CHAINS: usize = 8;

/// For each of `offsets` t, those of `primes` that divide `centre` − t or `centre` + t. The primes
/// are odd and below 2^25.
pub fn divisors(centre: &UBig, offsets: &[&UBig], primes: &[u32]) -> Vec<Vec<u32>> {
    let limbs: Vec<Vec<f64>> = offsets.iter().map(|offset| balanced(offset)).collect();
    Width::widest().run(Dots { limbs: &limbs, centres: &remainders(centre, primes), primes })
}

/// Lowest first.
fn balanced(number: &UBig) -> Vec<f64> {
    let (mut limbs, mut carry) = (Vec::new(), 0.0);
    for bytes in number.to_le_bytes().chunks(LIMB_BYTES) {
        let limb = bytes.iter().rfold(0.0, |sum, &byte| 256.0 * sum + f64::from(byte)) + carry;
        carry = f64::from(2.0 * limb > RADIX);
        limbs.push(limb - carry * RADIX);
    }
    limbs.push(carry);
    limbs
}

struct Dots<'a> {
    limbs: &'a [Vec<f64>],
    centres: &'a [u32],
    primes: &'a [u32],
}

impl Task for Dots<'_> {
    type Output = Vec<Vec<u32>>;

    fn run<L: Lanes>(self) -> Self::Output {
        let mut found = vec![Vec::new(); self.limbs.len()];
        let mut powers = vec![[L::splat(1.0); CHAINS]; self.limbs.iter().map(Vec::len).max().unwrap_or(0)];
        for (primes, centres) in
            self.primes.chunks(CHAINS * L::COUNT).zip(self.centres.chunks(CHAINS * L::COUNT))
        {
            L::compiled(
                #[inline(always)]
                || group(self.limbs, primes, centres, &mut powers, &mut found),
            );
        }
        found
    }
}

#[inline(always)]
fn group<L: Lanes>(
    numbers: &[Vec<f64>],
    primes: &[u32],
    centres: &[u32],
    powers: &mut [[L; CHAINS]],
    found: &mut [Vec<u32>],
) {
    let zero = L::splat(0.0);
    let (mut moduli, mut reciprocals, mut squares) = ([zero; CHAINS], [zero; CHAINS], [zero; CHAINS]);
    for chain in 0..CHAINS {
        let at =
            |values: &[u32], lane: usize| f64::from(values[(chain * L::COUNT + lane).min(values.len() - 1)]);
        moduli[chain] = L::from_fn(|lane| at(primes, lane));
        reciprocals[chain] = L::from_fn(|lane| at(primes, lane).recip());
        let centre = L::from_fn(|lane| at(centres, lane));
        squares[chain] = centre * centre;
    }
    macro_rules! reduced {
        ($value:expr, $chain:expr) => {{
            let value: L = $value;
            value.sub_product((value * reciprocals[$chain]).round(), moduli[$chain])
        }};
    }
    let mut power = [L::splat(1.0); CHAINS];
    for row in powers.iter_mut() {
        *row = power;
        for chain in 0..CHAINS {
            power[chain] = reduced!(power[chain] * L::splat(RADIX), chain);
        }
    }
    for (limbs, found) in numbers.iter().zip(found) {
        let mut sums = [zero; CHAINS];
        for (limbs, powers) in limbs.chunks(RUN).zip(powers.chunks(RUN)) {
            for (&limb, row) in limbs.iter().zip(powers) {
                for chain in 0..CHAINS {
                    sums[chain] = sums[chain].add_product(L::splat(limb), row[chain]);
                }
            }
            for chain in 0..CHAINS {
                sums[chain] = reduced!(sums[chain], chain);
            }
        }
        // A prime divides c − t or c + t if it divides c² − t². The rests are whole, so their
        // product is zero only if one of them is.
        let mut product = L::splat(1.0);
        for chain in 0..CHAINS {
            sums[chain] = reduced!(squares[chain].sub_product(sums[chain], sums[chain]), chain);
            product = product * sums[chain];
        }
        if product.to_array()[..L::COUNT].contains(&0.0) {
            let rests = sums.into_iter().flat_map(|sum| sum.to_array().into_iter().take(L::COUNT));
            found.extend(primes.iter().zip(rests).filter(|(_, rest)| *rest == 0.0).map(|(prime, _)| prime));
        }
    }
}
