//! A result in the forms that other programs read. Everything written here is a number or a name
//! that the engine has put in normal form, so no text of the user's reaches a script or a cell.

mod latex;
mod script;

use crate::{Outcome, Term, digit_count};

/// A form of export.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// The result format.
    Json,
    /// The constant alone.
    Text,
    /// The constant's digits as an OEIS b-file.
    Digits,
    /// The terms as an OEIS b-file.
    BFile,
    /// The terms for a spreadsheet.
    Csv,
    /// The terms as input for PFGW.
    Pfgw,
    /// The formula, constant and terms, typeset.
    Latex,
    /// A PARI/GP script that checks the result.
    Gp,
    /// A Python script that checks the result.
    Python,
}

impl Format {
    /// Every form.
    pub const ALL: [Format; 9] = [
        Self::Json,
        Self::Text,
        Self::Digits,
        Self::BFile,
        Self::Csv,
        Self::Pfgw,
        Self::Latex,
        Self::Gp,
        Self::Python,
    ];

    /// The value of `--format`.
    pub fn name(self) -> &'static str {
        ["json", "text", "digits", "b-file", "csv", "pfgw", "latex", "gp", "python"][self as usize]
    }

    /// How a file's name ends.
    pub fn suffix(self) -> &'static str {
        [".json", ".txt", "-digits.txt", "-terms.txt", ".csv", "-pfgw.txt", ".tex", ".gp", ".py"]
            [self as usize]
    }

    /// Whether `outcome` has what this form needs.
    pub fn suits(self, outcome: &Outcome) -> bool {
        let has_terms = !outcome.terms.is_empty();
        match self {
            Self::Json => true,
            Self::Text => outcome.constant.is_some(),
            Self::Digits => outcome.constant.as_ref().is_some_and(|constant| !constant.contains('/')),
            Self::BFile | Self::Csv | Self::Pfgw => has_terms,
            Self::Latex | Self::Gp | Self::Python => has_terms && outcome.formula.is_some(),
        }
    }

    /// The export, if this form [suits](Self::suits) `outcome`.
    pub fn write(self, outcome: &Outcome) -> Option<String> {
        if !self.suits(outcome) {
            return None;
        }
        let lines = |line: fn(&Term) -> String| outcome.terms.iter().map(line).collect::<String>();
        Some(match self {
            Self::Json => outcome.to_json(),
            Self::Text => format!("{}\n", outcome.constant.as_ref()?),
            Self::Digits => digit_b_file(outcome.constant.as_ref()?),
            Self::BFile => lines(|term| format!("{} {}\n", term.n, term.value)),
            Self::Csv => "n,value,digits,status\r\n".to_owned() + &lines(csv_row),
            Self::Pfgw => lines(|term| format!("{}\n", term.value)),
            Self::Latex => latex::write(outcome, outcome.formula.as_ref()?),
            Self::Gp => script::gp(outcome, outcome.formula.as_ref()?),
            Self::Python => script::python(outcome, outcome.formula.as_ref()?),
        })
    }
}

/// The first index is the number of digits before the point, as in the OEIS.
fn digit_b_file(constant: &str) -> String {
    let (mantissa, scale) = constant.split_once('e').unwrap_or((constant, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits = format!("{whole}{fraction}");
    let zeros = (digits.len() - digits.trim_start_matches('0').len()).min(digits.len() - 1);
    let offset = whole.len() as i64 - zeros as i64 + scale.parse().unwrap_or(0);
    digits.chars().skip(zeros).zip(offset..).map(|(digit, index)| format!("{index} {digit}\n")).collect()
}

/// Spreadsheets round numbers of more than 15 digits. An apostrophe keeps one as text at any length,
/// where the formula `="…"` fails from 256 digits on.
fn csv_row(term: &Term) -> String {
    let digits = digit_count(&term.value);
    format!(
        "{},{}{},{digits},{}\r\n",
        term.n,
        if digits > 15 { "'" } else { "" },
        term.value,
        term.status.name()
    )
}

/// A polynomial as it is written out: for each monomial its sign, its coefficient's size and its
/// degree, with no zero terms, no leading plus and no factor of 1.
pub fn monomials(coefficients: &str) -> Vec<(&'static str, &str, usize)> {
    let mut written = Vec::new();
    let all: Vec<&str> = coefficients.split(',').map(str::trim).collect();
    for (coefficient, degree) in all.iter().zip((0..all.len()).rev()) {
        let size = coefficient.trim_start_matches(['-', '+']);
        if size != "0" || (degree == 0 && written.is_empty()) {
            let sign = if coefficient.starts_with('-') {
                "-"
            } else if written.is_empty() {
                ""
            } else {
                "+"
            };
            written.push((sign, if size == "1" && degree > 0 { "" } else { size }, degree));
        }
    }
    written
}
