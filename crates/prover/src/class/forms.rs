//! The class group, as reduced binary quadratic forms.

use std::collections::BTreeSet;

/// ax² + bxy + cy².
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Form {
    pub a: i64,
    pub b: i64,
    pub c: i64,
}

/// The greatest common divisor, as ux + vy.
fn bezout(x: i64, y: i64) -> (i64, i64, i64) {
    if y == 0 {
        return (x.abs(), x.signum(), 0);
    }
    let (divisor, u, v) = bezout(y, x % y);
    (divisor, v, u - x / y * v)
}

impl Form {
    fn reduced(mut a: i64, mut b: i64, size: i64) -> Self {
        loop {
            b = a - (a - b).rem_euclid(2 * a);
            let c = (b * b + size) / (4 * a);
            if a < c || a == c && b >= 0 {
                return Self { a, b, c };
            }
            (a, b) = (c, -b);
        }
    }

    /// Dirichlet's composition.
    fn times(self, other: Self, size: i64) -> Self {
        let (common, u, v) = bezout(self.a, other.a);
        let (divisor, scale, w) = bezout(common, (self.b + other.b) / 2);
        let b = scale * (u * self.a * other.b + v * other.a * self.b) + w * ((self.b * other.b - size) / 2);
        Self::reduced(self.a * other.a / (divisor * divisor), b / divisor, size)
    }
}

/// The forms of the discriminant −`size`, and primes p, q, … such that runs of p, pq, … forms are
/// the cosets of a chain of subgroups.
pub fn group(size: i64) -> (Vec<Form>, Vec<usize>) {
    let pairs = (1..).take_while(|a| 3 * a * a <= size).flat_map(|a| (0..=a).map(move |b| (a, b)));
    let generators =
        pairs.filter(|(a, b)| (b * b + size) % (4 * a) == 0).map(|(a, b)| Form::reduced(a, b, size));
    let (mut forms, mut degrees) = (vec![Form::reduced(1, size % 2, size)], Vec::new());
    let mut members: BTreeSet<Form> = forms.iter().copied().collect();
    for generator in generators {
        while !members.contains(&generator) {
            let powers: Vec<Form> = std::iter::successors(Some(generator), |power| {
                (!members.contains(power)).then(|| power.times(generator, size))
            })
            .collect();
            let order = powers.len();
            // The largest prime first, as the lowest storey costs the most and has then the fewest cosets.
            let degree = (2..=order)
                .rfind(|&p| order.is_multiple_of(p) && (2..p).all(|d| p % d != 0))
                .unwrap_or(order);
            let count = forms.len();
            for at in 0..count * (degree - 1) {
                forms.push(forms[at].times(powers[order / degree - 1], size));
            }
            members.extend(&forms[count..]);
            degrees.push(degree);
        }
    }
    (forms, degrees)
}
