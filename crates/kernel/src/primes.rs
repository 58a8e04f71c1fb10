//! The small primes that sieve the large ones, computed when first needed and kept.

use std::sync::{Arc, Mutex, PoisonError};

use crate::remainders::MAX_DIVISOR;

/// Odd numbers to a segment, which then fits the first-level cache.
const SEGMENT: u32 = 1 << 15;

/// A view of the table.
pub struct OddPrimes {
    table: Arc<Vec<u32>>,
    count: usize,
}

impl std::ops::Deref for OddPrimes {
    type Target = [u32];

    fn deref(&self) -> &[u32] {
        &self.table[..self.count]
    }
}

/// The odd primes up to `bound`, which is at most [`MAX_DIVISOR`].
pub fn odd_primes(bound: u32) -> OddPrimes {
    /// Every odd prime below the first number.
    static TABLE: Mutex<Option<(u32, Arc<Vec<u32>>)>> = Mutex::new(None);
    let mut guard = TABLE.lock().unwrap_or_else(PoisonError::into_inner);
    let (end, table) = guard.get_or_insert_with(Default::default);
    while *end <= bound.min(MAX_DIVISOR - 1) {
        // Some to spare, as a table that is in use must be copied to grow.
        let goal = bound.saturating_add(bound / 4).min(MAX_DIVISOR - 1);
        let primes = Arc::make_mut(table);
        while *end <= goal {
            extend(primes, *end);
            *end += 2 * SEGMENT;
        }
    }
    OddPrimes { count: table.partition_point(|&p| p <= bound), table: table.clone() }
}

/// Appends the odd primes of the segment that begins at the even number `start`.
fn extend(primes: &mut Vec<u32>, start: u32) {
    let mut crossed = vec![false; SEGMENT as usize];
    let end = start + 2 * SEGMENT;
    let cross = |crossed: &mut [bool], p: u32| {
        let first = (start.div_ceil(p) | 1).max(p) * p;
        crossed
            .iter_mut()
            .skip(((first - start) / 2) as usize)
            .step_by(p as usize)
            .for_each(|slot| *slot = true);
    };
    for &p in primes.iter().take_while(|&&p| p <= end.isqrt()) {
        cross(&mut crossed, p);
    }
    for at in 0..SEGMENT {
        let n = start + 2 * at + 1;
        if !crossed[at as usize] && n > 1 {
            primes.push(n);
            if start == 0 && n * n < end {
                cross(&mut crossed, n);
            }
        }
    }
}
