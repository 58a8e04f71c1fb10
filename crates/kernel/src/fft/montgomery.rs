//! A vector of residues in Montgomery form, and the step that multiplies it.

use std::sync::Arc;

use dashu_int::ops::{ExtendedGcd, RemEuclid};
use dashu_int::{IBig, UBig};

use super::butterfly::Complex;
use super::carry::{Carrier, Digits};
use super::layout::{HEADROOM_BITS, Layout};
use super::transform::Transform;
use crate::lanes::Lanes;

/// A modulus N with what Montgomery's method needs of it.
pub(super) struct Modulus<'a> {
    value: &'a UBig,
    /// −1/N modulo P, at most P/2 in size.
    negated_inverse: IBig,
    /// P modulo N.
    one: UBig,
    /// 1/P modulo N.
    radix_inverse: IBig,
}

impl<'a> Modulus<'a> {
    /// `None` if N shares a factor with the radix P.
    pub fn new(value: &'a UBig, radix: &UBig) -> Option<Self> {
        let (divisor, inverse, radix_inverse) = value.gcd_ext(radix);
        let half = IBig::from(radix >> 1);
        let negated_inverse = IBig::from((&half - inverse).rem_euclid(IBig::from(radix.clone()))) - half;
        divisor.is_one().then(|| Self { value, negated_inverse, one: radix % value, radix_inverse })
    }

    /// The Montgomery form of `x`.
    pub fn enter(&self, x: &UBig) -> IBig {
        (x * &self.one % self.value).into()
    }

    fn leave(&self, x: IBig) -> UBig {
        (x * &self.radix_inverse).rem_euclid(IBig::from(self.value.clone()))
    }
}

/// Lays numbers side by side, `repeat` lanes each. Missing numbers and spare lanes are zero.
pub(super) fn interleave<L: Lanes>(
    layout: Layout,
    repeat: usize,
    numbers: impl Iterator<Item = Option<IBig>>,
) -> Vec<Digits<L>> {
    let columns: Vec<Vec<f64>> = numbers.map(|number| layout.digits(&number.unwrap_or_default())).collect();
    L::compiled(
        #[inline(always)]
        || {
            let mut rows = Vec::with_capacity(layout.half);
            for j in 0..layout.half {
                let digit =
                    |lane: usize, j: usize| columns.get(lane / repeat).map_or(0.0, |digits| digits[j]);
                rows.push(Digits {
                    low: L::from_fn(|lane| digit(lane, j)),
                    high: L::from_fn(|lane| digit(lane, j + layout.half)),
                });
            }
            rows
        },
    )
}

pub(super) struct Residues<L> {
    layout: Layout,
    ring_p: Arc<Transform>,
    ring_q: Arc<Transform>,
    /// The transforms of N′ modulo P and of N modulo Q.
    inverse: Vec<Complex<L>>,
    modulus: Vec<Complex<L>>,
    /// The residues, as coefficients of each ring. During a step `in_p` holds s, then m.
    in_p: Vec<Complex<L>>,
    in_q: Vec<Complex<L>>,
    carrier: Carrier<L>,
    /// The largest top digit of any product.
    top: L,
}

impl<L: Lanes> Residues<L> {
    /// Each modulus takes `repeat` lanes, which begin with the values in `start`.
    pub fn new(layout: Layout, moduli: &[Option<Modulus>], repeat: usize, start: &[Digits<L>]) -> Self {
        let (ring_p, ring_q) = (Transform::shared(layout.half, 6), Transform::shared(layout.half, 4));
        let each = |part: fn(&Modulus) -> IBig| {
            interleave::<L>(layout, repeat, moduli.iter().map(|modulus| modulus.as_ref().map(part)))
        };
        let mut inverse: Vec<_> =
            each(|n| n.negated_inverse.clone()).into_iter().map(Digits::modulo_p).collect();
        let mut modulus: Vec<_> =
            each(|n| n.value.clone().into()).into_iter().map(Digits::modulo_q).collect();
        ring_p.forward(&mut inverse);
        ring_q.forward(&mut modulus);
        let in_p = start.iter().map(|digits| digits.modulo_p()).collect();
        let in_q: Vec<_> = start.iter().map(|digits| digits.modulo_q()).collect();
        Self {
            layout,
            ring_p,
            ring_q,
            inverse,
            modulus,
            in_p,
            in_q,
            carrier: Carrier::new(layout),
            top: L::splat(0.0),
        }
    }

    /// x ← `adjust`(`product`(x) / P), where `product` multiplies a transformed value by itself or
    /// by a neighbouring lane, and `adjust` may double the digits or subtract a residue.
    pub fn step(
        &mut self,
        product: impl Fn(Complex<L>) -> Complex<L> + Copy,
        adjust: impl Fn(usize, Digits<L>) -> Digits<L>,
    ) {
        self.ring_p.convolve(
            &mut self.in_p,
            [],
            #[inline(always)]
            move |x, []| product(x),
        );
        self.carrier.carry_p::<false>(&mut self.in_p);
        self.ring_p.convolve(
            &mut self.in_p,
            [&self.inverse],
            #[inline(always)]
            |s, [inverse]| s * inverse,
        );
        self.carrier.carry_p::<true>(&mut self.in_p);
        self.ring_q.forward(&mut self.in_p);
        self.ring_q.convolve(
            &mut self.in_q,
            [&self.in_p, &self.modulus],
            #[inline(always)]
            move |x, [m, n]| product(x) + m * n,
        );
        self.carrier.carry_q(&mut self.in_q, &mut self.in_p, adjust);
        self.top = self.top.max_abs(self.in_q[self.layout.half - 1].im);
    }

    /// The largest distance of a coefficient from an integer so far.
    pub fn round_off(&self, lane: usize) -> f64 {
        self.carrier.round_off()[lane]
    }

    /// The plain residue in `lane`, unless there is any doubt about it.
    pub fn get(&self, lane: usize, modulus: &Modulus) -> Option<UBig> {
        // A true product is below 2N in size. A slip in s or m leaves a random residue modulo Q.
        let top_limit = f64::from(self.layout.base >> (HEADROOM_BITS - 1)) + 2.0;
        if !(self.carrier.is_sound(lane) && self.top.to_array()[lane] <= top_limit) {
            return None;
        }
        let (low, high) = (self.in_q.iter().map(|z| z.re), self.in_q.iter().map(|z| z.im));
        let digits: Vec<f64> = low.chain(high).map(|digit| digit.to_array()[lane]).collect();
        Some(modulus.leave(self.layout.value(&digits)))
    }
}
