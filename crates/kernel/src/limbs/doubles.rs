//! Balanced limbs of 23 or 24 bits in doubles. A column of 2n products stays below 2^53, so all is exact.

use crate::lanes::{Lanes, MAX_LANES};
use crate::radix::{Block, Radix};

#[derive(Clone, Copy)]
pub(crate) struct Doubles<L> {
    bits: usize,
    /// Adding this and taking it off again rounds to a multiple of the radix.
    shift: L,
    reciprocal: L,
}

impl<L: Lanes> Doubles<L> {
    /// For numbers of `bits` bits, their headroom included.
    pub fn new(bits: usize) -> Self {
        assert!(bits <= 251 * 23, "a longer number takes the FFT");
        let bits = if bits <= 59 * 24 { 24 } else { 23 };
        let radix = f64::from(1 << bits);
        Self { bits, shift: L::splat((3u64 << 51) as f64 * radix), reciprocal: L::splat(radix.recip()) }
    }
}

impl<L: Lanes> Radix for Doubles<L> {
    type Limb = L;

    const LANES: usize = L::COUNT;
    const IS_BALANCED: bool = true;

    fn bits(self) -> usize {
        self.bits
    }

    #[inline(always)]
    fn load(self, lanes: [i64; MAX_LANES]) -> L {
        L::from_fn(|lane| lanes[lane] as f64)
    }

    #[inline(always)]
    fn store(self, limb: L) -> [i64; MAX_LANES] {
        limb.to_array().map(|value| value as i64)
    }

    #[inline(always)]
    fn zero(self) -> L {
        L::splat(0.0)
    }

    #[inline(always)]
    fn plus(self, a: L, b: L) -> L {
        a + b
    }

    #[inline(always)]
    fn minus(self, a: L, b: L) -> L {
        a - b
    }

    #[inline(always)]
    fn swap_pairs(self, limb: L) -> L {
        limb.exchange(1)
    }

    #[inline(always)]
    fn masked(self, limb: L, mask: L) -> L {
        limb * mask * mask
    }

    #[inline(always)]
    fn split(self, column: L) -> (L, L) {
        let high = column + self.shift - self.shift;
        (column - high, high * self.reciprocal)
    }

    #[inline(always)]
    fn tile(self, columns: &mut [L; 8], a: &Block<Self>, b: &Block<Self>) {
        // A column's products are summed first, so that the next tile waits for one addition only.
        for (k, column) in columns.iter_mut().enumerate().take(7) {
            let first = k.saturating_sub(3);
            let mut sum = a[first] * b[k - first];
            for i in first + 1..4.min(k + 1) {
                sum = sum.add_product(a[i], b[k - i]);
            }
            *column = *column + sum;
        }
    }

    #[inline(always)]
    fn clear(self, columns: &mut [L; 8], at: usize, modulus: &Block<Self>, _inverse: L) -> L {
        let (multiplier, carry) = self.split(columns[at]);
        columns[at + 1] = columns[at + 1] + carry;
        for j in 1..4 {
            columns[at + j] = columns[at + j].add_product(multiplier, modulus[j]);
        }
        multiplier
    }

    #[inline(always)]
    fn compiled<T>(self, work: impl FnOnce() -> T) -> T {
        L::compiled(work)
    }
}
