//! The terms for a spreadsheet.

use crate::{Outcome, digit_count};

/// A cell holds 32,767 characters, of which one may be an apostrophe.
const CELL: usize = 32_760;

/// Spreadsheets round numbers of more than 15 digits. An apostrophe keeps one as text at any length,
/// where the formula `="…"` fails from 256 digits on. A longer term goes on in further columns, and the
/// first line tells a spreadsheet that expects semicolons to split at commas.
pub(super) fn write(outcome: &Outcome) -> String {
    let continued = outcome.terms.iter().map(|term| (term.value.len() - 1) / CELL).max().unwrap_or(0);
    // The apostrophe also keeps a name from being run as a formula.
    let name = outcome.name.as_ref().map(|name| {
        format!(
            ",\"{}{}\"",
            if name.starts_with(char::is_alphabetic) { "" } else { "'" },
            name.replace('"', "\"\"")
        )
    });
    let mut out = format!(
        "sep=,\r\nn,value,digits,status{}{}\r\n",
        ",continued".repeat(continued),
        if name.is_some() { ",name" } else { "" }
    );
    for term in &outcome.terms {
        let (digits, length) = (digit_count(&term.value), term.value.len());
        let cell = |part: usize| match &term.value[length.min(part * CELL)..length.min((part + 1) * CELL)] {
            text if digits > 15 && !text.is_empty() => format!("'{text}"),
            text => text.into(),
        };
        let rest: String = (1..=continued).map(|part| format!(",{}", cell(part))).collect();
        out += &format!(
            "{},{},{digits},{}{rest}{}\r\n",
            term.n,
            cell(0),
            term.standing(),
            name.as_deref().unwrap_or_default()
        );
    }
    out
}
