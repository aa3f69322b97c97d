//! A Chinese sentence in which translations are sought, across its word boundaries if need be.

use super::dictionary::GAP;
use std::ops::Range;
use weiyi_chinese::is_han;

/// The most bytes between the halves of a split translation.
const MAX_GAP_BYTES: usize = 45;

/// Bytes of the sentence's text. The second span is empty unless a translation is split.
pub type Spans = [Range<usize>; 2];

pub struct Sentence {
    /// The words with nothing between them.
    pub text: String,
    /// Where each word starts, and where the last one ends.
    bounds: Vec<usize>,
    /// Which bytes have been aligned.
    taken: Vec<bool>,
}

impl Sentence {
    pub fn new(words: &[&str]) -> Self {
        let (mut text, mut bounds) = (String::new(), vec![0]);
        for word in words {
            text += word;
            bounds.push(text.len());
        }
        Sentence { taken: vec![false; text.len()], text, bounds }
    }

    pub fn words(&self) -> impl Iterator<Item = Range<usize>> {
        self.bounds.windows(2).map(|ends| ends[0]..ends[1])
    }

    pub fn is_free(&self, span: &Range<usize>) -> bool {
        !self.taken[span.clone()].contains(&true)
    }

    /// Whether a span is made of whole words.
    pub fn fits(&self, span: &Range<usize>) -> bool {
        [span.start, span.end].iter().all(|end| self.bounds.binary_search(end).is_ok())
    }

    /// The free places of a translation. Unless `may_repair`, they must fit the segmentation.
    pub fn find(&self, translation: &str, may_repair: bool) -> Vec<Spans> {
        let places = |part: &str| {
            // Letters and digits within a longer run are another word.
            let may_repair = may_repair && part.chars().all(is_han);
            let spans = self.text.match_indices(part).map(|(at, found)| at..at + found.len());
            spans
                .filter(|span| self.is_free(span) && (may_repair || self.fits(span)))
                .collect::<Vec<_>>()
        };
        let halves = translation.split_once(GAP).filter(|(a, b)| !a.is_empty() && !b.is_empty());
        let Some((first, second)) = halves else {
            return places(translation).into_iter().map(|span| [span, 0..0]).collect();
        };
        let firsts = places(first);
        let with_first = |second: Range<usize>| {
            let first = firsts.iter().rfind(|first| first.end <= second.start)?.clone();
            (second.start - first.end <= MAX_GAP_BYTES).then_some([first, second])
        };
        places(second).into_iter().filter_map(with_first).collect()
    }

    /// Marks a span as aligned, and returns the words that it touches.
    pub fn take(&mut self, span: &Range<usize>) -> Range<u8> {
        self.taken[span.clone()].fill(true);
        let first = self.bounds.partition_point(|&bound| bound <= span.start) - 1;
        let end = self.bounds.partition_point(|&bound| bound < span.end);
        if span.is_empty() { 0..0 } else { first as u8..end as u8 }
    }

    /// The words apart by spaces, with each of the `repairs` made a word.
    pub fn repaired(&self, repairs: &[Range<usize>]) -> String {
        let is_inside = |at: &usize| repairs.iter().any(|span| span.start < *at && *at < span.end);
        let mut bounds: Vec<_> = self.bounds.iter().copied().filter(|at| !is_inside(at)).collect();
        bounds.extend(repairs.iter().flat_map(|span| [span.start, span.end]));
        bounds.sort_unstable();
        bounds.dedup();
        bounds.windows(2).map(|ends| &self.text[ends[0]..ends[1]]).collect::<Vec<_>>().join(" ")
    }
}
