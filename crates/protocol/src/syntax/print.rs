//! A tree as text: its normal form, and the calls that the exported scripts evaluate.

use std::fmt;

use super::statement::{Kind, Statement};
use super::tree::{Expr, Node};

impl Expr {
    /// From 0 for a sum up to 4 for what needs no brackets anywhere.
    pub(super) fn binding(&self) -> u8 {
        match &self.node {
            Node::Sum(_) => 0,
            Node::Product(_) => 1,
            Node::Power(_) => 2,
            Node::Call(function, _) if function.is_postfix() => 3,
            _ => 4,
        }
    }

    /// The normal form, which reads back as the same tree.
    pub fn text(&self, variable: char, index: char) -> String {
        let part = |part: &Self, binding| {
            let text = part.text(variable, index);
            if part.binding() < binding { format!("({text})") } else { text }
        };
        match &self.node {
            Node::Number(digits) => digits.clone(),
            Node::Named(named) => named.name().into(),
            Node::Variable => variable.into(),
            Node::Index => index.into(),
            Node::Sum(terms) => joined(terms, ["", "-", " + ", " - "], &|term| part(term, 1)),
            Node::Product(factors) => joined(factors, ["", "", "*", "/"], &|factor| part(factor, 2)),
            Node::Power(pair) => format!("{}^{}", part(&pair[0], 4), part(&pair[1], 4)),
            Node::Call(function, argument) if function.is_postfix() => part(argument, 4) + function.name(),
            Node::Call(function, argument) => format!("{}({})", function.name(), part(argument, 0)),
        }
    }

    /// An expression in `x` and `n` that PARI/GP and Python both read, given the functions that the
    /// scripts define. Of the user's text it holds only the digits of numbers.
    pub fn code(&self) -> String {
        match &self.node {
            Node::Number(digits) => format!(
                "exact(\"{}\")",
                digits.replace(|c: char| !c.is_ascii_digit() && !".e-".contains(c), "")
            ),
            Node::Named(named) => format!("named(\"{}\")", named.name()),
            Node::Variable => "x".into(),
            Node::Index => "n".into(),
            Node::Sum(terms) => format!("({})", joined(terms, ["", "-", " + ", " - "], &Self::code)),
            Node::Product(factors) => format!("({})", joined(factors, ["", "", " * ", " / "], &Self::code)),
            Node::Power(pair) => format!("power({}, {})", pair[0].code(), pair[1].code()),
            Node::Call(function, argument) => {
                format!("applied(\"{}\", {})", function.name(), argument.code())
            }
        }
    }
}

/// `signs` go before a first part, a first inverted one, a later part and a later inverted one.
fn joined(parts: &[(bool, Expr)], signs: [&str; 4], print: &dyn Fn(&Expr) -> String) -> String {
    let mut text = String::new();
    for (place, (is_inverted, part)) in parts.iter().enumerate() {
        text += signs[2 * usize::from(place > 0) + usize::from(*is_inverted)];
        text += &print(part);
    }
    text
}

impl fmt::Display for Statement {
    /// The normal form, without the rounding.
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.kind {
            Kind::Recurrence => write!(f, "x -> {}", self.body.text('x', 'n')),
            _ => f.write_str(&self.body.text(self.constant, self.index)),
        }
    }
}
