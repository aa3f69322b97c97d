//! A numeric expression, in a form that any language can write.

use crate::amount::digit;
use crate::{calendar, quantity};

/// A node to be: its label, and features whose values are plain decimals unless said otherwise.
///
/// | Label | Features |
/// |---|---|
/// | `number`, `percent` | `value`, or `written` for digits to keep as they are; `sign` (`-`); `bound` (`more`, `about`); `to` or `or`, the other end of a range or a rough pair |
/// | `several` | `value`, the power of ten that there are several of |
/// | `ordinal`, `decade` | `value` |
/// | `fraction` | `value`, `denominator` |
/// | `date` | some of `year`, `month`, `day`; `to`, the last month of a range |
/// | `time` | `hour`; `minute`; `second` |
#[derive(Debug)]
pub struct Expression<'a> {
    pub label: &'static str,
    pub features: Vec<(&'static str, String)>,
    /// The text after it.
    pub rest: &'a str,
}

impl<'a> Expression<'a> {
    pub fn new(label: &'static str, rest: &'a str) -> Self {
        Expression { label, features: Vec::new(), rest }
    }

    pub fn with(mut self, key: &'static str, value: Option<impl ToString>) -> Self {
        self.features.extend(value.map(|value| (key, value.to_string())));
        self
    }
}

/// Whether an expression can start with this character.
pub fn may_start(c: char) -> bool {
    c.is_ascii_digit() || digit(c).is_some() || "十拾百千万第负半数几上参".contains(c)
}

/// The expression that folded `text` starts with, given the text before it.
pub fn expression<'a>(text: &'a str, before: &str) -> Option<Expression<'a>> {
    // By itself such a numeral is nearly always part of a word: 零售, 队伍, 大陆.
    let after_rare_numeral = text.strip_prefix(|c| "零壹贰叁肆伍陆柒捌玖拾○".contains(c));
    let goes_on = |c| digit(c).is_some() || "十拾百佰千仟万亿点".contains(c);
    if after_rare_numeral.is_some_and(|rest| !rest.starts_with(goes_on)) {
        return None;
    }
    (calendar::date(text, before).or_else(|| calendar::time(text, before)))
        .or_else(|| quantity::read(text, before))
}

pub fn starts_with_any(text: &str, words: &str) -> bool {
    words.split(' ').any(|word| text.starts_with(word))
}

pub fn ends_with_any(text: &str, words: &str) -> bool {
    words.split(' ').any(|word| text.ends_with(word))
}
