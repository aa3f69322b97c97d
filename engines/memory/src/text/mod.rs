//! Text as the index and the engines see it.

mod atoms;
mod kinds;

pub use atoms::{Atom, atoms, keys_of};
pub use kinds::*;

use weiyi_tokens::Language;

/// The language that is not this one.
pub fn other(language: Language) -> Language {
    language.sides([Language::Chinese, Language::English])[0]
}

/// A text on one line, with single spaces. An exact match must agree in all else.
pub fn collapsed(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}
