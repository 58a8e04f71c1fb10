//! Random searches, checked by arithmetic on num-bigint that shares nothing with the engine's.

use num_bigint::BigUint;
use primeloom_protocol::{FormulaSpec, Rounding, Stop};

use crate::{result, values};

/// The bits after the point: far more than any term here has.
const POINT: u64 = 1500;

/// 2^x in fixed point, as a product of repeated square roots of 2.
fn exp2(x: &BigUint) -> BigUint {
    let (mut root, mut power) = (BigUint::from(2u8) << POINT, BigUint::from(1u8) << POINT);
    for bit in (POINT - 400..POINT).rev() {
        root = (root << POINT).sqrt();
        power = if x.bit(bit) { (power * &root) >> POINT } else { power };
    }
    power << u64::try_from(x >> POINT).unwrap()
}

/// The terms of the constant `c`, which is in fixed point.
fn terms(formula: &FormulaSpec, c: &BigUint, count: usize) -> String {
    let (one, mut x, mut terms) = (BigUint::from(1u8) << POINT, c.clone(), Vec::new());
    let power = |x: &BigUint, n: u32| (x.pow(n) << POINT) >> (POINT * u64::from(n));
    for n in 0..formula.first as u32 + count as u32 {
        x = match formula.family.as_str() {
            "geometric" => power(c, n),
            "monomial" => c * BigUint::from(n).pow(formula.degree.unwrap() as u32),
            "self-power" => c * BigUint::from(n).pow(n),
            "digits" => c * BigUint::from(formula.base.unwrap()).pow(n),
            "double-exponential" => exp2(&power(c, n)),
            _ if n == 0 => x,
            "sylvester" => power(&x, 2) + &one - &x,
            "tower" => exp2(&x),
            "buenos-aires" => (&x >> POINT) * (&x % &one + &one),
            _ => {
                let exponent = formula.exponent.as_ref().unwrap();
                let (p, q) = exponent.split_once('/').unwrap_or((exponent, "1"));
 let (p, q): (u32, u32) = (p.parse().unwrap(), q.parse().unwrap());
        let found = result(&format!("recover?family=geometric&primes={}", values(&found).replace(' ', ",")));
        let (constant, formula) = (found.constant.as_ref().unwrap(), found.formula.as_ref().unwrap());
        let shorter: BigUint = constant[..constant.len() - 1].replace('.', "").parse().unwrap();
        let scale = BigUint::from(10u8).pow(constant.split_once('.').unwrap().1.len() as u32 - 1);
        let gives = |units: BigUint| terms(formula, &((units << POINT) / &scale), 5) == values(&found);
        // A shorter decimal that fits would have to be one of the neighbours.
        assert!(
            (0..4u8).all(|step| !(gives(&shorter + step - 2u8) && gives(&shorter + step - 1u8))),
            "{constant}"
        );
    }
}
