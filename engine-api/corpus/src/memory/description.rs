//! What a file says about a pair, in the terms of TMX. Stores keep its JSON, so that may only gain
//! keys.

use super::{Attributes, date};
use serde::{Deserialize, Serialize};

/// The attribute that names a variant's language.
pub const LANGUAGE: &str = "xml:lang";

/// A note or a property.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(default)]
pub struct Remark {
    /// A property's type. A note has none.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub kind: Option<String>,
    /// The language that it is in.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub language: Option<String>,
    /// The encoding that it once had.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub encoding: Option<String>,
    /// What it says.
    pub text: String,
}

/// What is said about a unit, or about one of its sides.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Details {
    /// As TMX 1.4 names and writes them.
    #[serde(skip_serializing_if = "Attributes::is_empty")]
    pub attributes: Attributes,
    /// In their order.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub remarks: Vec<Remark>,
}

/// All that is said about a pair. That of a plain row is the default.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Description {
    /// About the whole.
    pub unit: Details,
    /// About the Chinese, and about the English.
    pub sides: [Details; 2],
}

impl Remark {
    /// A property of the user's own, whose type TMX wants to start with `x-`.
    pub(crate) fn property(name: &str, text: String) -> Self {
        let kind = Some(format!("x-{}", name.trim_start_matches("x-")));
        Remark { kind, text, ..Remark::default() }
    }
}

impl Details {
    fn either(&self, keys: [&str; 2]) -> Option<&str> {
        keys.into_iter().find_map(|key| self.attributes.get(key)).map(String::as_str)
    }

    /// As TMX writes it, which sorts by time.
    fn date(&self) -> Option<&str> {
        self.either(["changedate", "creationdate"])
    }
}

impl Description {
    /// The details of the whole, of the Chinese and of the English.
    pub fn parts(&self) -> [&Details; 3] {
        [&self.unit, &self.sides[0], &self.sides[1]]
    }

    /// When any part was last changed or else made, in seconds since 1970.
    pub fn date(&self) -> Option<i64> {
        self.parts().into_iter().filter_map(Details::date).max().and_then(date::parse)
    }

    /// Who last changed or else made any part.
    pub fn author(&self) -> Option<&str> {
        let signed =
            self.parts().map(|part| Some((part.date(), part.either(["changeid", "creationid"])?)));
        signed.into_iter().flatten().rev().max_by_key(|&(date, _)| date).map(|(_, author)| author)
    }

    /// The notes of all parts.
    pub fn notes(&self) -> impl Iterator<Item = &str> {
        let remarks = self.parts().into_iter().flat_map(|part| &part.remarks);
        remarks.filter(|remark| remark.kind.is_none()).map(|remark| remark.text.as_str())
    }

    /// Whether the Chinese side's code names traditional script, or a place that writes it.
    pub fn is_traditional(&self) -> bool {
        crate::is_traditional(self.chinese_code())
    }

    pub(crate) fn chinese_code(&self) -> &str {
        self.sides[0].attributes.get(LANGUAGE).map_or("zh", String::as_str)
    }
}
