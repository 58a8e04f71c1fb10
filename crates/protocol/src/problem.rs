//! Bad input, as data that each front puts into its user's language.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

/// What is wrong with one field. A notice has the same shape.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Problem {
    /// The key at fault, or `file` or `link`.
    pub field: String,
    /// Names the message `problem-<cause>` of the texts.
    pub cause: String,
    /// The message's arguments.
    pub details: BTreeMap<String, String>,
}

impl Problem {
    /// A problem whose field is filled in by [`Problem::at`].
    pub fn new(cause: &str) -> Self {
        Self { field: String::new(), cause: cause.into(), details: BTreeMap::new() }
    }

    /// Blames `field`.
    pub fn at(self, field: &str) -> Self {
        Self { field: field.into(), ..self }
    }

    /// Adds an argument, cut to a length that suits a message.
    pub fn with(mut self, name: &str, value: impl ToString) -> Self {
        self.details.insert(name.into(), crate::shorten(&value.to_string(), 70));
        self
    }
}
