//! A tree as it is typeset. LaTeX and MathML are both written from this.

use super::tree::{Expr, Function, Named, Node};

/// A box of mathematics.
#[derive(Clone, Debug, PartialEq)]
pub enum Layout {
    /// Digits.
    Number(String),
    /// In italics.
    Letter(char),
    /// A function's name, upright.
    Name(&'static str),
    /// An operator or a relation.
    Sign(char),
    /// Side by side.
    Row(Vec<Layout>),
    /// A base and its exponent.
    Raised(Box<[Layout; 2]>),
    /// A base and its subscript.
    Lowered(Box<[Layout; 2]>),
    /// One above the other.
    Fraction(Box<[Layout; 2]>),
    /// Under a root sign.
    Root(Box<Layout>),
    /// Between two brackets.
    Fenced(char, Box<Layout>, char),
}

/// What stands for the variable and for the index.
pub struct Letters {
    /// The constant, x_n, or a value of either.
    pub variable: Layout,
    /// The index.
    pub index: Layout,
}

impl Layout {
    /// Between `open` and `close`.
    pub fn fenced(self, open: char, close: char) -> Self {
        Self::Fenced(open, Box::new(self), close)
    }

    /// With a subscript.
    pub fn subscript(self, subscript: Self) -> Self {
        Self::Lowered(Box::new([self, subscript]))
    }

    /// As the argument of `function`.
    pub fn inside(self, function: Function) -> Self {
        match function {
            Function::Sqrt => Self::Root(Box::new(self)),
            Function::Abs => self.fenced('|', '|'),
            Function::Floor => self.fenced('⌊', '⌋'),
            Function::Ceil => self.fenced('⌈', '⌉'),
            _ if function.is_postfix() => Self::Row(vec![self, Self::Name(function.name())]),
            _ => Self::Row(vec![Self::Name(function.name()), self.fenced('(', ')')]),
        }
    }

    /// Whether brackets round it must grow.
    pub fn is_tall(&self) -> bool {
        match self {
            Self::Row(parts) => parts.iter().any(Self::is_tall),
            Self::Fenced(_, inner, _) | Self::Root(inner) => inner.is_tall(),
            Self::Raised(pair) => pair[0].is_tall() || matches!(pair[1], Self::Raised(_)),
            Self::Fraction(_) => true,
            _ => false,
        }
    }
}

impl Expr {
    /// Its boxes.
    pub fn layout(&self, letters: &Letters) -> Layout {
        self.set(letters, false, 0)
    }

    /// In an exponent, fractions take a slash. What binds less than `binding` gets brackets.
    fn set(&self, letters: &Letters, is_raised: bool, binding: u8) -> Layout {
        let part = |part: &Self, binding| part.set(letters, is_raised, binding);
        let layout = match &self.node {
            Node::Number(digits) => match digits.split_once('e') {
                Some((mantissa, power)) => {
                    let ten = Layout::Raised(Box::new([
                        Layout::Number("10".into()),
                        Layout::Number(power.replace('-', "−")),
                    ]));
                    Layout::Row(vec![Layout::Number(mantissa.into()), Layout::Sign('×'), ten])
                        .fenced('(', ')')
                }
                None => Layout::Number(digits.clone()),
            },
            Node::Named(named) => Layout::Letter(match named {
                Named::Pi => 'π',
                Named::E => 'e',
                Named::Phi => 'φ',
            }),
            Node::Variable => letters.variable.clone(),
            Node::Index => letters.index.clone(),
            Node::Sum(terms) => {
                let mut row = Vec::new();
                for (subtracts, term) in terms {
                    row.extend((*subtracts || !row.is_empty()).then_some(Layout::Sign(if *subtracts {
                        '−'
                    } else {
                        '+'
                    })));
                    row.push(part(term, 1));
                }
                Layout::Row(row)
            }
            Node::Product(factors) => {
                // With many divisions, stacking them would nest without bound.
                let stacks = !is_raised && factors.iter().filter(|(divides, _)| *divides).count() < 3;
                let mut row = Vec::new();
                for (place, (divides, factor)) in factors.iter().enumerate() {
                    if *divides && stacks {
                        row = vec![Layout::Fraction(Box::new([Layout::Row(row), part(factor, 0)]))];
                        continue;
                    }
                    let follows_number = place == 1 && matches!(factors[0].1.node, Node::Number(_))
                        || matches!(row[..], [Layout::Fraction(_)]);
                    let base = if let Node::Power(pair) = &factor.node { &pair[0] } else { factor };
                    let is_plain = follows_number && (base.node == Node::Index || base.binding() == 0);
                    row.extend((place > 0 && (*divides || !is_plain)).then_some(Layout::Sign(if *divides {
                        '/'
                    } else {
                        '⋅'
                    })));
                    let is_numerator = stacks && place == 0 && factors[1].0;
                    row.push(part(factor, if is_numerator { 0 } else { 2 }));
                }
                Layout::Row(row)
            }
            Node::Power(pair) => Layout::Raised(Box::new([part(&pair[0], 4), pair[1].set(letters, true, 0)])),
            Node::Call(function, argument) => {
                part(argument, if function.is_postfix() { 4 } else { 0 }).inside(*function)
            }
        };
        if self.binding() < binding { layout.fenced('(', ')') } else { layout }
    }
}
