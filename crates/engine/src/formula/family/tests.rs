use dashu_ratio::Relaxed;
use primeloom_protocol::{FAMILIES, Request, Verb};

use super::*;
use crate::formula::rounding::Formula;
use crate::interrupt::Never;
use crate::real::Round;

#[test]
fn forward_after_inverse_contains_the_start() {
    let mut rng = fastrand::Rng::with_seed(1);
    let long_exponent = format!("1.{}", "37".repeat(50));
    for family in FAMILIES.iter().filter(|family| family.name != "polynomial") {
        for _ in 0..60 {
            let parameter = if family.name == "power" {
                ["5/4", "3", "101/100", &long_exponent][rng.usize(..4)].into()
            } else {
                rng.u32(2..700).to_string()
            };
            let request = family
                .key
                .iter()
                .fold(Request::new(Verb::Eval).with("family", family.name), |request, key| {
                    request.with(key, &parameter)
                });
            let family = Formula::read(&Fields::new(&request).unwrap()).unwrap().family;
            let (n, precision) = (
                rng.u64(1..4),
                Precision { exact: rng.bool(), ..Precision::new(rng.usize(128..600), &Never) },
            );
            // Floors that the Buenos Aires map can have had on its way to 16..=31.
            let chain = [7u8, 11, 16].map(UBig::from);
            let whole = if family.shape() == Shape::Piecewise { rng.u64(16..20) } else { rng.u64(70_000..) };
            let start = Relaxed::from(whole) + Relaxed::from_parts(rng.u32(1..1000).into(), 1001u16.into());
            let context = Context { chain: &chain[3 - n as usize..], ..precision.into() };

            let constant = family.inverse(&Real::new(&start, precision), n, context).unwrap();
            let image = family.forward(&constant, n, context).unwrap();
            if let Real::Exact(image) = &image {
                assert_eq!(*image, start, "{request:?}");
                continue;
            }
            let (down, up, start) = (Round::down(2000), Round::up(2000), Real::Exact(start));
            assert!(
                image.bound(down).compare(&start.bound(down)).is_le()
                    && start.bound(up).compare(&image.bound(up)).is_le(),
                "{request:?}"
            );
            let width = image.bound(up).sub(&image.bound(down), up);
            assert!(width.magnitude() < 64 + 24 - precision.bits as i64, "{request:?} is too wide");
        }
    }
}
