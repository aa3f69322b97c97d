//! A shard's word alignment. Its file holds the suffix arrays too.

use super::completion::complete;
use super::file::Arrays;
use super::occurrences::sorted_suffixes;
use super::texts::Texts;
use super::words::Words;
use crate::text::{Atom, atoms};
use bytemuck::{Pod, Zeroable, cast_slice};
use rayon::prelude::*;
use std::io;
use std::ops::Range;
use std::path::Path;
use weiyi_alignment::{Bitext, Settings};
use weiyi_chinese::is_han;
use weiyi_semantics::Class;
use weiyi_tokens::Language;

const LANGUAGES: [Language; 2] = [Language::Chinese, Language::English];
/// In place of a class: the atom goes on with a word.
const WITHIN_WORD: u16 = u16::MAX;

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

    pub fn is_name(self) -> bool {
        matches!(self.class(), Class::Person | Class::Place | Class::Organisation)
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
            let texts =
                words.each_ref().map(|own| own.iter().map(|word| word.1).collect::<Vec<_>>());
            let links = alignments.links(unit).iter().map(|link| [link.0.into(), link.1.into()]);
            for [chinese, english] in complete([&texts[0], &texts[1]], links.collect()) {
                let pair = [&words[0][chinese], &words[1][english]];
                for at in [0, 1] {
                    let own =
                        &mut places[at][sides[at].starts[unit] as usize..][pair[at].0.clone()];
                    own.iter_mut().for_each(|place| place.link(&pair[1 - at].0));
                }
            }
        }
        let suffixes = sides.map(sorted_suffixes);
        let firsts = [0, 1].map(|at| {
            let first =
                |id| suffixes[at].partition_point(|&own| sides[at].atoms[own as usize] < id) as u32;
            (0..=sides[at].vocabulary.len() as u32).map(first).collect::<Vec<_>>()
        });
        let places = places.each_ref().map(|own| cast_slice(own));
        let [suffixes, firsts] =
            [&suffixes, &firsts].map(|both| both.each_ref().map(|own| cast_slice(own)));
        Arrays::write(path, &[places, suffixes, firsts].concat())
    }

    /// One for each of the side's atoms.
    pub fn places(&self, language: Language) -> &[Place] {
        self.0.get(language as usize)
    }

    /// The position of each atom, in the order of the text from there on; and where those of each id
    /// start among them.
    pub fn suffixes(&self, language: Language) -> [&[u32]; 2] {
        [1, 2].map(|kind| self.0.get(kind * LANGUAGES.len() + language as usize))
    }
}

fn unlinked_places(texts: &Texts, language: Language, words: &Words) -> Vec<Place> {
    let side = texts.side(language);
    let of_unit = |unit| {
        let text = if side.of(unit).is_empty() { "" } else { texts.text(unit, language, false) };
        let mut classes =
            (language == Language::Chinese).then(|| words.of(unit)).into_iter().flatten();
        let mut may_go_on = false;
        let place = move |atom: Atom| {
            let own = &text[atom.bytes.clone()];
            let mut classes = classes.by_ref().take(own.matches(char::is_alphanumeric).count());
            let (first, _) = (classes.next(), classes.count());
            // 3月 is a word, and Latin text is always one of its own.
            let may_join = own.starts_with(|c: char| is_han(c) || c.is_numeric());
            let class = match first {
                Some(Some(class)) => class as u16,
                Some(None) if may_go_on && may_join => WITHIN_WORD,
                _ => Class::Other as u16,
            };
            may_go_on = may_join;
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
