//! The cleaning that every reader begins with.

use primeloom_protocol::syntax;

/// A row that begins with one of these is damaged, and must not pass for a comment.
const SPREADSHEET_ERRORS: [&str; 7] = ["#N/A", "#DIV/0!", "#VALUE!", "#VALEUR!", "#REF!", "#NUM!", "#NAME?"];

/// The lines that hold something, trimmed, with plain spaces, without comments and code fences, and
/// with backslash continuations joined.
pub fn lines(text: &str) -> Vec<String> {
    let plain: String = text
        .replace("\r\n", "\n")
        .chars()
        .filter_map(|character| match character {
            '\n' | '\r' | '\u{b}' | '\u{c}' | '\u{85}' | '\u{2028}' | '\u{2029}' => Some('\n'),
            '\u{ad}'
            | '\u{1a}'
            | '\u{200b}'..='\u{200f}'
            | '\u{202a}'..='\u{202e}'
            | '\u{2060}'
            | '\u{feff}' => None,
            '\t' => Some('\t'),
            '−' | '–' => Some('-'),
            '’' => Some('\''),
            '“' | '”' => Some('"'),
            _ if character.is_whitespace() => Some(' '),
            _ => Some(character),
        })
        .collect();
    let plain = plain_notation(&unbroken_cells(&plain));
    if let Some(entry) = oeis_entry(&plain) {
        return entry;
    }
    let mut lines: Vec<String> = Vec::new();
    let mut continued = false;
    for line in plain.lines().map(str::trim) {
        let is_comment = ["#", "//", "```"].iter().any(|mark| line.starts_with(mark));
        // Such as a row of units under a heading.
        let is_blank_row = line.contains('-')
            && line.contains([',', ';', '\t'])
            && line.chars().all(|c| "-,;\t \"".contains(c));
        if line.is_empty()
            || is_blank_row
            || is_comment && !SPREADSHEET_ERRORS.iter().any(|error| line.starts_with(error))
        {
            continue;
        }
        // A primorial's sign touches its number; a comment's does not.
        let line =
            [" #", "\t#"].iter().fold(line, |line, mark| line.split(mark).next().unwrap_or(line)).trim_end();
        let content = line.trim_end_matches('\\').trim_end();
        match lines.last_mut() {
            Some(last) if continued => last.push_str(content),
            _ => lines.push(content.into()),
        }
        continued = content.len() < line.len();
    }
    lines
}

/// `text` with superscripts as `^{…}`, and LaTeX's signs of multiplication as `*`.
fn plain_notation(text: &str) -> String {
    let raised = |character| {
        "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻"
            .chars()
            .zip("0123456789+-".chars())
            .find_map(|(from, to)| (from == character).then_some(to))
    };
    let (mut out, mut is_raised) = (String::with_capacity(text.len()), false);
    for character in text.replace("\\cdots", "…").replace("\\cdot", "*").replace("\\times", "*").chars() {
        let plain = if character.is_ascii() { None } else { raised(character) };
        if plain.is_some() != is_raised {
            is_raised = !is_raised;
            out += if is_raised { "^{" } else { "}" };
        }
        out.push(plain.unwrap_or(character));
    }
    if is_raised { out + "}" } else { out }
}

/// `text` without the line breaks inside a table's quoted cells. Digits that one splits are joined.
fn unbroken_cells(text: &str) -> String {
    let is_edge = |character: Option<char>| character.is_none_or(|character| ",;\t\n".contains(character));
    let (mut out, mut rest) = (String::with_capacity(text.len()), text);
    while let Some((before, after)) = rest.split_once('"') {
        out += before;
        // A doubled quote stands inside the cell.
        let mut length = after.find('"');
        while let Some(at) = length.filter(|&at| after[at + 1..].starts_with('"')) {
            length = after[at + 2..].find('"').map(|more| at + 2 + more);
        }
        let Some(length) = length else { return out + "\"" + after };
        let (cell, is_all) =
            (&after[..length], out.trim().is_empty() && after[length + 1..].trim().is_empty());
        let is_cell =
            !is_all && is_edge(out.chars().next_back()) && is_edge(after[length + 1..].chars().next());
        let joint = if cell.bytes().all(|byte| byte.is_ascii_digit() || byte == b'\n') { "" } else { " " };
        out += &format!("\"{}\"", if is_cell { cell.replace('\n', joint) } else { cell.into() });
        rest = &after[length + 1..];
    }
    out + rest
}

/// The offset and the terms of an entry in the OEIS's internal format, as two lines.
fn oeis_entry(text: &str) -> Option<Vec<String>> {
    let field = |tag: &'static str| {
        let content = move |line: &'_ str| {
            let rest = line.trim().strip_prefix(tag)?.strip_prefix(' ')?.trim_start();
            Some(
                rest.strip_prefix('A')
                    .map_or(rest, |rest| rest.trim_start_matches(|c: char| c.is_ascii_digit()))
                    .trim()
                    .to_owned(),
            )
        };
        text.lines().filter_map(content)
    };
    field("%S").next()?;
    let terms = field("%S")
        .chain(field("%T"))
        .chain(field("%U"))
        .map(|line| line.trim_end_matches(',').replace(',', ", "))
        .collect::<Vec<_>>();
    let offset =
        field("%O").next().map(|line| format!("offset {}", line.split(',').next().unwrap_or_default()));
    Some(offset.into_iter().chain([terms.join(", ")]).collect())
}

/// Whether `text` begins with a number that has a letter first, such as M127, R(19) or sqrt(2).
pub fn is_named_number(text: &str) -> bool {
    let first = text.split([',', ';', '\t', '|']).next().unwrap_or(text).trim();
    let is_number = |text: &str| text.len() < 1000 && syntax::number(text).is_ok();
    first.starts_with(char::is_alphabetic)
        && first.len() > 1
        && (is_number(first) || first.split(' ').all(is_number))
}

/// Whether a line is words about the numbers, and holds none of them.
pub fn is_title(line: &str) -> bool {
    let opens_with_word = line
        .trim_start_matches(['"', '\'', '*', '$', '(', '[', '-', '=', ' '])
        .starts_with(char::is_alphabetic);
    let after_label =
        line.rsplit_once(['=', '≈', ':']).map(|(_, rest)| rest.trim_start_matches([' ', '[', '{', '"', '$']));
    let holds_value =
        after_label.is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit() || c == '.'));
    let has_decimal =
        line.as_bytes().windows(3).any(|w| w[0].is_ascii_digit() && w[1] == b'.' && w[2].is_ascii_digit());
    let has_long_number = line.split(|c: char| !c.is_ascii_digit()).any(|digits| digits.len() > 8);
    let is_rule = line.len() > 2 && line.bytes().all(|byte| b"-=_*| ".contains(&byte));
    let words =
        line.split(' ').filter(|word| word.len() > 1 && word.chars().all(char::is_alphabetic)).count();
    let is_sentence = words >= 4 && !line.ends_with(|c: char| c.is_ascii_digit()) && !has_long_number;
    is_rule
        || is_sentence
        || (opens_with_word && !holds_value && !has_decimal && !has_long_number && !is_named_number(line))
}

/// `text` without a leading `c =`, `a(0) =` or `Out[3]=`, and without a note such as `(2600 digits)`.
pub fn without_label(text: &str) -> &str {
    let is_label = |label: &str| {
        label.len() < 200
            && label
                .trim_start_matches(['$', '\\', '"', '*'])
                .starts_with(|c: char| c.is_alphabetic() || c == '%')
    };
    let text = match text.rsplit_once(['=', '≈', ':']) {
        Some((label, rest)) if is_label(label) || label.trim().is_empty() => rest.trim_start(),
        _ => text,
    };
    match text.strip_prefix('(').and_then(|rest| rest.split_once(')')) {
        Some((note, rest)) if note.ends_with("digits") || note.ends_with("chiffres") => {
            let rest = rest.trim_start();
            rest.strip_prefix(".\n").unwrap_or(rest)
        }
        _ => text,
    }
}

/// `text` without a closing ellipsis, and whether it had one.
pub fn without_ellipsis(text: &str) -> (&str, bool) {
    let text = text.trim_end();
    let bare = text.trim_end_matches(['.', ' ']);
    let marked = ["…", "⋯", "\\ldots", "\\dots", "\\cdots"].iter().find_map(|mark| bare.strip_suffix(mark));
    match marked.or_else(|| (text[bare.len()..].matches('.').count() >= 3).then_some(bare)) {
        Some(rest) => (rest.trim_end(), true),
        None => (text, false),
    }
}

pub fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether `text` is digits in groups of three, as in 1,234,567 for the separator `,`.
pub fn is_grouped(text: &str, separator: char) -> bool {
    let mut groups = text.split(separator);
    let head = groups.next().is_some_and(|head| is_digits(head) && head.len() <= 3 && !head.starts_with('0'));
    head && text.contains(separator) && groups.all(|group| is_digits(group) && group.len() == 3)
}

/// Whether the rows' first cells count up by one, as a b-file's indices do.
pub fn counts_up<'a>(mut cells: impl Iterator<Item = &'a str>) -> bool {
    let Some(Ok(first)) = cells.next().map(str::parse::<i32>) else { return false };
    cells.zip(i64::from(first) + 1..).all(|(cell, index)| cell.parse() == Ok(index))
}
