//! A numeric expression, in a form that any language can write.

use weiyi_engine::{Recognition, Result, Span};

/// A node to be: its label, and features whose values are plain decimals unless said otherwise.
///
/// A *quantity* is `value`, and `written` for digits to keep as they are; `sign` (`-`); `bound`
/// (`more`, `about`, `several`); and `to` or `or`, the other end of a range or a rough pair, with
/// its `to-written`.
///
/// | Label | Features |
/// |---|---|
/// | `number`, `percent` | A quantity |
/// | `money` | A quantity; `currency`, an ISO 4217 code |
/// | `measure` | A quantity; `unit`, the name of a [`Unit`](crate::unit::Unit) |
/// | `discount` | A quantity, the percentage that is taken off |
/// | `several` | `value`, the power of ten that there are several of |
/// | `ordinal` | `value`; `written` |
/// | `fraction` | `value`, `denominator` |
/// | `score` | `value`, `against`; `ratio` if it is no result of a game |
/// | `date` | A [`Date`](crate::calendar::Date); `reign` and `reign-year` |
/// | `time` | A [`Time`](crate::calendar::Time) |
///
/// The end of a range of dates or times has the same features, after `to-`.
#[derive(Debug)]
pub struct Expression<Rest> {
    pub label: &'static str,
    pub features: Vec<(String, String)>,
    /// What follows it in the sentence.
    pub rest: Rest,
}

impl<Rest> Expression<Rest> {
    pub fn new(label: &'static str, rest: Rest) -> Self {
        Expression { label, features: Vec::new(), rest }
    }

    pub fn with(mut self, key: impl ToString, value: Option<impl ToString>) -> Self {
        self.features.extend(value.map(|value| (key.to_string(), value.to_string())));
        self
    }

    pub fn add_to(&self, work: &Recognition, span: Span, (name, score): (&str, f64)) -> Result<()> {
        let mut node = work.node(span, self.label);
        for (key, value) in &self.features {
            node.feature(key, value);
        }
        work.add(node.score(name, score)).map(drop)
    }
}
