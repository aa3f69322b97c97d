//! A sentence as words, numbers and marks, and places among them.

use crate::digits::literal;
use std::ops::Range;
use weiyi_engine::{Chart, Class, keys};

pub struct Token<'a> {
    /// Empty if it is protected, so that nothing reads it.
    pub text: &'a str,
    pub sections: Range<usize>,
    /// Whether white space, or the start of the sentence, comes before it.
    pub is_spaced: bool,
}

/// The sections of a sentence, with those of a number such as 1,200.5 joined.
pub fn tokens<'s>(chart: &Chart<'s>) -> Vec<Token<'s>> {
    let (sections, text) = (chart.sections(), chart.text(chart.span()));
    let offset = |section: usize| (sections[section].start - sections[0].start) as usize;
    let mut tokens = Vec::with_capacity(sections.len());
    let (mut start, mut protected_until) = (0, 0);
    while start < sections.len() {
        let digits =
            (sections[start].class == Class::Digits).then(|| literal(&text[offset(start)..]));
        let length = digits.flatten().map_or(0, |(digits, _)| digits.len());
        let end = (start + 1..sections.len())
            .find(|&next| offset(next) >= offset(start) + length)
            .unwrap_or(sections.len());
        let protected = (start..end)
            .flat_map(|section| chart.starting_at(section))
            .filter(|node| node.feature(keys::PROTECTED).is_some());
        protected_until =
            protected.fold(protected_until, |until, node| until.max(node.span().range().end));
        tokens.push(Token {
            text: if start < protected_until { "" } else { chart.text(start..end) },
            sections: start..end,
            is_spaced: start == 0 || !chart.gap_before(start).is_empty(),
        });
        start = end;
    }
    tokens
}

/// The place before a token. Past either end of the sentence, tokens are empty.
#[derive(Clone, Copy)]
pub struct Place<'a> {
    tokens: &'a [Token<'a>],
    index: usize,
}

impl<'a> Place<'a> {
    pub fn start(tokens: &'a [Token<'a>]) -> Self {
        Place { tokens, index: 0 }
    }

    pub fn index(self) -> usize {
        self.index
    }

    pub fn is_outside(self) -> bool {
        self.index >= self.tokens.len()
    }

    pub fn next(self) -> Self {
        Place { index: self.index.wrapping_add(1), ..self }
    }

    pub fn previous(self) -> Self {
        Place { index: self.index.wrapping_sub(1), ..self }
    }

    pub fn text(self) -> &'a str {
        self.tokens.get(self.index).map_or("", |token| token.text)
    }

    /// Whether the token touches the one before it.
    pub fn is_joined(self) -> bool {
        self.tokens.get(self.index).is_some_and(|token| !token.is_spaced)
    }

    pub fn is_word(self) -> bool {
        self.text().starts_with(|c: char| c.is_ascii_alphabetic())
    }

    pub fn is_capitalised(self) -> bool {
        self.text().starts_with(char::is_uppercase)
    }

    /// The token, if it is a number in digits.
    pub fn digits(self) -> Option<&'a str> {
        literal(self.text()).filter(|(_, rest)| rest.is_empty()).map(|(digits, _)| digits)
    }

    /// Whether the token is one of some words apart by spaces, in any case.
    pub fn is(self, words: &str) -> bool {
        words.split(' ').any(|word| word.eq_ignore_ascii_case(self.text()))
    }

    /// The place after the token, if it is one of `words`.
    pub fn word(self, words: &str) -> Option<Self> {
        self.is(words).then(|| self.next())
    }

    pub fn skip(self, words: &str) -> Self {
        self.word(words).unwrap_or(self)
    }

    /// The place after a mark that touches both of its neighbours.
    pub fn joint(self, marks: &str) -> Option<Self> {
        self.word(marks).filter(|next| self.is_joined() && next.is_joined())
    }

    pub fn skip_hyphen(self) -> Self {
        self.joint("- ‐ ‑").unwrap_or(self)
    }

    /// Past the full stop of an abbreviation, unless it ends the sentence too.
    pub fn skip_abbreviation_stop(self) -> Self {
        let ends_sentence = |next: Self| next.skip("\" ” ’ ' )").is_outside();
        self.word(".").filter(|&next| self.is_joined() && !ends_sentence(next)).unwrap_or(self)
    }

    /// The place after the longest of some phrases apart by `|`, in any case. A space in a phrase
    /// may be a hyphen in the text.
    pub fn phrase(self, phrases: &str) -> Option<Self> {
        phrases.split('|').filter_map(|phrase| self.one_phrase(phrase)).max_by_key(|end| end.index)
    }

    /// The meaning of the longest phrase of a table that stands here.
    pub fn look_up<T: Copy>(self, table: &[(&str, T)]) -> Option<(T, Self)> {
        let found =
            table.iter().filter_map(|&(phrases, meaning)| Some((meaning, self.phrase(phrases)?)));
        found.max_by_key(|(_, end)| end.index)
    }

    fn one_phrase(mut self, mut phrase: &str) -> Option<Self> {
        loop {
            let (head, rest) = phrase.split_at_checked(self.text().len())?;
            if head.is_empty() || !head.eq_ignore_ascii_case(self.text()) {
                return None;
            }
            self = self.next();
            (self, phrase) = match rest.strip_prefix(' ') {
                Some(rest) => (self.skip_hyphen(), rest),
                None if rest.is_empty() => return Some(self),
                None if self.is_joined() => (self, rest),
                None => return None,
            };
        }
    }

    /// A guess from its spelling, since there is no dictionary here.
    pub fn is_plural_noun(self) -> bool {
        let text = self.text();
        let looks_plural =
            text.len() > 3 && text.ends_with('s') && !text.ends_with("ss") && !text.ends_with("us");
        self.is("people men women children feet staff police")
            || (looks_plural
                && !self.is_capitalised()
                && !self
                    .is("this does says shows means seems perhaps always towards whereas crisis"))
    }
}
