//! Cuts a pair into words, and notes their links.

use crate::text::{Atom, atoms};
use bytemuck::{Pod, Zeroable};
use std::ops::Range;
use weiyi_chinese::is_han;
use weiyi_engine::anyhow::Context;
use weiyi_engine::support::extension::{Segment, SegmentedWord};
use weiyi_engine::{Host, Result};
use weiyi_semantics::Class;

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

    /// Makes it a part of the word before.
    pub fn join(&mut self) {
        self.class = WITHIN_WORD;
    }

    fn link(&mut self, other: &Range<usize>) {
        let start =
            if self.is_linked() { self.links().start.min(other.start) } else { other.start };
        self.links = [start as u16, self.links[1].max(other.end as u16)];
    }
}

/// The places of some Chinese texts, with no links yet.
pub fn chinese_places(texts: &[&str], host: &Host) -> Result<Vec<Vec<Place>>> {
    let lines = texts.iter().map(|&text| text.into()).collect();
    let words =
        host.call::<Segment>(&Segment { lines })?.context("this host cannot segment text")?;
    Ok(texts.iter().zip(&words).map(|(text, words)| places(text, words)).collect())
}

/// Those of an English text, where each atom is a word.
pub fn english_places(text: &str) -> Vec<Place> {
    places(text, &[])
}

fn places(text: &str, mut words: &[SegmentedWord]) -> Vec<Place> {
    let mut may_go_on = false;
    let place = |Atom { bytes, .. }| {
        let own = &text[bytes.clone()];
        words = &words[words.iter().take_while(|word| word.0[1] <= bytes.start).count()..];
        // 3月 is a word, and Latin text is always one of its own.
        let may_join = own.starts_with(|c: char| is_han(c) || c.is_numeric());
        let class = match words.first().filter(|_| own.contains(char::is_alphanumeric)) {
            Some(SegmentedWord([start, _], tag)) if *start == bytes.start => {
                (if tag == "vn" { Class::Noun } else { Class::of_tag(tag) }) as u16
            }
            Some(_) if may_go_on && may_join => WITHIN_WORD,
            _ => Class::Other as u16,
        };
        may_go_on = may_join;
        Place { bytes: [bytes.start as u16, bytes.end as u16], links: [0; 2], class }
    };
    atoms(text).into_iter().map(place).collect()
}

/// Notes the links between a pair's words.
pub fn link(
    places: [&mut [Place]; 2],
    texts: [&str; 2],
    links: impl IntoIterator<Item = [usize; 2]>,
) {
    let words = [0, 1].map(|side| cut_words(places[side], texts[side]));
    for [chinese, english] in links {
        let pair = [&words[0][chinese].0, &words[1][english].0];
        for side in [0, 1] {
            places[side][pair[side].clone()].iter_mut().for_each(|own| own.link(pair[1 - side]));
        }
    }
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
