//! Segmented text, with or without tags, in the format of the People's Daily corpus.

mod convert;
mod nested;
mod parse;

use crate::{Standard, Tag};
use rustc_hash::FxHashMap;
use std::ops::Range;
use weiyi_chinese::fold;

pub use nested::nested_suffix;

/// Lines of `word/tag`, perhaps with `[…]nt` around nested names, or of bare words.
#[derive(Clone, Default)]
pub struct Corpus {
    /// Each distinct word as it was written, and folded.
    pub(crate) words: Vec<[Box<str>; 2]>,
    ids: FxHashMap<Box<str>, u32>,
    pub(crate) lines: Vec<Sentence>,
    /// Whose tags it has, if any.
    pub(crate) standard: Option<Standard>,
}

#[derive(Clone, Default)]
pub(crate) struct Sentence {
    pub tokens: Vec<Token>,
    /// Its nested names, in order and none inside another.
    pub groups: Vec<(Range<usize>, Tag)>,
}

#[derive(Clone, Copy)]
pub(crate) struct Token {
    pub word: u32,
    pub tag: Tag,
    /// In a person's name that was two words, the length of the first.
    pub surname: u8,
}

impl Corpus {
    /// How many words it has.
    pub fn word_count(&self) -> usize {
        self.lines.iter().map(|line| line.tokens.len()).sum()
    }

    /// Whose tags it has, if any.
    pub fn standard(&self) -> Option<Standard> {
        self.standard
    }

    /// Whether it marks nested names.
    pub fn has_brackets(&self) -> bool {
        self.lines.iter().any(|line| !line.groups.is_empty())
    }

    /// Adds another's lines to its own.
    pub fn append(&mut self, other: Corpus) {
        let ids: Vec<_> = other.words.iter().map(|[written, _]| self.intern(written)).collect();
        for mut line in other.lines {
            line.tokens.iter_mut().for_each(|token| token.word = ids[token.word as usize]);
            self.lines.push(line);
        }
        self.standard = self.standard.or(other.standard);
    }

    /// Takes out its last lines, as a share of all, to test on.
    pub fn hold_out(&mut self, share: f64) -> Corpus {
        let kept = self.lines.len() - (self.lines.len() as f64 * share).ceil() as usize;
        let lines = self.lines.split_off(kept);
        Corpus { words: self.words.clone(), ids: self.ids.clone(), lines, standard: self.standard }
    }

    pub(crate) fn written(&self, token: &Token) -> &str {
        &self.words[token.word as usize][0]
    }

    pub(crate) fn folded(&self, token: &Token) -> &str {
        &self.words[token.word as usize][1]
    }

    fn intern(&mut self, word: &str) -> u32 {
        self.ids.get(word).copied().unwrap_or_else(|| {
            let id = self.words.len() as u32;
            self.words.push([word.into(), fold(word).into()]);
            self.ids.insert(word.into(), id);
            id
        })
    }
}
