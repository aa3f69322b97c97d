//! The form in which terms and sentences are compared.

use weiyi_chinese::{fold_char, is_han, is_invisible, narrow};

/// One script and one case. A hyphen is a space, and a space beside a Han character counts only
/// before another, since `A 股` is `A股`.
pub fn key(text: &str) -> String {
    let mut key = String::with_capacity(text.len());
    for word in text.split(' ') {
        push(&mut key, true, word);
    }
    key
}

/// Adds a piece of text to a key, and returns where it starts.
pub fn push(key: &mut String, is_spaced: bool, piece: &str) -> usize {
    let mut chars = piece.chars().filter(|&c| !is_invisible(c)).map(fold_char).peekable();
    if let (true, Some(last), Some(&next)) = (is_spaced, key.chars().next_back(), chars.peek())
        && is_han(last) == is_han(next)
        // A line break often leaves a space after a hyphen, which is no dash.
        && (last != ' ' || key.ends_with("  "))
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
