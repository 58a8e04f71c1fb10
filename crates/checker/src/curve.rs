//! Multiples of a point modulo a number that is not yet known to be prime.
//!
//! The formulas are those for finite points that are neither equal nor opposite. Each gives a z that
//! is a multiple of the z's that went in, and of what would vanish in any other case. So if the last
//! z is a unit, every step was right modulo every prime factor of the modulus.

use dashu_int::UBig;
use dashu_int::monty::Montgomery;
use dashu_int::ops::BitTest;

use crate::integers::BITS_PER_POLL;

/// The point (x/z², y/z³) of y² = x³ + ax + b.
#[derive(Clone)]
pub struct Point<'a> {
    x: Montgomery<'a>,
    y: Montgomery<'a>,
    pub z: Montgomery<'a>,
    /// a·z⁴.
    w: Montgomery<'a>,
    a: Montgomery<'a>,
}

impl<'a> Point<'a> {
    pub fn new(a: Montgomery<'a>, x: Montgomery<'a>, y: Montgomery<'a>, one: Montgomery<'a>) -> Self {
        Self { x, y, z: one, w: a.clone(), a }
    }

    fn doubled(self) -> Self {
        let Self { x, y, z, w, a } = self;
        let (xx, yy) = (x.sqr(), y.sqr().dbl());
        let (slope, s, u) = (xx.clone().dbl() + xx + &w, (x * &yy).dbl(), yy.sqr().dbl());
        let x = slope.sqr() - &s - &s;
        Self { z: (y * z).dbl(), y: slope * (s - &x) - &u, x, w: (u * w).dbl(), a }
    }

    /// Its x and y over the denominator that it shares with `other`.
    fn beside(&self, other: &Self) -> [Montgomery<'a>; 2] {
        let zz = other.z.sqr();
        [&self.x * &zz, &self.y * &other.z * zz]
    }

    fn plus(&self, other: &Self) -> Self {
        let ([x1, y1], [x2, y2]) = (self.beside(other), other.beside(self));
        let (run, rise) = (x2 - &x1, y2 - &y1);
        let square = run.sqr();
        let (z, cube, v) = (&self.z * &other.z * &run, run * &square, x1 * square);
        let x = rise.sqr() - &cube - &v - &v;
        Self { y: rise * (v - &x) - y1 * cube, x, w: z.sqr().sqr() * &self.a, z, a: self.a.clone() }
    }

    pub fn is_opposite_of(&self, other: &Self) -> bool {
        let ([x1, y1], [x2, y2]) = (self.beside(other), other.beside(self));
        x1 == x2 && (y1 + y2).is_zero()
    }

    /// `factor` times the point, for a factor above 0, by windows that each end in a set bit.
    pub fn times<E>(&self, factor: &UBig, poll: &impl Fn() -> Result<(), E>) -> Result<Self, E> {
        let width = (factor.bit_len().ilog2() as usize).saturating_sub(4).clamp(1, 6);
        let (twice, mut odd) = (self.clone().doubled(), vec![self.clone()]);
        while odd.len() < 1 << (width - 1) {
            odd.push(twice.plus(&odd[odd.len() - 1]));
        }
        let (mut sum, mut window) = (None::<Self>, 0);
        let mut end = None;
        for bit in (0..factor.bit_len()).rev() {
            if bit % BITS_PER_POLL == 0 {
                poll()?;
            }
            sum = sum.map(Self::doubled);
            window = 2 * window + usize::from(factor.bit(bit));
            if window == 1 {
                end = ((bit + 1).saturating_sub(width)..=bit).find(|&low| factor.bit(low));
            }
            if end == Some(bit) {
                let part = &odd[std::mem::take(&mut window) / 2];
                sum = Some(sum.map_or_else(|| part.clone(), |sum| sum.plus(part)));
            }
        }
        Ok(sum.expect("the factor has a set bit"))
    }
}
