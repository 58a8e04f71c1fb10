//! The syntax tree.

/// A number that has a name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Named {
    /// π.
    Pi,
    /// Euler's number.
    E,
    /// The golden ratio.
    Phi,
}

/// A function of one argument.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "the names are the usual ones")]
pub enum Function {
    Sqrt,
    Exp,
    Ln,
    Abs,
    Floor,
    Ceil,
    /// floor(x + 1/2).
    Round,
    /// x − floor(x).
    Frac,
    /// The k-th prime, from prime(1) = 2.
    Prime,
    Fib,
    Factorial,
    DoubleFactorial,
    /// The product of the primes up to k.
    Primorial,
}

impl Named {
    /// As it is typed.
    pub fn name(self) -> &'static str {
        ["pi", "e", "phi"][self as usize]
    }
}

impl Function {
    /// As it is typed, before its argument or after it.
    pub fn name(self) -> &'static str {
        ["sqrt", "exp", "ln", "abs", "floor", "ceil", "round", "frac", "prime", "fib", "!", "!!", "#"]
            [self as usize]
    }

    /// Whether its sign follows its argument.
    pub fn is_postfix(self) -> bool {
        self as usize >= Self::Factorial as usize
    }
}

/// An operation and its operands. Sums and products are flat, so only brackets make a tree deep.
#[derive(Clone, Debug, PartialEq)]
pub enum Node {
    /// In a formula, digits with perhaps a point and `e-5`. In a number, as it was written.
    Number(String),
    /// π, e or φ.
    Named(Named),
    /// The constant of a closed form, or x_n in a recurrence.
    Variable,
    /// n.
    Index,
    /// Each term, and whether it is subtracted.
    Sum(Vec<(bool, Expr)>),
    /// Each factor, and whether it divides. The first does not.
    Product(Vec<(bool, Expr)>),
    /// The base and the exponent.
    Power(Box<[Expr; 2]>),
    /// A function and its argument.
    Call(Function, Box<Expr>),
}

/// A node with its place in the text.
#[derive(Clone, Debug)]
pub struct Expr {
    /// What it computes.
    pub node: Node,
    /// The character at which it, or its sign, stands, counted from 0.
    pub at: usize,
}

impl PartialEq for Expr {
    fn eq(&self, other: &Self) -> bool {
        self.node == other.node
    }
}

impl Node {
    pub(super) fn at(self, at: usize) -> Expr {
        Expr { node: self, at }
    }
}

impl Expr {
    pub(super) fn number(digits: &str, at: usize) -> Self {
        Node::Number(digits.into()).at(at)
    }

    pub(super) fn power(self, exponent: Self, at: usize) -> Self {
        Node::Power(Box::new([self, exponent])).at(at)
    }

    pub(super) fn call(self, function: Function, at: usize) -> Self {
        Node::Call(function, Box::new(self)).at(at)
    }

    pub(super) fn over(self, divisor: Self) -> Self {
        let at = self.at;
        Node::Product(vec![(false, self), (true, divisor)]).at(at)
    }

    /// Whether this node, or any below it, passes `test`.
    pub fn any(&self, test: &dyn Fn(&Node) -> bool) -> bool {
        test(&self.node)
            || match &self.node {
                Node::Sum(parts) | Node::Product(parts) => parts.iter().any(|(_, part)| part.any(test)),
                Node::Power(pair) => pair.iter().any(|part| part.any(test)),
                Node::Call(_, argument) => argument.any(test),
                _ => false,
            }
    }

    /// Whether it has neither the index nor the variable.
    pub fn is_closed(&self) -> bool {
        !self.any(&|node| matches!(node, Node::Variable | Node::Index))
    }

    /// Whether it is made of sums, quotients by numbers and whole powers.
    pub fn is_polynomial(&self) -> bool {
        let is_whole = |expr: &Self| matches!(&expr.node, Node::Number(text) if !text.contains(['.', 'e']));
        !self.any(&|node| match node {
            Node::Named(_) | Node::Call(..) => true,
            Node::Power(pair) => !is_whole(&pair[1]),
            Node::Product(parts) => parts.iter().any(|(divides, part)| *divides && !part.is_closed()),
            _ => false,
        })
    }

    /// Whether it plainly needs no rounding. A polynomial's value must be whole, or is refused.
    pub fn is_whole(&self) -> bool {
        self.is_polynomial()
            || matches!(self.node, Node::Call(Function::Floor | Function::Ceil | Function::Round, _))
            || !self.any(&|node| match node {
                Node::Number(digits) => digits.contains(['.', '-']),
                Node::Product(factors) => factors.iter().any(|(divides, _)| *divides),
                Node::Named(_) | Node::Call(Function::Sqrt | Function::Exp | Function::Ln, _) => true,
                _ => false,
            })
    }
}
