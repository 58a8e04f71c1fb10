//! A stretch of the number line, in decimal text. Only its last digits vary, so it needs no big numbers.

/// The units that a ruler is long.
pub const UNITS: i64 = 2000;

/// How many last digits vary.
const TAIL: usize = 15;

#[derive(Clone, Debug, PartialEq)]
pub struct Ruler {
    /// The sign and digits that all its numbers begin with, if they are long.
    head: String,
    /// The rest of its low end, in units of the last decimal.
    low: i64,
    pub decimals: usize,
}

/// A decimal in units of 10^−`decimals`, cut off: its leading digits, the others, and what was cut.
fn units(text: &str, decimals: usize) -> (String, i64, f64) {
    let (whole, fraction) =
        text.trim_start_matches('-').split_once('.').unwrap_or((text.trim_start_matches('-'), ""));
    let fraction = format!("{fraction}{}", "0".repeat((decimals + 3).saturating_sub(fraction.len())));
    let digits = format!("{whole}{}", &fraction[..decimals]);
    let digits = digits.trim_start_matches('0');
    let (head, tail) = digits.split_at(digits.len().saturating_sub(TAIL));
    let sign = if text.starts_with('-') { -1 } else { 1 };
    let head = if sign < 0 && !head.is_empty() { format!("-{head}") } else { head.into() };
    (
        head,
        sign * tail.parse().unwrap_or(0),
        (sign * fraction[decimals..decimals + 3].parse().unwrap_or(0)) as f64 / 1000.0,
    )
}

impl Ruler {
    /// With `centre` near its middle, and not below `least` where that is near.
    pub fn around(centre: &str, decimals: usize, least: Option<u8>) -> Self {
        let ((head, tail, _), most) = (units(centre, decimals), 10i64.pow(TAIL as u32) - UNITS - 1);
        let low = (tail - UNITS / 2 + 100).div_euclid(200) * 200;
        let low = match least.map(|least| units(&least.to_string(), decimals)) {
            _ if head.starts_with('-') => low.clamp(-most - UNITS, -UNITS),
            Some((own, least, _)) if own == head => low.clamp(least, most.max(least)),
            _ if head.is_empty() => low,
            _ => low.clamp(0, most),
        };
        Self { head, low, decimals }
    }

    /// The number so many units above the low end.
    pub fn text(&self, offset: i64) -> String {
        let (tail, head) = (self.low + offset, self.head.trim_start_matches('-'));
        let digits =
            if head.is_empty() { tail.abs().to_string() } else { format!("{head}{:015}", tail.abs()) };
        let mut text = "0".repeat((self.decimals + 1).saturating_sub(digits.len())) + &digits;
        text.insert(text.len() - self.decimals, '.');
        format!(
            "{}{}",
            if tail < 0 || self.head.starts_with('-') { "-" } else { "" },
            text.trim_end_matches('.')
        )
    }

    /// How many units `text` lies above the low end. Far numbers are infinitely far.
    pub fn place(&self, text: &str) -> f64 {
        let (head, tail, cut) = units(text, self.decimals);
        if head == self.head {
            return (tail - self.low) as f64 + cut;
        }
        let is_farther = (head.len(), &head) > (self.head.len(), &self.head);
        if is_farther != (head.starts_with('-') || self.head.starts_with('-')) {
            f64::INFINITY
        } else {
            f64::NEG_INFINITY
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn places_and_texts_agree_at_any_depth() {
        let long = format!("1{}961.125158438", "0".repeat(497));
        for (centre, decimals) in [
            ("43.8046877", 3),
            ("0.0203", 4),
            ("-0.577", 3),
            ("7", 0),
            ("1.30637788386308069046", 19),
            (&long, 5),
        ] {
            let ruler = Ruler::around(centre, decimals, None);
            assert!((800.0..1200.0).contains(&ruler.place(centre)), "{centre:.30}");
            assert!(
                [0, 7, UNITS].into_iter().all(|offset| ruler.place(&ruler.text(offset)) == offset as f64),
                "{centre:.30}"
            );
        }
        let ruler = Ruler::around("1.306", 3, Some(1));
        assert_eq!([0, UNITS].map(|offset| ruler.text(offset)), ["1.000", "3.000"]);
        assert_eq!(Ruler::around(&long, 5, None).place("2"), f64::NEG_INFINITY);
    }
}
