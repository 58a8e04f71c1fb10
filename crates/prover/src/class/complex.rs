//! Complex numbers with a fixed count of bits after the point, which each operation is told.

use std::ops::{Add, Sub};

use dashu_int::IBig;
use dashu_int::ops::{BitTest, UnsignedAbs};

#[derive(Clone, Default)]
pub struct Complex {
    pub re: IBig,
    pub im: IBig,
}

impl Add for &Complex {
    type Output = Complex;

    fn add(self, other: Self) -> Complex {
        Complex { re: &self.re + &other.re, im: &self.im + &other.im }
    }
}

impl Sub for &Complex {
    type Output = Complex;

    fn sub(self, other: Self) -> Complex {
        Complex { re: &self.re - &other.re, im: &self.im - &other.im }
    }
}

impl Complex {
    pub fn one(bits: usize) -> Self {
        Self { re: IBig::ONE << bits, im: IBig::ZERO }
    }

    pub fn map(&self, part: impl Fn(&IBig) -> IBig) -> Self {
        Self { re: part(&self.re), im: part(&self.im) }
    }

    pub fn scaled(&self, factor: usize) -> Self {
        self.map(|part| part * factor)
    }

    pub fn conjugate(&self) -> Self {
        Self { re: self.re.clone(), im: -&self.im }
    }

    /// The bits of its larger part.
    pub fn length(&self) -> usize {
        (&self.re).unsigned_abs().bit_len().max((&self.im).unsigned_abs().bit_len())
    }

    pub fn times(&self, other: &Self, bits: usize) -> Self {
        let (re, im) = (&self.re * &other.re, &self.im * &other.im);
        Self {
            im: ((&self.re + &self.im) * (&other.re + &other.im) - &re - &im) >> bits,
            re: (re - im) >> bits,
        }
    }

    pub fn squared(&self, bits: usize) -> Self {
        Self {
            re: ((&self.re + &self.im) * (&self.re - &self.im)) >> bits,
            im: (&self.re * &self.im) >> (bits - 1),
        }
    }

    pub fn over(&self, other: &Self, bits: usize) -> Self {
        let norm = IBig::from(other.re.sqr() + other.im.sqr()) >> bits;
        self.times(&other.conjugate(), 0).map(|part| part / &norm)
    }

    /// For an exponent above 0.
    pub fn power(&self, exponent: usize, bits: usize) -> Self {
        (0..exponent.ilog2()).rev().fold(self.clone(), |x, bit| {
            if exponent >> bit & 1 == 1 { x.squared(bits).times(self, bits) } else { x.squared(bits) }
        })
    }

    /// The whole number that it is, to 16 bits.
    pub fn whole(&self, bits: usize) -> Option<IBig> {
        let whole = (&self.re + (IBig::ONE << (bits - 1))) >> bits;
        (Self { re: &self.re - (&whole << bits), im: self.im.clone() }.length() + 16 < bits).then_some(whole)
    }
}
