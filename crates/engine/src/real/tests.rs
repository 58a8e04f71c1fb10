use super::*;
use crate::interrupt::Never;

fn rational(x: &Float) -> RBig {
    const POINT: usize = 4000;
    RBig::from_parts(x.shifted(POINT as i64).floor(false), UBig::ONE << POINT)
}

fn bounds(x: &Real, bits: usize) -> (RBig, RBig) {
    (rational(&x.bound(Round::down(bits))), rational(&x.bound(Round::up(bits))))
}

fn above_one(rng: &mut fastrand::Rng) -> RBig {
    RBig::ONE
        + RBig::from_parts(
            (rng.u64(1..) >> rng.u32(..63)).into(),
            ((rng.u64(..) >> rng.u32(..64)) | 1).into(),
        )
}

/// The true value is inside, and the bounds are nearly as close as the precision allows.
fn assert_encloses(x: &Real, value: &RBig, bits: usize) {
    let (low, high) = bounds(x, bits);
    assert!(low <= *value && *value <= high, "{value} is outside {x:?}");
    assert!(
        (high - low) * RBig::from(UBig::ONE << (bits - 24)) <= value + RBig::from(1u128 << 66),
        "{x:?} is too wide"
    );
}

#[test]
fn arithmetic_encloses_the_exact_result() {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..500 {
        let (a, b, bits) = (above_one(&mut rng), above_one(&mut rng), rng.usize(30..300));
        let precision = Precision::new(bits, &Never);
        let (x, y) = (Real::new(a.as_relaxed(), precision), Real::new(b.as_relaxed(), precision));
        assert_encloses(&x.add(&y, precision), &(&a + &b), bits);
        assert_encloses(&x.add(&y, precision).sub(&y, precision), &a, bits);
        assert_encloses(&x.mul(&y, precision), &(&a * &b), bits);
        assert_encloses(&x.div(&y, precision), &(&a / &b), bits);
        assert_encloses(&x.powi(13, precision), &a.pow(13), bits);
    }
}

#[test]
fn roots_and_exponentials_enclose_rational_powers() {
    let mut rng = fastrand::Rng::with_seed(2);
    for _ in 0..300 {
        let (a, p, q, bits) = (above_one(&mut rng), rng.u8(1..12), rng.u8(1..40), rng.usize(60..900));
        let precision = Precision::new(bits, &Never);
        let (x, exponent) =
            (Real::new(a.pow(q.into()).as_relaxed(), precision), RBig::from_parts(p.into(), q.into()));
        assert_encloses(&x.pow_ratio(&exponent, precision).unwrap(), &a.pow(p.into()), bits);
        assert_encloses(
            &x.pow(&Real::new(exponent.as_relaxed(), precision), precision).unwrap(),
            &a.pow(p.into()),
            bits,
        );
        assert_encloses(
            &Real::new(a.as_relaxed(), precision).log2(precision).unwrap().exp2(precision).unwrap(),
            &a,
            bits,
        );
    }
}

#[test]
fn the_highest_roots_converge() {
    let precision = Precision::new(500, &Never);
    let x = Real::whole(UBig::from(10u8).pow(3000), precision);
    let root = x.pow_ratio(&RBig::from_parts(1.into(), MAX_ROOT_DEGREE.into()), precision).unwrap();
    let (low, high) = bounds(&root.powi(MAX_ROOT_DEGREE, precision).div(&x, precision), 500);
    assert!(low <= RBig::ONE && RBig::ONE <= high && (high - low) * RBig::from(UBig::ONE << 470) < RBig::ONE);
}

#[test]
fn ties_are_exact_once_exactness_is_on() {
    let precision = Precision { exact: true, ..Precision::new(128, &Never) };
    let power = |x: &str, e: &str| {
        Real::new(&x.parse().unwrap(), precision).pow_ratio(&e.parse().unwrap(), precision).unwrap()
    };
    assert_eq!(
        (power("16", "5/4").floor(false), power("16", "5/4").floor(true)),
        (Some(32.into()), Some(31.into()))
    );
    assert!(matches!(power("75/12", "1/2"), Real::Exact(value) if value == "5/2".parse().unwrap()));
    assert!(matches!(power("17", "5/4"), Real::Between(..)));
    assert!(
        matches!(Real::whole(1024u16, precision).log2(precision), Ok(Real::Exact(value)) if value == Relaxed::from(10u8))
    );
}

#[test]
fn overflow_is_a_limit_and_not_an_allocation() {
    let precision = Precision::new(128, &Never);
    let tower = (0..9).fold(Real::whole(2u8, precision), |x, _| x.exp2(precision).unwrap());
    assert_eq!(tower.within_limit().err(), Some(Halt::Limit));
    assert_eq!(Real::whole(3u8, precision).powi(u64::MAX, precision).within_limit().err(), Some(Halt::Limit));
}
