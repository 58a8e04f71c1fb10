//! Formulas, set in MathML.

use primeloom_protocol::export::monomials;
use primeloom_protocol::{FormulaSpec, Rounding, shorten};
use yew::prelude::*;

/// Only the first monomials of a long polynomial are set.
const MONOMIALS: usize = 8;

fn mi(name: &'static str) -> Html {
    html! { <mi>{ name }</mi> }
}

fn mn(number: &str) -> Html {
    html! { <mn>{ shorten(number, 21) }</mn> }
}

fn mo(sign: &'static str) -> Html {
    html! { <mo>{ sign }</mo> }
}

fn row<const N: usize>(parts: [Html; N]) -> Html {
    html! { <mrow>{ for parts }</mrow> }
}

fn sup(base: Html, exponent: Html) -> Html {
    html! { <msup>{ base }{ exponent }</msup> }
}

fn x(index: Html) -> Html {
    html! { <msub>{ mi("x") }{ index }</msub> }
}

fn xn() -> Html {
    x(mi("n"))
}

fn xn_to(exponent: Html) -> Html {
    html! { <msubsup>{ mi("x") }{ mi("n") }{ exponent }</msubsup> }
}

fn fenced(left: &'static str, inner: Html, right: &'static str) -> Html {
    row([mo(left), inner, mo(right)])
}

/// Brackets round something no taller than a letter.
fn bracketed(inner: Html) -> Html {
    html! { <mrow><mo stretchy="false">{ "(" }</mo>{ inner }<mo stretchy="false">{ ")" }</mo></mrow> }
}

fn rounded(formula: &FormulaSpec, inner: Html) -> Html {
    let rounded = match formula.rounding {
        _ if formula.family == "polynomial" => inner,
        Rounding::Nearest => row([html! { <mi>{ "round" }</mi> }, mo("\u{2061}"), fenced("(", inner, ")")]),
        Rounding::Floor => fenced("⌊", inner, "⌋"),
        Rounding::Ceiling => fenced("⌈", inner, "⌉"),
    };
    if formula.add == 0 {
        rounded
    } else {
        row([
            rounded,
            mo(if formula.add < 0 { "−" } else { "+" }),
            mn(&formula.add.unsigned_abs().to_string()),
        ])
    }
}

/// The pieces of |P(n)|, between which a line may break.
fn polynomial(coefficients: &str) -> Vec<Html> {
    let all = monomials(coefficients);
    let mut pieces: Vec<Html> = all
        .iter()
        .take(MONOMIALS)
        .enumerate()
        .map(|(place, &(sign, size, degree))| {
            html! {
                <>
                    if !sign.is_empty() { <mo form={(place > 0).then_some("infix")}>{ if sign == "-" { "−" } else { "+" } }</mo> }
                    if let Some((top, bottom)) = size.split_once('/') { <mfrac>{ mn(top) }{ mn(bottom) }</mfrac> } else if !size.is_empty() { { mn(size) } }
                    if degree == 1 { { mi("n") } } else if degree > 1 { { sup(mi("n"), mn(&degree.to_string())) } }
                </>
            }
        })
        .collect();
    pieces.extend((all.len() > MONOMIALS).then(|| html! { <><mo form="infix">{ "+" }</mo>{ mi("…") }</> }));
    pieces
}

/// What is rounded to give term n, and for a recurrence without a closed form, x_(n+1).
fn parts(formula: &FormulaSpec) -> (Html, Option<Html>) {
    let parameter =
        |symbol| formula.parameter().filter(|text| !text.is_empty()).map_or(mi(symbol), |text| mn(&text));
    let times = |left, right| row([left, mo("⋅"), right]);
    let floor = || fenced("⌊", xn(), "⌋");
    match formula.family.as_str() {
        "power" => {
            let is_whole =
                formula.exponent.as_ref().is_none_or(|text| text.bytes().all(|byte| byte.is_ascii_digit()));
            let base = if is_whole { parameter("e") } else { bracketed(parameter("e")) };
            (sup(mi("c"), sup(base, mi("n"))), None)
        }
        "geometric" => (sup(mi("c"), mi("n")), None),
        "monomial" => (times(mi("c"), sup(mi("n"), parameter("k"))), None),
        "self-power" => (times(mi("c"), sup(mi("n"), mi("n"))), None),
        "digits" => (times(mi("c"), sup(parameter("b"), mi("n"))), None),
        "double-exponential" => (sup(mn("2"), sup(mi("c"), mi("n"))), None),
        "sylvester" => (xn(), Some(row([xn_to(mn("2")), mo("−"), xn(), mo("+"), mn("1")]))),
        "tower" => (xn(), Some(sup(mn("2"), xn()))),
        "buenos-aires" => {
            (xn(), Some(row([floor(), fenced("(", row([xn(), mo("−"), floor(), mo("+"), mn("1")]), ")")])))
        }
        _ => (fenced("|", row([mi("P"), bracketed(mi("n"))]), "|"), None),
    }
}

#[derive(PartialEq, Properties)]
pub struct Props {
    pub formula: FormulaSpec,
    /// Only the expression that says most, for a card.
    #[prop_or_default]
    pub brief: bool,
}

#[component]
pub fn Equation(Props { formula, brief }: &Props) -> Html {
    let (inner, step) = parts(formula);
    let equal = |left, right| row([left, mo("="), right]);
    let step = step.map(|step| equal(x(row([mi("n"), mo("+"), mn("1")])), step));
    let term = rounded(formula, inner);
    let pieces = formula.coefficients.as_deref().filter(|text| !text.is_empty()).map(polynomial);
    let mut clauses: Vec<Vec<Html>> = Vec::new();
    if *brief {
        clauses.push(pieces.filter(|pieces| pieces.len() == 3).unwrap_or_else(|| vec![step.unwrap_or(term)]));
    } else {
        clauses.push(vec![equal(row([mi("a"), bracketed(mi("n"))]), term)]);
        clauses.extend(step.into_iter().flat_map(|step| [vec![equal(x(mn("0")), mi("c"))], vec![step]]));
        clauses.extend(pieces.map(|pieces| {
            [vec![html! { <>{ mi("P") }{ bracketed(mi("n")) }<mo form="infix">{ "=" }</mo></> }], pieces]
                .concat()
        }));
        clauses.push(vec![row([mi("n"), mo("≥"), mn(&formula.first.to_string().replace('-', "−"))])]);
    }
    html! {
        <span class="equation">
            for clause in clauses {
                <span>for piece in clause { <math>{ piece }</math> }</span>
            }
        </span>
    }
}

/// An end of a record's range: an integer, or one of the form `a^b+c`.
fn end(text: &str) -> Html {
    match text.split_once('^').and_then(|(base, rest)| Some((base, rest.split_once('+')?))) {
        Some((base, (exponent, rest))) => row([sup(mn(base), mn(exponent)), mo("+"), mn(rest)]),
        None => mn(text),
    }
}

/// The range `LOW..HIGH` of a record's constant, and its first index.
pub fn bounds(start: &str, first: i64) -> Html {
    let (low, high) = start.split_once("..").unwrap_or((start, "∞"));
    html! {
        <span class="equation">
            <math>{ row([end(low), mo("≤"), mi("c"), mo("<"), end(high)]) }</math>
            <math>{ row([mi("n"), mo("≥"), mn(&first.to_string())]) }</math>
        </span>
    }
}
