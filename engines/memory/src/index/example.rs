//! One unit of a memory, read in place.

use super::Shard;
use super::links::{Place, cut_words};
use super::texts::Record;
use crate::text::changes_script;
use std::ops::Range;
use weiyi_tokens::Language;

#[derive(Clone, Copy)]
pub struct Example<'a> {
    pub shard: &'a Shard,
    pub unit: usize,
}

/// One side of an example, with its links to the other.
#[derive(Clone, Copy)]
pub struct Aligned<'a> {
    pub text: &'a str,
    pub places: &'a [Place],
}

impl<'a> Example<'a> {
    /// Its memory's place in the user's list.
    pub fn memory(self) -> usize {
        self.shard.memory
    }

    pub fn record(self) -> &'a Record {
        &self.shard.texts.records()[self.unit]
    }

    pub fn text(self, language: Language) -> &'a str {
        self.shard.texts.text(self.unit, language, false)
    }

    pub fn ids(self, language: Language) -> &'a [u32] {
        self.shard.texts.side(language).of(self.unit)
    }

    /// It has no places unless the memories were opened with their alignment.
    pub fn aligned(self, language: Language) -> Aligned<'a> {
        let side = self.shard.texts.side(language);
        let atoms = side.starts[self.unit] as usize..side.starts[self.unit + 1] as usize - 1;
        let places = self.shard.links.as_ref().map(|links| &links.places(language)[atoms]);
        Aligned { text: self.text(language), places: places.unwrap_or_default() }
    }
}

impl<'a> Aligned<'a> {
    pub fn len(self) -> usize {
        self.places.len()
    }

    /// The text of some atoms.
    pub fn text_of(self, atoms: Range<usize>) -> &'a str {
        match &self.places[atoms] {
            [] => "",
            own => &self.text[own[0].bytes().start..own[own.len() - 1].bytes().end],
        }
    }

    pub fn space_before(self, atom: usize) -> &'a str {
        let start = atom.checked_sub(1).map_or(0, |before| self.places[before].bytes().end);
        &self.text[start..self.places[atom].bytes().start]
    }

    /// For each place where Han and Latin text meet, whether a space parts them.
    pub fn script_joints(self) -> impl Iterator<Item = bool> {
        let meet =
            move |&at: &usize| changes_script(self.text_of(at - 1..at), self.text_of(at..at + 1));
        (1..self.len()).filter(meet).map(move |at| !self.space_before(at).is_empty())
    }

    /// Whether a word starts or the text ends there.
    pub fn is_boundary(self, atom: usize) -> bool {
        self.places.get(atom).is_none_or(|place| place.starts_word())
    }

    /// The atoms of the word that holds one.
    pub fn word_around(self, atom: usize) -> Range<usize> {
        let start = (0..=atom).rfind(|&at| self.is_boundary(at)).unwrap_or(0);
        start..(atom + 1..).find(|&at| self.is_boundary(at)).unwrap_or_default()
    }

    /// The atoms and the text of each word among some atoms.
    pub fn words(self, atoms: Range<usize>) -> impl Iterator<Item = (Range<usize>, &'a str)> {
        let words = cut_words(&self.places[atoms.clone()], self.text).into_iter();
        words.map(move |(own, text)| (atoms.start + own.start..atoms.start + own.end, text))
    }

    /// From the first to the last atom of the other side that some atoms are linked to.
    pub fn links_of(self, atoms: Range<usize>) -> Option<Range<usize>> {
        let links = self.places[atoms].iter().filter(|own| own.is_linked()).map(|own| own.links());
        links.reduce(|a, b| a.start.min(b.start)..a.end.max(b.end))
    }
}
