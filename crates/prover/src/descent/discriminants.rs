//! The fundamental discriminants whose curves are cheap to make.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, PoisonError};

use primeloom_kernel::odd_primes;

/// The size of the last table.
pub const MOST_DISCRIMINANT: u32 = 1 << 22;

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

/// Class numbers, by counting the reduced forms ax² + bxy + cy² of every discriminant at once.
fn class_numbers(limit: usize) -> Vec<u16> {
    let mut counts = vec![0u16; limit + 1];
    for a in (1..).take_while(|a| 3 * a * a <= limit) {
        for b in 0..=a {
            // With b comes −b, except at the edges of the fundamental domain.
            for (beyond, count) in counts.iter_mut().skip(4 * a * a - b * b).step_by(4 * a).enumerate() {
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
    let build = || {
        let mut entries: Vec<_> = class_numbers(limit)
            .into_iter()
            .zip(0..)
            .filter_map(|(count, size)| Discriminant::new(size, count.into()))
            .collect();
        entries.sort_by_key(Discriminant::largest);
        entries.into()
    };
    BUILT.lock().unwrap_or_else(PoisonError::into_inner).entry(limit).or_insert_with(build).clone()
}

#[cfg(test)]
mod tests {
    #[test]
    fn there_are_as_many_fields_of_each_small_class_number_as_is_known() {
        // Watkins, "Class numbers of imaginary quadratic fields" (2004).
        let counts = super::class_numbers(4000);
        let fields =
            |h| (1..4000).filter(|&size| super::is_fundamental(size) && counts[size as usize] == h).count();
        assert_eq!([1, 2, 3, 4, 5, 6].map(fields), [9, 18, 16, 54, 25, 51]);
    }
}
