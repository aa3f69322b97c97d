//! Finds a term's listed spellings in a translation. The host and the engines must agree on this.

use crate::is_han;
use std::ops::Range;

/// On a source node: texts, apart by line feeds, of which its translation must hold one.
pub const LOCKED: &str = "locked";

/// Some spellings, sorted by their first character.
#[derive(Clone, Debug, Default)]
pub struct Forms<'a>(Vec<(char, &'a str)>);

impl<'a> Forms<'a> {
    /// Takes a feature's value, with one on each line.
    pub fn new(lines: &'a str) -> Self {
        let keyed = |form: &'a str| Some((lower(form.chars().next()?), form));
        let mut forms = Vec::from_iter(lines.lines().map(str::trim).filter_map(keyed));
        forms.sort_unstable();
        Forms(forms)
    }

    /// Whether a text has one.
    pub fn are_in(&self, text: &str) -> bool {
        self.find(text).next().is_some()
    }

    /// The bytes of the longest at each place, in order. One never starts or ends within a spelt word.
    /// Width does not count, and white space only between spelt words. A word may gain a capital, and
    /// the whole may be in capitals.
    pub fn find(&self, text: &str) -> impl Iterator<Item = Range<usize>> {
        let mut last = ' ';
        text.char_indices().filter_map(move |(start, first)| {
            if is_spelt(std::mem::replace(&mut last, first)) && is_spelt(first) {
                return None;
            }
            let key = lower(first);
            let from = &self.0[self.0.partition_point(|form| form.0 < key)..];
            let alike = from.iter().take_while(|form| form.0 == key);
            let length = alike.filter_map(|form| length_at_start(form.1, &text[start..])).max()?;
            Some(start..start + length)
        })
    }
}

fn length_at_start(form: &str, text: &str) -> Option<usize> {
    let (mut found, mut end) = (letters(text), 0);
    let (mut has_lower, mut has_inner_capital) = (false, false);
    for wanted in letters(form) {
        let letter = found.next().filter(|it| it.is_glued == wanted.is_glued)?;
        if letter.c != wanted.c {
            (lower(letter.c) == wanted.c).then_some(())?;
            has_inner_capital |= letter.is_glued;
        }
        has_lower |= letter.c.is_lowercase();
        end = letter.end;
    }
    let goes_on = found.next().is_some_and(|next| next.is_glued);
    (!(goes_on || has_lower && has_inner_capital)).then_some(end)
}

struct Letter {
    c: char,
    /// It continues a spelt word.
    is_glued: bool,
    end: usize,
}

/// All but the white space.
fn letters(text: &str) -> impl Iterator<Item = Letter> {
    let mut last = ' ';
    text.char_indices().filter_map(move |(at, c)| {
        let is_glued = is_spelt(std::mem::replace(&mut last, c)) && is_spelt(c);
        (!c.is_whitespace()).then(|| Letter { c: plain(c), is_glued, end: at + c.len_utf8() })
    })
}

fn is_spelt(c: char) -> bool {
    !is_han(c) && c.is_alphanumeric()
}

/// One for all the ways in which typography writes it.
fn plain(c: char) -> char {
    match c {
        '！'..='～' => char::from_u32(u32::from(c) - 0xFEE0).unwrap_or(c),
        '‘' | '’' => '\'',
        '“' | '”' => '"',
        _ => c,
    }
}

fn lower(c: char) -> char {
    plain(c).to_lowercase().next().unwrap_or(c)
}
