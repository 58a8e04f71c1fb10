//! How a real number becomes a term.

use serde::{Deserialize, Serialize};

/// One of the three roundings.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Rounding {
    /// floor(x + 1/2).
    #[default]
    Nearest,
    /// Down.
    Floor,
    /// Up.
    Ceiling,
}

impl Rounding {
    /// The names, default first.
    pub const NAMES: [&str; 3] = ["nearest", "floor", "ceiling"];

    /// The value of `rounding`.
    pub fn name(self) -> &'static str {
        Self::NAMES[self as usize]
    }

    /// The rounding of that name.
    pub fn named(name: &str) -> Option<Self> {
        [Self::Nearest, Self::Floor, Self::Ceiling].into_iter().find(|rounding| rounding.name() == name)
    }
}
