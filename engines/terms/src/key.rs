//! The form in which terms and sentences are compared.

use weiyi_chinese::{fold_char, is_han, is_invisible, narrow};
use weiyi_engine::Chart;

/// One script and one case. A hyphen is a space, and a space beside a Han character counts only
/// before another, since `A 股` is `A股`.
pub fn key(text: &str) -> String {
    let mut key = String::with_capacity(text.len());
    for word in text.split(' ') {
        push(&mut key, true, word);
    }
    key
}

/// Returns where the piece starts.
fn push(key: &mut String, is_spaced: bool, piece: &str) -> usize {
    let mut chars = piece.chars().filter(|&c| !is_invisible(c)).map(fold_char).peekable();
    if let (true, Some(last), Some(&next)) = (is_spaced, key.chars().next_back(), chars.peek())
        && is_han(last) == is_han(next)
    {
        key.push(' ');
    }
    let start = key.len();
    for c in chars {
        match c {
            '-' | '‐' | '‑' => key.push(' '),
            '’' => key.push('\''),
            _ if c.is_ascii() || is_han(c) => key.push(c.to_ascii_lowercase()),
            _ => key.extend(c.to_lowercase()),
        }
    }
    start
}

/// The letters that have a case.
pub fn cased_letters(text: &str) -> impl Iterator<Item = char> {
    text.chars().map(narrow).filter(|c| c.is_lowercase() || c.is_uppercase())
}

/// A sentence's key, and where its sections lie in that.
#[derive(Default)]
pub struct KeyedSentence {
    key: String,
    sections: Vec<(usize, usize)>,
}

impl KeyedSentence {
    pub fn set(&mut self, chart: &Chart<'_>) {
        self.key.clear();
        self.sections.clear();
        for (gap, text) in chart.spaced_sections() {
            let start = push(&mut self.key, gap.contains(char::is_whitespace), text);
            self.sections.push((start, self.key.len()));
        }
    }

    /// The keys of ever longer runs of sections from `start`, each with its end.
    pub fn runs_from(&self, start: usize) -> impl Iterator<Item = (&str, usize)> {
        let from = self.sections[start].0;
        self.sections[start..]
            .iter()
            .map(move |section| &self.key[from..section.1])
            .zip(start + 1..)
    }
}
