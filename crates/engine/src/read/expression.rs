//! Exact arithmetic on `+ - * / ^`, brackets, factorials `n!` and primorials `n#`.
//!
//! Each operation is refused before it is done if its result would be too long, and all of one input
//! shares a budget, so no input takes more than a moment.

use dashu_int::ops::BitTest;
use dashu_int::{IBig, UBig};
use dashu_ratio::Relaxed;
use primeloom_protocol::{Cause, Problem};

use super::Decimal;
use super::text::is_digits;
use crate::limits::{MAX_DEPTH, MAX_TERM_BITS, MAX_TERM_DIGITS};
use crate::prime::odd_primes;
use crate::real::size_of;

/// The most bits above and below the bar together: a longest term with as many decimals.
const MAX_VALUE_BITS: u64 = 3 * MAX_TERM_BITS as u64;

/// The bits that all the results of one input may add up to.
pub struct Budget(u64);

impl Default for Budget {
    fn default() -> Self {
        Self(40 * MAX_VALUE_BITS)
    }
}

pub fn evaluate(text: &str, budget: &mut Budget) -> Result<Relaxed, Problem> {
    let mut parser = Parser { rest: text.trim_start(), depth: 0, budget };
    let value = parser.sum()?;
    if parser.rest.is_empty() { Ok(value) } else { Err(parser.unexpected()) }
}

struct Parser<'a> {
    rest: &'a str,
    depth: usize,
    budget: &'a mut Budget,
}

impl Parser<'_> {
    fn unexpected(&self) -> Problem {
        match self.rest.chars().next() {
            Some(found) => {
                let near: String = self.rest.chars().take(16).collect();
                Cause::Character { found: &found.escape_debug(), near: &near.replace(char::is_control, " ") }
                    .problem()
            }
            None => Cause::Unfinished.problem(),
        }
    }

    fn take(&mut self, signs: &[&str]) -> bool {
        signs
            .iter()
            .find_map(|sign| self.rest.strip_prefix(sign))
            .map(|rest| self.rest = rest.trim_start())
            .is_some()
    }

    /// Makes room for a result of `bits` bits.
    fn afford(&mut self, bits: u64) -> Result<(), Problem> {
        if bits > MAX_VALUE_BITS {
            return Err(Cause::TooLarge { digits: &MAX_TERM_DIGITS }.problem());
        }
        self.budget.0 = self.budget.0.checked_sub(bits).ok_or_else(|| Cause::TooMuchArithmetic.problem())?;
        Ok(())
    }

    fn sum(&mut self) -> Result<Relaxed, Problem> {
        let mut value = self.product()?;
        loop {
            let subtract = self.take(&["-"]);
            if !subtract && !self.take(&["+"]) {
                return Ok(value);
            }
            let other = self.product()?;
            let denominators = (value.denominator().bit_len() + other.denominator().bit_len()) as u64;
            self.afford(size_of(&value).max(size_of(&other)) + denominators)?;
            value = if subtract { value - other } else { value + other };
        }
    }

    fn product(&mut self) -> Result<Relaxed, Problem> {
        let mut value = self.signed()?;
        loop {
            let divide = self.take(&["/", "÷", "⁄"]);
            if !divide && !self.take(&["*", "×", "·", "⋅"]) {
                return Ok(value);
            }
            let other = self.signed()?;
            self.afford(size_of(&value) + size_of(&other))?;
            if divide && other.is_zero() {
                return Err(Cause::DivisionByZero.problem());
            }
            value = if divide { value / other } else { value * other };
        }
    }

    /// Every nesting passes through here.
    fn signed(&mut self) -> Result<Relaxed, Problem> {
        self.depth += 1;
        if self.depth > MAX_DEPTH {
            return Err(Cause::TooDeep { most: &MAX_DEPTH }.problem());
        }
        let value = if self.take(&["-"]) {
            -self.signed()?
        } else if self.take(&["+"]) {
            self.signed()?
        } else {
            self.power()?
        };
        self.depth -= 1;
        Ok(value)
    }

    fn power(&mut self) -> Result<Relaxed, Problem> {
        let base = self.postfix()?;
        if !self.take(&["^", "**"]) {
            return Ok(base);
        }
        let exponent = integer(self.signed()?).ok_or_else(|| Cause::FractionalPower.problem())?;
        if base.is_zero() && exponent < IBig::ZERO {
            return Err(Cause::DivisionByZero.problem());
        }
        let exponent = i32::try_from(exponent).unwrap_or(i32::MAX);
        self.afford((size_of(&base).max(2) - 1).saturating_mul(exponent.unsigned_abs().into()))?;
        Ok(base.pow(exponent as isize))
    }

    fn postfix(&mut self) -> Result<Relaxed, Problem> {
        let value = self.atom()?;
        let factorial = self.take(&["!"]);
        if !factorial && !self.take(&["#"]) {
            return Ok(value);
        }
        let n = integer(value)
            .and_then(|n| UBig::try_from(n).ok())
            .ok_or_else(|| Cause::FractionalPower.problem())?;
        let n = u32::try_from(n).unwrap_or(u32::MAX);
        self.afford(u64::from(n) * if factorial { u64::from(n.max(2).ilog2()) } else { 2 })?;
        let factors: Vec<u32> = if factorial {
            (2..=n).collect()
        } else {
            (2..=n.min(2)).chain(odd_primes(n).iter().copied()).collect()
        };
        Ok(product(&factors).into())
    }

    fn atom(&mut self) -> Result<Relaxed, Problem> {
        if self.take(&["(", "{"]) {
            let value = self.sum()?;
            return if self.take(&[")", "}"]) { Ok(value) } else { Err(self.unexpected()) };
        }
        let (literal, rest) = self.rest.split_at(literal_length(self.rest));
        // Sized from its text first, as reading it is the expense.
        self.afford(literal.len() as u64 * 10 / 3)?;
        let decimal = Decimal::read(literal)?.ok_or_else(|| self.unexpected())?;
        self.afford(decimal.to_string().len() as u64 * 10 / 3)?;
        self.rest = rest.trim_start();
        let [value, _] = decimal.ends();
        Ok(value)
    }
}

/// Digits and their separators, then perhaps `e5`. A space continues a number only before a group of
/// three, so that `1 1/2` is refused and not read as 11/2.
fn literal_length(text: &str) -> usize {
    let digits_from = |at: usize| text[at..].bytes().take_while(u8::is_ascii_digit).count();
    let mut end = 0;
    while let Some(&byte) = text.as_bytes().get(end) {
        let separates = end > 0
            && (b",_".contains(&byte) && digits_from(end + 1) > 0
                || byte == b' ' && digits_from(end + 1) == 3);
        if !(byte.is_ascii_digit() || byte == b'.' || separates) {
            break;
        }
        end += 1;
    }
    let power =
        text[end..].strip_prefix(['e', 'E']).map(|rest| rest.strip_prefix(['+', '-']).unwrap_or(rest));
    match power.map(|rest| text.len() - rest.len()) {
        Some(at) if end > 0 && text.get(at..=at).is_some_and(is_digits) => at + digits_from(at),
        _ => end,
    }
}

pub fn integer(value: Relaxed) -> Option<IBig> {
    Some(value.floor()).filter(|floor| floor * value.denominator() == *value.numerator())
}

/// By halves, so that the long multiplications are few.
fn product(factors: &[u32]) -> UBig {
    if factors.len() <= 16 {
        return factors.iter().map(|&factor| UBig::from(factor)).product();
    }
    let (left, right) = factors.split_at(factors.len() / 2);
    product(left) * product(right)
}
