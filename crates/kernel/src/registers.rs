//! What a ring is made of, whichever way it multiplies.

use dashu_int::UBig;

/// Bit k stands for lane k.
pub type Mask = u8;

/// Numbered registers, each with one residue for every modulus.
pub(crate) trait Registers {
    /// A new register. Missing values are zero.
    fn push(&mut self, values: &[UBig]) -> usize;
    /// The residue in each lane, unless there is any doubt about it.
    fn get(&mut self, register: usize) -> Vec<Option<UBig>>;
    fn multiply(&mut self, to: usize, a: usize, b: usize);
    /// A sum or a difference.
    fn combine(&mut self, to: usize, a: usize, b: usize, subtracts: bool);
    /// Copies the lanes of `mask`.
    fn blend(&mut self, to: usize, from: usize, mask: Mask);
}

/// The lanes for which `is_set` holds, first lane first.
pub fn mask(is_set: impl DoubleEndedIterator<Item = bool>) -> Mask {
    is_set.rfold(0, |mask, is_set| 2 * mask + Mask::from(is_set))
}
