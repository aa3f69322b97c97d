//! A pair with the links between its words, as a memory's unit or a lesson gives it.

mod places;

pub use places::{Place, chinese_places, cut_words, english_places, link};

use crate::text::changes_script;
use std::ops::Range;
use weiyi_tokens::Language;

pub const LANGUAGES: [Language; 2] = [Language::Chinese, Language::English];

/// Its Chinese side and its English side.
#[derive(Clone, Copy)]
pub struct Example<'a>(pub [Aligned<'a>; 2]);

/// One side of an example, with its links to the other.
#[derive(Clone, Copy)]
pub struct Aligned<'a> {
    pub text: &'a str,
    pub places: &'a [Place],
}

impl<'a> Example<'a> {
    pub fn aligned(self, language: Language) -> Aligned<'a> {
        self.0[language as usize]
    }

    /// By how many the spaces outnumber their lack, where Han and Latin text meet in its Chinese.
    pub fn spacing(self) -> i64 {
        self.aligned(Language::Chinese).script_joints().map(|is| if is { 1 } else { -1 }).sum()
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
