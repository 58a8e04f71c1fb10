//! Fermat's test on up to eight limbs of 52 bits, written out for each length so that a product stays
//! in registers.

use super::Fixed;
use super::start::{BATCH, Start, width};
use crate::lanes::{Ifma, MAX_LANES};
use crate::radix::{Radix, unrolled};

const LANES: usize = 2 * MAX_LANES;

const BITS: usize = 52;

/// With R above 16N, a value that is at most R/4 stays so.
const HEADROOM_BITS: usize = 4;

/// Two vectors whose instructions alternate, as each waits for the one before it in its own.
type Limb = [<Ifma as Radix>::Limb; 2];

#[derive(Clone, Copy)]
struct Twins(Ifma);

macro_rules! on_both {
    ($($name:ident($($limb:ident),*))*) => { $(
        #[inline(always)]
        fn $name(self, $($limb: Limb),*) -> Limb {
            [self.0.$name($($limb[0]),*), self.0.$name($($limb[1]),*)]
        }
    )* };
}

impl Twins {
    on_both!(zero() plus(a, b) minus(a, b) masked(a, b) add_low(sum, a, b) add_high(sum, a, b));

    #[inline(always)]
    fn load(self, lanes: [i64; LANES]) -> Limb {
        let halves = lanes.as_chunks().0;
        [self.0.load(halves[0]), self.0.load(halves[1])]
    }

    #[inline(always)]
    fn split(self, [first, second]: Limb) -> (Limb, Limb) {
        let (first, second) = (self.0.split(first), self.0.split(second));
        ([first.0, second.0], [first.1, second.1])
    }
}

#[derive(Clone, Copy)]
struct Ladder<const N: usize> {
    modulus: [Limb; N],
    /// −1/N modulo the radix of a limb.
    inverse: Limb,
    value: [Limb; N],
}

impl<const N: usize> Ladder<N> {
    #[inline(always)]
    fn new(unit: Twins, numbers: &[Fixed], start: Start) -> Self {
        let (mut modulus, mut value) = ([[0; LANES]; N], [[0; LANES]; N]);
        for (lane, number) in numbers.iter().enumerate() {
            for (at, limb) in modulus.iter_mut().enumerate() {
                limb[lane] = number.field(at * BITS, BITS) as i64;
            }
            let bit = start.bit(number);
            value[bit / BITS][lane] = 1 << (bit % BITS);
        }
        let mut ladder =
            Self { modulus: [unit.zero(); N], inverse: unit.load([1; LANES]), value: [unit.zero(); N] };
        for at in 0..N {
            (ladder.modulus[at], ladder.value[at]) = (unit.load(modulus[at]), unit.load(value[at]));
        }
        // Newton's method, from the one bit that is right for any odd number.
        for _ in 0..6 {
            let factor = unit.add_low(unit.load([2; LANES]), ladder.inverse, ladder.modulus[0]);
            ladder.inverse = unit.add_low(unit.zero(), ladder.inverse, factor);
        }
        ladder
    }

    /// The value becomes `columns`/R, doubled in the lanes of `doubles`.
    #[inline(always)]
    fn reduce(&mut self, unit: Twins, mut columns: [Limb; 16], doubles: Limb) {
        unrolled!(i in 0 1 2 3 4 5 6 7, if i < N {
            let multiplier = unit.add_low(unit.zero(), columns[i], self.inverse);
            // The cleared column is the next multiple of the radix, so its carry need not wait.
            let carry = unit.split(unit.plus(columns[i], unit.load([(1 << BITS) - 1; LANES]))).1;
            columns[i + 1] = unit.plus(columns[i + 1], carry);
            for j in 0..N {
                if j > 0 {
                    columns[i + j] = unit.add_low(columns[i + j], multiplier, self.modulus[j]);
                }
                columns[i + j + 1] = unit.add_high(columns[i + j + 1], multiplier, self.modulus[j]);
            }
        });
        let mut carry = unit.zero();
        for at in 0..N {
            let column = unit.plus(columns[N + at], unit.masked(columns[N + at], doubles));
            (self.value[at], carry) = unit.split(unit.plus(column, carry));
        }
    }

    /// One rung, for the bit of N that `bit` has set in its limb `at`.
    #[inline(always)]
    fn rung(&mut self, unit: Twins, at: usize, bit: Limb) {
        let (x, mut columns) = (self.value, [unit.zero(); 16]);
        unrolled!(i in 1 2 3 4 5 6 7, if i < N {
            for j in 0..i {
                columns[i + j] = unit.add_low(columns[i + j], x[i], x[j]);
                columns[i + j + 1] = unit.add_high(columns[i + j + 1], x[i], x[j]);
            }
        });
        for i in 0..N {
            columns[2 * i] = unit.add_low(unit.plus(columns[2 * i], columns[2 * i]), x[i], x[i]);
            columns[2 * i + 1] = unit.add_high(unit.plus(columns[2 * i + 1], columns[2 * i + 1]), x[i], x[i]);
        }
        let is_clear = unit.split(unit.minus(unit.masked(self.modulus[at], bit), unit.load([1; LANES]))).1;
        self.reduce(unit, columns, is_clear);
    }

    /// A bit for each lane that has ended at 1/4.
    #[inline(always)]
    fn passed(mut self, unit: Twins) -> u64 {
        let mut columns = [unit.zero(); 16];
        for (column, &limb) in columns.iter_mut().zip(&self.value) {
            *column = unit.plus(unit.plus(limb, limb), unit.plus(limb, limb));
        }
        self.reduce(unit, columns, unit.zero());
        let mut rest = unit.minus(self.value[0], unit.load([1; LANES]));
        rest = unit.split(rest).0;
        for &limb in &self.value[1..] {
            rest = unit.plus(rest, limb);
        }
        [unit.0.store(rest[0]), unit.0.store(rest[1])]
            .as_flattened()
            .iter()
            .rfold(0, |passed, &rest| 2 * passed + u64::from(rest == 0))
    }
}

fn climb<const N: usize>(unit: Twins, batch: &[Fixed]) -> u64 {
    let start = Start::new(batch, N * BITS);
    unit.0.compiled(
        #[inline(always)]
        || {
            let mut ladders = [Ladder::<N>::new(unit, &[], start); BATCH / LANES];
            let ladders = &mut ladders[..batch.len().div_ceil(LANES)];
            for (ladder, numbers) in ladders.iter_mut().zip(batch.chunks(LANES)) {
                *ladder = Ladder::new(unit, numbers, start);
            }
            for step in (0..start.steps).rev() {
                let bit = unit.load([1 << (step % BITS); LANES]);
                for ladder in ladders.iter_mut() {
                    ladder.rung(unit, step / BITS, bit);
                }
            }
            let mut passed = 0;
            for ladder in ladders.iter().rev() {
                passed = passed << LANES | ladder.passed(unit);
            }
            passed
        },
    )
}

/// A bit for each of `batch` that passes, unless one is too long.
pub(super) fn fermat(unit: Ifma, batch: &[Fixed]) -> Option<u64> {
    let lengths =
        [climb::<1>, climb::<2>, climb::<3>, climb::<4>, climb::<5>, climb::<6>, climb::<7>, climb::<8>];
    lengths.get((width(batch) + HEADROOM_BITS - 1) / BITS).map(|climb| climb(Twins(unit), batch))
}
