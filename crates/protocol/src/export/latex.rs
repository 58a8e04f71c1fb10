//! A result as a LaTeX document.

use std::fmt::Write;

use crate::{FormulaSpec, Outcome, Rounding, digit_count, shorten};

pub(super) fn write(outcome: &Outcome, formula: &FormulaSpec) -> String {
    let mut out =
        String::from("\\documentclass{article}\n\\usepackage{amsmath,longtable}\n\\begin{document}\n");
    let _ = writeln!(out, "\\[ {} \\]", equation(formula));
    if let Some(constant) = &outcome.constant {
        let (mantissa, scale) = constant
            .split_once('e')
            .map_or((constant.as_str(), String::new()), |(m, e)| (m, format!("$\\times10^{{{e}}}$")));
        // TeX reads a line at a time into a small buffer, and cannot break a run of digits.
        let lines: Vec<_> = mantissa.as_bytes().chunks(60).map(String::from_utf8_lossy).collect();
        let _ = writeln!(
            out,
            "\\begin{{flushleft}}\n$c={{}}$\\ttfamily\n{}{scale}\n\\end{{flushleft}}",
            lines.join("\\allowbreak\n")
        );
    }
    out.push_str("\\begin{longtable}{rlrl}\n$n$ & $a(n)$ & digits & status \\\\ \\hline\n");
    for term in &outcome.terms {
        let value = shorten(&term.value, 41).replace('…', "\\ldots ");
        let _ = writeln!(
            out,
            "${}$ & ${value}$ & {} & {} \\\\",
            term.n,
            digit_count(&term.value),
            term.status.name().replace('-', " ")
        );
    }
    out + "\\end{longtable}\n\\end{document}\n"
}

fn equation(formula: &FormulaSpec) -> String {
    let parameter = formula.parameter().unwrap_or_default();
    let recurrence = |step: &str| ("x_n".to_owned(), format!(",\\quad x_0 = c,\\quad x_{{n+1}} = {step}"));
    let (x, rule) = match formula.family.as_str() {
        "power" => recurrence(&format!("x_n^{{{parameter}}}")),
        "sylvester" => recurrence("x_n^2 - x_n + 1"),
        "tower" => recurrence("2^{x_n}"),
        "buenos-aires" => recurrence("\\lfloor x_n \\rfloor (x_n - \\lfloor x_n \\rfloor + 1)"),
        "geometric" => ("c^n".into(), String::new()),
        "monomial" => (format!("c\\,n^{{{parameter}}}"), String::new()),
        "self-power" => ("c\\,n^n".into(), String::new()),
        "digits" => (format!("c \\cdot {parameter}^n"), String::new()),
        "double-exponential" => ("2^{c^n}".into(), String::new()),
        _ => (polynomial(&parameter), String::new()),
    };
    let rounded = match formula.rounding {
        _ if formula.coefficients.is_some() => format!("\\left| {x} \\right|"),
        Rounding::Nearest => format!("\\left\\lfloor {x} + \\tfrac12 \\right\\rfloor"),
        Rounding::Floor => format!("\\left\\lfloor {x} \\right\\rfloor"),
        Rounding::Ceiling => format!("\\left\\lceil {x} \\right\\rceil"),
    };
    let add = if formula.add == 0 { String::new() } else { format!(" {:+}", formula.add) };
    format!("a(n) = {rounded}{add}{rule}")
}

fn polynomial(coefficients: &str) -> String {
    let monomials = super::monomials(coefficients).into_iter().map(|(sign, size, degree)| {
        let size =
            size.split_once('/').map_or(size.into(), |(top, bottom)| format!("\\tfrac{{{top}}}{{{bottom}}}"));
        let power = match degree {
            0 => String::new(),
            1 => "n".into(),
            _ => format!("n^{{{degree}}}"),
        };
        format!("{sign}{size}{power}")
    });
    monomials.collect::<Vec<_>>().join(" ")
}
