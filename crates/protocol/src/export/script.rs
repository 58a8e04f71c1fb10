//! Scripts that recompute a result from its constant, in programs that share no code with ours.

use crate::{FormulaSpec, Outcome, digit_count};

/// Both scripts read the same settings, as `NAME = value` lines.
fn settings(outcome: &Outcome, formula: &FormulaSpec) -> Vec<(&'static str, String)> {
    let text = |value: &str| format!("\"{value}\"");
    let pattern: String =
        outcome.terms.iter().map(|term| if term.status.is_prime() { 'p' } else { 'c' }).collect();
    let last = outcome.terms.last().map_or("", |term| term.value.trim_start_matches('-'));
    let longest = outcome.terms.iter().map(|term| digit_count(&term.value)).max().unwrap_or(1);
    vec![
        ("CONSTANT", text(outcome.constant.as_deref().unwrap_or("0"))),
        ("FAMILY", text(&formula.family)),
        ("PARAMETER", text(&formula.parameter().unwrap_or_else(|| "0".into()))),
        ("ROUNDING", text(formula.rounding.name())),
        ("ADD", formula.add.to_string()),
        ("FIRST", formula.first.to_string()),
        ("PATTERN", text(&pattern)),
        ("LAST_DIGITS", text(&last[last.len().saturating_sub(18)..])),
        ("LONGEST", longest.to_string()),
    ]
}

/// Puts the settings in place of the example values that make `template` a program of its own.
fn fill(template: &str, end: &str, settings: &[(&str, String)]) -> String {
    let line = |line: &str| match settings
        .iter()
        .find(|(name, _)| line.strip_prefix(name).is_some_and(|rest| rest.starts_with(" = ")))
    {
        Some((name, value)) => format!("{name} = {value}{end}\n"),
        None => format!("{line}\n"),
    };
    template.lines().map(line).collect()
}

pub(super) fn gp(outcome: &Outcome, formula: &FormulaSpec) -> String {
    fill(include_str!("check.gp"), ";", &settings(outcome, formula))
}

pub(super) fn python(outcome: &Outcome, formula: &FormulaSpec) -> String {
    fill(include_str!("check.py"), "", &settings(outcome, formula))
}
