//! Fermat's test to base 2, by the quickest route for a batch.

use dashu_int::{UBig, Word};

use super::Fixed;
use super::start::{BATCH, Start, width};
use crate::interrupt::{Halt, Interrupt};
use crate::jobs::Power;
use crate::route::powers_of_two;
use crate::short::{LIMB_BITS, Limbs, Modulus, SHORT_BITS, ZERO};

/// Gives `pass` the position of each of `numbers` for which 2^(N−1) is 1. They are odd and above 2^16.
pub fn fermat(numbers: &[Fixed], interrupt: &dyn Interrupt, pass: &mut dyn FnMut(usize)) -> Result<(), Halt> {
    for (batch, from) in numbers.chunks(BATCH).zip((0..).step_by(BATCH)) {
        let mut passed = quickest(batch, interrupt)?;
        while passed != 0 {
            pass(from + passed.trailing_zeros() as usize);
            passed &= passed - 1;
        }
    }
    Ok(())
}

fn quickest(batch: &[Fixed], interrupt: &dyn Interrupt) -> Result<u64, Halt> {
    #[cfg(target_arch = "x86_64")]
    if let Some(passed) = crate::lanes::Ifma::detect().and_then(|unit| super::ifma::fermat(unit, batch)) {
        return Ok(passed);
    }
    portable(batch, interrupt)
}

/// A bit for each of `batch` that passes.
pub(super) fn portable(batch: &[Fixed], interrupt: &dyn Interrupt) -> Result<u64, Halt> {
    if width(batch) < SHORT_BITS {
        return Ok(on_words(batch));
    }
    let moduli: Vec<UBig> = batch.iter().copied().map(UBig::from).collect();
    let jobs: Vec<_> =
        moduli.iter().map(|modulus| Power { modulus, exponent: modulus - UBig::ONE }).collect();
    Ok(powers_of_two(&jobs, interrupt)?
        .iter()
        .rfold(0, |passed, power| 2 * passed + u64::from(power.is_one())))
}

fn on_words(batch: &[Fixed]) -> u64 {
    let power = |bit: usize| -> Limbs {
        std::array::from_fn(|at| Word::from(at == bit / LIMB_BITS) << (bit % LIMB_BITS))
    };
    let bits = width(batch);
    let start = Start::new(batch, Modulus::new(ZERO, bits).radix_bits);
    let mut ladders: [_; BATCH] = std::array::from_fn(|at| {
        let number = batch.get(at).copied().unwrap_or_default();
        let limbs = std::array::from_fn(|limb| number.field(limb * LIMB_BITS, LIMB_BITS) as Word);
        (Modulus::new(limbs, bits), power(start.bit(&number)))
    });
    let ladders = &mut ladders[..batch.len()];
    for step in (0..start.steps).rev() {
        for (modulus, x) in ladders.iter_mut() {
            *x = modulus.squared(x, (!modulus.limbs[step / LIMB_BITS] >> (step % LIMB_BITS) & 1) as usize);
        }
    }
    ladders.iter().rfold(0, |passed, (modulus, x)| {
        2 * passed + u64::from(modulus.mul_add(x, &power(2), &ZERO) == power(0))
    })
}
