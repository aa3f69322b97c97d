//! Text as every engine that learns from pairs must see it, both when it learns and when it translates.

pub mod fidelity;
mod key;
mod tokens;

pub use key::Key;
pub use tokens::{Token, tokens};

/// One side of a pair.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    /// In either script.
    Chinese,
    /// English.
    English,
}

impl Language {
    /// Any code but a Chinese one means English.
    pub fn of_code(code: &str) -> Self {
        if weiyi_corpus::is_chinese(code) { Language::Chinese } else { Language::English }
    }

    /// For messages.
    pub fn name(self) -> &'static str {
        match self {
            Language::Chinese => "Chinese",
            Language::English => "English",
        }
    }

    /// Turns a source and a target into a Chinese and an English side, or back, if this is the
    /// target's language.
    pub fn sides<T>(self, [one, other]: [T; 2]) -> [T; 2] {
        match self {
            Language::English => [one, other],
            Language::Chinese => [other, one],
        }
    }
}

/// A letter or digit of a script that parts its words with spaces.
pub fn is_spelt(c: char) -> bool {
    c.is_ascii_alphanumeric() || (!c.is_ascii() && !weiyi_chinese::is_han(c) && c.is_alphanumeric())
}
