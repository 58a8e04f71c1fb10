//! The fundamental discriminants whose curves are cheap to make.

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::{Arc, Mutex, PoisonError};

use primeloom_kernel::{odd_primes, on_threads};

/// The size of the last table.
pub const MOST_DISCRIMINANT: u32 = 1 << 22;

/// So many sizes are counted together, within a cache and on one thread.
const SEGMENT: usize = 1 << 17;

/// What a root of a polynomial of each prime degree costs, in base-2 tests. A class number with
/// another factor is passed over: so rare an equation would have all lanes, and one thread, to itself.
const ROOT_COSTS: [(u32, f32); 4] = [(2, 3.0), (3, 40.0), (5, 250.0), (7, 800.0)];

pub struct Discriminant {
    /// Without its sign.
    pub size: u32,
    /// The prime discriminants whose product it is, largest first, and then zeros.
    primes: [i32; 8],
    root_cost: f32,
    /// The time that its class polynomial takes, in base-2 tests of 1,000 bits.
    class_cost: f32,
}

/// ±p, whichever is 1 modulo 4.
fn signed(prime: u32) -> i32 {
    if prime % 4 == 1 { prime as i32 } else { -(prime as i32) }
}

/// Smallest first.
pub fn prime_discriminants() -> impl Iterator<Item = i32> {
    let primes = odd_primes(1 << 18);
    [-4, -8, 8].into_iter().chain((0..primes.len()).map(move |at| signed(primes[at])))
}

/// The prime discriminants whose product is −`size`, if there are such, smallest first.
fn factors(size: u32) -> Option<Vec<i32>> {
    let (mut found, mut odd, mut divisor) = (Vec::new(), size.checked_shr(size.trailing_zeros())?, 3);
    while odd > 1 {
        let prime = if divisor * divisor > odd { odd } else { divisor };
        if odd % prime == 0 {
            odd = Some(odd / prime).filter(|rest| rest % prime != 0)?;
            found.push(signed(prime));
        }
        divisor += 2;
    }
    match -(size as i32) / found.iter().product::<i32>() {
        1 => {}
        even @ (-4 | -8 | 8) => found.push(even),
        _ => return None,
    }
    found.sort_by_key(|prime| prime.abs());
    Some(found)
}

pub fn is_fundamental(size: u32) -> bool {
    factors(size).is_some()
}

impl Discriminant {
    fn new(size: u32, class_number: u32) -> Option<Self> {
        let (mut rest, mut root_cost) = (Some(class_number).filter(|&count| count > 0)?, 0.0);
        for (degree, cost) in ROOT_COSTS {
            while rest % degree == 0 {
                (rest, root_cost) = (rest / degree, root_cost + cost);
            }
        }
        let mut primes = [0; 8];
        for (slot, prime) in
            primes.iter_mut().zip(factors(Some(size).filter(|_| rest == 1)?)?.into_iter().rev())
        {
            *slot = prime;
        }
        // The words of precision, the products that are made with it, and what one of them takes.
        let (h, root) = (class_number as f32, (size as f32).sqrt());
        let words =
            ((root + h * root.ln()) * if size.is_multiple_of(3) { 4.5 } else { 1.5 } + 4.0 * h) / 64.0 + 2.0;
        Some(Self {
            size,
            primes,
            root_cost,
            class_cost: (250.0 * h + 4.0 * h * h) * (0.15 + 0.0012 * words * words) / 50.0,
        })
    }

    pub fn primes(&self) -> impl Iterator<Item = i32> {
        self.primes.into_iter().take_while(|&prime| prime != 0)
    }

    pub fn largest(&self) -> u32 {
        self.primes[0].unsigned_abs()
    }

    /// What its curve costs, in base-2 tests of `bits` bits.
    pub fn cost(&self, bits: usize) -> f32 {
        let size = bits.max(400) as f32 / 1000.0;
        self.root_cost + self.class_cost / (size * size * size.min(3.0))
    }
}

/// Class numbers, by counting the reduced forms ax² + bxy + cy² of all these `sizes` at once.
fn class_numbers(sizes: Range<usize>) -> Vec<u16> {
    let mut counts = vec![0u16; sizes.len()];
    for a in (1..).take_while(|a| 3 * a * a < sizes.end) {
        for b in 0..=a {
            let least = 4 * a * a - b * b;
            let passed = sizes.start.saturating_sub(least).div_ceil(4 * a);
            let within = counts.iter_mut().skip(least + 4 * a * passed - sizes.start).step_by(4 * a);
            // With b comes −b, except at the edges of the fundamental domain.
            for (count, beyond) in within.zip(passed..) {
                *count += if b == 0 || b == a || beyond == 0 { 1 } else { 2 };
            }
        }
    }
    counts
}

/// Those up to about `limit`, in the order of their largest primes. Each table is built once.
pub fn table(limit: usize) -> Arc<[Discriminant]> {
    static BUILT: Mutex<BTreeMap<usize, Arc<[Discriminant]>>> = Mutex::new(BTreeMap::new());
    let limit = limit.next_power_of_two().min(MOST_DISCRIMINANT as usize);
    let built = || BUILT.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some(table) = built().get(&limit) {
        return table.clone();
    }
    let part = |from: usize| -> Vec<_> {
        let counts = class_numbers(from..limit.min(from + SEGMENT)).into_iter().zip(from as u32..);
        counts.filter_map(|(count, size)| Discriminant::new(size, count.into())).collect()
    };
    let mut entries: Vec<_> = on_threads((0..limit).step_by(SEGMENT), part).into_iter().flatten().collect();
    entries.sort_by_key(Discriminant::largest);
    built().entry(limit).or_insert(entries.into()).clone()
}

#[cfg(test)]
mod tests {
    #[test]
    fn there_are_as_many_fields_of_each_small_class_number_as_is_known() {
        // Watkins, "Class numbers of imaginary quadratic fields" (2004).
        let counts = [0..101, 101..1555, 1555..4000].map(super::class_numbers).concat();
        let fields =
            |h| (1..4000).filter(|&size| super::is_fundamental(size) && counts[size as usize] == h).count();
        assert_eq!([1, 2, 3, 4, 5, 6].map(fields), [9, 18, 16, 54, 25, 51]);
    }
}
