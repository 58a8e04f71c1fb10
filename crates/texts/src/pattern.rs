//! Fills in a compiled message.

use crate::marks::{CHOICE, KEY_END, VARIABLE, VARIANT};
use crate::{Argument, Language};

type Arguments<'a> = &'a [(&'a str, Argument)];

/// Maps the pieces of `text` that lie between two of `mark`.
fn between(text: &str, mark: char, map: &dyn Fn(&str) -> String) -> String {
    text.split(mark)
        .enumerate()
        .map(|(index, piece)| if index % 2 == 1 { map(piece) } else { piece.into() })
        .collect()
}

fn selects(key: &str, argument: &Argument, language: Language) -> bool {
    match *argument {
        Argument::Text(ref text) => key == text,
        // French has the singular for none as well.
        Argument::Count(count) => {
            key.parse() == Ok(count)
                || key == "one" && (count == 1 || count == 0 && language == Language::French)
        }
    }
}

pub fn fill(pattern: &str, arguments: Arguments, language: Language) -> String {
    let argument =
        |name: &str| arguments.iter().find(|(known, _)| *known == name).map(|(_, argument)| argument);
    let chosen = between(pattern, CHOICE, &|choice| {
        let selector = choice.split(VARIANT).next().and_then(argument);
        let variants = || choice.split(VARIANT).filter_map(|variant| variant.split_once(KEY_END));
        let variant = variants()
            .find(|(key, _)| selector.is_some_and(|selector| selects(key, selector, language)))
            .or_else(|| variants().next_back());
        variant.map_or("", |(_, text)| text).into()
    });
    between(&chosen, VARIABLE, &|name| match argument(name) {
        Some(Argument::Text(text)) => text.clone(),
        Some(Argument::Count(count)) => language.count(*count),
        None => format!("⟦{name}⟧"),
    })
}
