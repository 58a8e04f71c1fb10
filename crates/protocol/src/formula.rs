//! A formula as results state it, and what fronts need to know of each family.

use serde::{Deserialize, Serialize};

use crate::{Request, Verb};

/// A family's name and its own key.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FamilyInfo {
    /// The value of `family`.
    pub name: &'static str,
    /// The key of its parameter, if it has one.
    pub key: Option<&'static str>,
}

const fn family(name: &'static str, key: Option<&'static str>) -> FamilyInfo {
    FamilyInfo { name, key }
}

/// Every family.
pub const FAMILIES: [FamilyInfo; 10] = [
    family("power", Some("exponent")),
    family("geometric", None),
    family("monomial", Some("degree")),
    family("self-power", None),
    family("digits", Some("base")),
    family("sylvester", None),
    family("tower", None),
    family("double-exponential", None),
    family("buenos-aires", None),
    family("polynomial", Some("coefficients")),
];

impl FamilyInfo {
    /// The family of that name.
    pub fn named(name: &str) -> Option<Self> {
        FAMILIES.into_iter().find(|family| family.name == name)
    }
}

/// How a real number becomes a term.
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

/// A formula in its normal form.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct FormulaSpec {
    /// One of [`FAMILIES`].
    pub family: String,
    /// For `power`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub exponent: Option<String>,
    /// For `monomial`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub degree: Option<u64>,
    /// For `digits`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub base: Option<u64>,
    /// For `polynomial`: fractions, highest degree first, separated by commas.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub coefficients: Option<String>,
    /// Applied to x_n.
    #[serde(default)]
    pub rounding: Rounding,
    /// Added after rounding.
    #[serde(default)]
    pub add: i64,
    /// The index of the first term.
    #[serde(default = "one")]
    pub first: i64,
}

fn one() -> i64 {
    1
}

impl FormulaSpec {
    /// The value of the family's own key.
    pub fn parameter(&self) -> Option<String> {
        let whole = self.degree.or(self.base).map(|value| value.to_string());
        whole.or_else(|| self.exponent.clone()).or_else(|| self.coefficients.clone())
    }

    /// A request with this formula's keys, less those at their defaults.
    pub fn request(&self, verb: Verb) -> Request {
        let own_key = FamilyInfo::named(&self.family).and_then(|family| family.key);
        let keys = [
            Some(("family", self.family.clone())),
            own_key.zip(self.parameter()),
            (self.rounding != Rounding::Nearest).then(|| ("rounding", self.rounding.name().into())),
            (self.add != 0).then(|| ("add", self.add.to_string())),
            (self.first != 1).then(|| ("first", self.first.to_string())),
        ];
        keys.into_iter().flatten().fold(Request::new(verb), |request, (key, value)| request.with(key, value))
    }

    /// A formula to display while the engine has not read `request` yet. Nothing in it is checked.
    pub fn sketch(request: &Request) -> Option<Self> {
        let family = FamilyInfo::named(request.get("family")?)?;
        let own =
            |key| request.get(key).filter(|_| family.key == Some(key)).map(|text| text.trim().to_owned());
        let whole =
            |key, default| request.get(key).and_then(|text| text.trim().parse().ok()).unwrap_or(default);
        Some(Self {
            family: family.name.into(),
            exponent: own("exponent"),
            degree: own("degree").and_then(|text| text.parse().ok()),
            base: own("base").and_then(|text| text.parse().ok()),
            coefficients: own("coefficients"),
            rounding: request.get("rounding").and_then(Rounding::named).unwrap_or_default(),
            add: whole("add", 0),
            first: whole("first", 1),
        })
    }
}
