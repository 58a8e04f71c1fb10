//! Everything that Primeloom says. Each language is one folder of Fluent files beside `src`.

mod results;

use fluent_bundle::{FluentArgs, FluentBundle, FluentResource, FluentValue};
use primeloom_protocol::Problem;

/// A language that Primeloom speaks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    /// English.
    English,
    /// French.
    French,
}

macro_rules! folder {
    ($code:literal) => {
        concat!(
            include_str!(concat!("../", $code, "/problems.ftl")),
            include_str!(concat!("../", $code, "/results.ftl")),
            include_str!(concat!("../", $code, "/catalogue.ftl")),
            include_str!(concat!("../", $code, "/page.ftl")),
        )
    };
}

impl Language {
    /// Every language.
    pub const ALL: [Language; 2] = [Self::English, Self::French];

    /// Its ISO 639-1 code.
    pub fn code(self) -> &'static str {
        ["en", "fr"][self as usize]
    }

    /// The language of a tag such as `fr-CA`.
    pub fn of_tag(tag: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|language| {
            tag.split('-').next().is_some_and(|code| code.eq_ignore_ascii_case(language.code()))
        })
    }

    /// Its messages, in Fluent's syntax.
    pub fn source(self) -> &'static str {
        [folder!("en"), folder!("fr")][self as usize]
    }
}

/// A message's argument. A count chooses the plural, and is written with its thousands set off.
pub enum Argument {
    /// Shown as it is.
    Text(String),
    /// A number of things.
    Count(u64),
}

impl From<&str> for Argument {
    fn from(text: &str) -> Self {
        Self::Text(text.into())
    }
}

impl From<String> for Argument {
    fn from(text: String) -> Self {
        Self::Text(text)
    }
}

impl From<u64> for Argument {
    fn from(count: u64) -> Self {
        Self::Count(count)
    }
}

impl From<usize> for Argument {
    fn from(count: usize) -> Self {
        Self::Count(count as u64)
    }
}

/// The messages of one language.
pub struct Texts {
    language: Language,
    bundle: FluentBundle<FluentResource>,
}

fn grouped(count: u64, language: Language) -> String {
    let digits = count.to_string();
    let groups: Vec<_> = digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy).collect();
    groups.join([",", "\u{202f}"][language as usize])
}

impl Texts {
    /// Loads a language.
    pub fn new(language: Language) -> Self {
        fn count(value: &FluentValue, language: Language) -> Option<String> {
            if let FluentValue::Number(number) = value {
                Some(grouped(number.value as u64, language))
            } else {
                None
            }
        }
        let mut bundle = FluentBundle::new(language.code().parse().into_iter().collect());
        // Both languages run left to right, and the marks would end up in copied numbers.
        bundle.set_use_isolating(false);
        bundle.set_formatter(Some(match language {
            Language::English => |value, _| count(value, Language::English),
            Language::French => |value, _| count(value, Language::French),
        }));
        bundle.add_resource_overriding(
            FluentResource::try_new(language.source().into()).unwrap_or_else(|(partial, _)| partial),
        );
        Self { language, bundle }
    }

    /// Which language this is.
    pub fn language(&self) -> Language {
        self.language
    }

    /// The message `id`, or its attribute for an `id.attribute`, if there is one.
    pub fn find(&self, id: &str, arguments: Vec<(&str, Argument)>) -> Option<String> {
        let (id, attribute) = id.split_once('.').map_or((id, None), |(id, attribute)| (id, Some(attribute)));
        let message = self.bundle.get_message(id)?;
        let pattern = match attribute {
            Some(attribute) => message.get_attribute(attribute)?.value(),
            None => message.value()?,
        };
        let mut values = FluentArgs::new();
        for (name, argument) in arguments {
            match argument {
                Argument::Text(text) => values.set(name, text),
                Argument::Count(count) => values.set(name, count),
            }
        }
        Some(self.bundle.format_pattern(pattern, Some(&values), &mut Vec::new()).into_owned())
    }

    /// The message `id` with its arguments. A missing message shows as its name, for tests to find.
    pub fn format(&self, id: &str, arguments: Vec<(&str, Argument)>) -> String {
        self.find(id, arguments).unwrap_or_else(|| format!("⟦{id}⟧"))
    }

    /// A message without arguments.
    pub fn get(&self, id: &str) -> String {
        self.format(id, Vec::new())
    }

    /// A count with its thousands set off.
    pub fn count(&self, count: u64) -> String {
        grouped(count, self.language)
    }

    /// What is wrong, without the field.
    pub fn cause(&self, problem: &Problem) -> String {
        let arguments =
            problem.details.iter().map(|(name, value)| (name.as_str(), value.as_str().into())).collect();
        self.format(&format!("problem-{}", problem.cause), arguments)
    }
}

/// `say!(texts, "id", name = value, …)` formats a message.
#[macro_export]
macro_rules! say {
    ($texts:expr, $id:expr $(, $name:ident = $value:expr)* $(,)?) => {
        $texts.format($id, vec![$((stringify!($name), $crate::Argument::from($value))),*])
    };
}
