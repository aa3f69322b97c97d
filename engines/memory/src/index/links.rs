//! A shard's word alignment, and the suffix arrays that find any phrase in it.

use super::Shard;
use super::file::Arrays;
use super::texts::{END, Side, Texts};
use super::words::Words;
use crate::text::atoms;
use bytemuck::{Pod, Zeroable, cast_slice};
use rayon::prelude::*;
use std::io;
use std::ops::Range;
use std::path::Path;
use weiyi_alignment::{Bitext, Settings};
use weiyi_chinese::is_han;
use weiyi_semantics::Class;
use weiyi_tokens::Language;

/// Suffixes are in order only this far.
pub const MAX_PHRASE_ATOMS: usize = 16;
const LANGUAGES: [Language; 2] = [Language::Chinese, Language::English];
/// In place of a class: the atom goes on with a word.
const WITHIN_WORD: u16 = u16::MAX;
/// These stand in like places and never translate each other.
const PARTICLES: [&str; 5] = ["了", "的", "着", "过", "地"];
const ARTICLES: [&str; 3] = ["the", "a", "an"];

/// What is known of one atom of an example.
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Place {
    bytes: [u16; 2],
    links: [u16; 2],
    class: u16,
}

impl Place {
    pub fn bytes(self) -> Range<usize> {
        self.bytes[0].into()..self.bytes[1].into()
    }

    /// From the first to the last atom of the other side that its word is linked to.
    pub fn links(self) -> Range<usize> {
        self.links[0].into()..self.links[1].into()
    }

    pub fn is_linked(self) -> bool {
        self.links[1] > 0
    }

    pub fn starts_word(self) -> bool {
        self.class != WITHIN_WORD
    }

    /// Known only where a Chinese word starts.
    pub fn class(self) -> Class {
        Class::ALL.get(usize::from(self.class)).copied().unwrap_or(Class::Other)
    }

    fn link(&mut self, other: &Range<usize>) {
        let start =
            if self.is_linked() { self.links().start.min(other.start) } else { other.start };
        self.links = [start as u16, self.links[1].max(other.end as u16)];
    }
}

pub struct Links(Arrays);

impl Links {
    pub fn open(path: &Path) -> io::Result<Self> {
        Arrays::open(path).map(Links)
    }

    pub fn write(
        path: &Path,
        texts: &Texts,
        words: &Words,
        progress: &mut dyn FnMut(f64),
    ) -> io::Result<()> {
        let sides = LANGUAGES.map(|language| texts.side(language));
        let mut places = LANGUAGES.map(|language| unlinked_places(texts, language, words));
        let units = 0..sides[0].units();
        let words_of = |places: &[Vec<Place>; 2], unit: usize| {
            [0, 1].map(|at| {
                let own =
                    &places[at][sides[at].starts[unit] as usize..][..sides[at].of(unit).len()];
                cut_words(own, texts.text(unit, LANGUAGES[at], false))
            })
        };
        let mut bitext = Bitext::default();
        for unit in units.clone() {
            let [chinese, english] = words_of(&places, unit);
            bitext.push(chinese.iter().map(|word| word.1), english.iter().map(|word| word.1));
        }
        let alignments = weiyi_alignment::align(&bitext, &Settings::default(), progress);
        for unit in units {
            let words = words_of(&places, unit);
            for &(chinese, english) in alignments.links(unit) {
                let pair = [&words[0][usize::from(chinese)], &words[1][usize::from(english)]];
                if PARTICLES.contains(&pair[0].1) && ARTICLES.contains(&&*pair[1].1.to_lowercase())
                {
                    continue;
                }
                for at in [0, 1] {
                    let own =
                        &mut places[at][sides[at].starts[unit] as usize..][pair[at].0.clone()];
                    own.iter_mut().for_each(|place| place.link(&pair[1 - at].0));
                }
            }
        }
        let suffixes = sides.map(sorted_suffixes);
        let places = places.each_ref().map(|own| cast_slice(own));
        Arrays::write(path, &[places, suffixes.each_ref().map(|own| cast_slice(own))].concat())
    }

    /// One for each of the side's atoms.
    pub fn places(&self, language: Language) -> &[Place] {
        self.0.get(language as usize)
    }

    /// The position of each atom, in the order of the text from there on.
    pub fn suffixes(&self, language: Language) -> &[u32] {
        self.0.get(LANGUAGES.len() + language as usize)
    }
}

/// Of suffixes that agree in their first atoms, those that go on with one more.
pub fn narrow<'a>(side: Side, suffixes: &'a [u32], agreed: usize, id: u32) -> &'a [u32] {
    let next = |&position: &u32| side.atoms[position as usize + agreed];
    let from = &suffixes[suffixes.partition_point(|position| next(position) < id)..];
    &from[..from.partition_point(|position| next(position) == id)]
}

fn unlinked_places(texts: &Texts, language: Language, words: &Words) -> Vec<Place> {
    let side = texts.side(language);
    let of_unit = |unit| {
        let text = if side.of(unit).is_empty() { "" } else { texts.text(unit, language, false) };
        let (mut classes, mut follows_han) = (words.of(unit), false);
        let place = move |atom: crate::text::Atom| {
            let is_chinese =
                language == Language::Chinese && text[atom.bytes.clone()].starts_with(is_han);
            let class = match is_chinese.then(|| classes.next()).flatten() {
                Some(Some(class)) => class as u16,
                Some(None) if follows_han => WITHIN_WORD,
                _ => Class::Other as u16,
            };
            follows_han = is_chinese;
            Place { bytes: [atom.bytes.start as u16, atom.bytes.end as u16], links: [0; 2], class }
        };
        atoms(text).into_iter().map(place).chain([Place::default()])
    };
    (0..side.units()).into_par_iter().flat_map_iter(of_unit).collect()
}

/// Each word's atoms and text.
pub fn cut_words<'a>(places: &[Place], text: &'a str) -> Vec<(Range<usize>, &'a str)> {
    let mut done = 0;
    let word = |own: &[Place]| {
        done += own.len();
        (done - own.len()..done, &text[own[0].bytes().start..own[own.len() - 1].bytes().end])
    };
    places.chunk_by(|_, next| !next.starts_word()).map(word).collect()
}

fn sorted_suffixes(side: Side) -> Vec<u32> {
    let atoms = side.atoms;
    let head =
        |at: usize| Some((u64::from(atoms[at]) << 32 | u64::from(*atoms.get(at + 1)?), at as u32));
    let mut all: Vec<_> =
        (0..atoms.len()).filter(|&at| atoms[at] != END).filter_map(head).collect();
    let suffix = |position: u32| atoms[position as usize..].iter().take(MAX_PHRASE_ATOMS);
    all.par_sort_unstable_by(|a, b| {
        a.0.cmp(&b.0).then_with(|| suffix(a.1).cmp(suffix(b.1))).then(a.1.cmp(&b.1))
    });
    all.into_iter().map(|own| own.1).collect()
}

impl Shard {
    pub fn suffixes(&self, language: Language) -> &[u32] {
        self.links.as_ref().map_or(&[], |links| links.suffixes(language))
    }

    /// How often a phrase occurs, or its start if it is long.
    pub fn count(&self, language: Language, keys: &[u64]) -> usize {
        let (side, keys) =
            (self.texts.side(language), keys.iter().take(MAX_PHRASE_ATOMS).enumerate());
        keys.fold(self.suffixes(language), |found, (at, &key)| {
            narrow(side, found, at, side.id(key))
        })
        .len()
    }
}
