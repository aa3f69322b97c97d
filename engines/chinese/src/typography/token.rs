//! A word with text, on its way to its final form.

use weiyi_chinese::{features, is_han};
use weiyi_engine::{Generation, Target, keys};

pub struct Token<'s> {
    pub word: Target<'s>,
    /// Empty once it is dropped.
    pub text: &'s str,
    pub space: &'s str,
    /// Its text may not change: it is protected, a term, or a mark within code.
    pub is_fixed: bool,
    /// It is the source's own text, and no Chinese.
    pub is_copied: bool,
    /// The white space before it in the source.
    pub gap: &'s str,
    pub has_gap_after: bool,
    /// It and the token before it are copied, and were neighbours in the source.
    pub follows_copy: bool,
}

impl<'s> Token<'s> {
    pub fn all(work: &Generation<'s>) -> Vec<Self> {
        let mut tokens: Vec<Token> = Vec::new();
        for word in work.tree().words().into_iter().filter(|word| !word.text().is_empty()) {
            let (text, span) = (word.text(), word.span());
            let is_fixed = word.feature(keys::PROTECTED).or(word.feature(features::TERM)).is_some();
            let is_copied = text == work.text(span) && !text.contains(is_han);
            let follows = |last: &Token| last.is_copied && last.word.span().end == span.start;
            let follows_copy = is_copied && tokens.last().is_some_and(follows);
            let gap = match work.gap_before(span.range().start) {
                gap if gap.trim().is_empty() => gap,
                // A gap may hold invisible characters, which `space` may not.
                gap => {
                    if gap.contains(char::is_whitespace) {
                        " "
                    } else {
                        ""
                    }
                }
            };
            let has_gap_after = !work.gap_before(span.range().end).is_empty();
            tokens.push(Token {
                word,
                text,
                space: "",
                is_fixed,
                is_copied,
                gap,
                has_gap_after,
                follows_copy,
            });
        }
        tokens
    }

    /// Its text if it is punctuation that may change, and else nothing.
    pub fn mark(&self) -> &'s str {
        if self.is_fixed || self.has_letters_or_digits() { "" } else { self.text }
    }

    pub fn has_letters_or_digits(&self) -> bool {
        self.text.contains(char::is_alphanumeric)
    }

    /// It was joined to the token before it in the source.
    pub fn touches(&self) -> bool {
        self.follows_copy && self.gap.is_empty()
    }
}

/// The place of the nearest token before `at` that is not dropped.
pub fn previous(tokens: &[Token<'_>], at: usize) -> Option<usize> {
    tokens[..at].iter().rposition(|token| !token.text.is_empty())
}
