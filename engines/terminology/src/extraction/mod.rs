//! Finds terms and word links together, in the four stages of Huang 2017 §4.1.
//!
//! `anchors` is stage A, `windows` is B, and `pairing` is C and D. `ranking` makes a glossary of
//! what they find.

mod anchors;
mod counts;
pub mod lessons;
mod pairing;
mod pairs;
pub mod ranking;
#[cfg(test)]
mod tests;
mod windows;
mod word_table;

pub use pairing::TermPair;
pub use pairs::Pairs;
pub use word_table::WordTable;

use crate::spotting::{Boundaries, Recognisers, Sentence};
use counts::Counts;
use rayon::prelude::*;
use weiyi_alignment::{Alignments, Bitext, Candidate, Settings};

/// A less likely link counts for nothing.
const LEAST_POSTERIOR: f32 = 0.03;
/// A term pair of a lower quality does not constrain the word alignment.
const LEAST_BINDING: f32 = 0.1;

/// How far the model goes.
#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum Stage {
    /// Pair the recognisers' terms as they are
    A,
    /// Move their boundaries while pairing them
    C,
    /// Choose those that the word alignment agrees with
    D,
}

/// What is learned from a corpus before any term is chosen.
pub struct Model<'a> {
    pairs: &'a [[Sentence; 2]],
    posteriors: Alignments<Candidate>,
    pub table: WordTable,
    counts: Counts,
}

impl<'a> Model<'a> {
    pub fn new(pairs: &'a [[Sentence; 2]], progress: &mut dyn FnMut(f64)) -> Self {
        let posteriors = weiyi_alignment::candidates(&bitext(pairs), LEAST_POSTERIOR, progress);
        let (table, counts) =
            rayon::join(|| WordTable::new(pairs, &posteriors), || Counts::new(pairs, &posteriors));
        Model { pairs, posteriors, table, counts }
    }

    /// The terms of each pair.
    pub fn terms(&self, recognisers: &Recognisers, stage: Stage) -> Vec<Vec<TermPair>> {
        let of_pair = |(at, pair): (usize, &[Sentence; 2])| {
            self.terms_of(at, &pair.each_ref().map(|side| recognisers.boundaries(side)), stage)
        };
        self.pairs.par_iter().enumerate().map(of_pair).collect()
    }

    fn terms_of(&self, at: usize, boundaries: &[Boundaries; 2], stage: Stage) -> Vec<TermPair> {
        let links = self.posteriors.links(at);
        let (readings, reach) =
            if stage == Stage::A { (1, 0) } else { (anchors::READINGS, windows::REACH) };
        let anchors = anchors::find(boundaries, readings, links);
        let rivals = [0, 1].map(|side| windows::around(&anchors[side], &boundaries[side], reach));
        pairing::best(self, &self.pairs[at], &rivals, links, stage)
    }

    /// Aligns the words again, with no link into or out of a term pair.
    pub fn align(&self, terms: &[Vec<TermPair>], progress: &mut dyn FnMut(f64)) -> Alignments {
        let mut bitext = bitext(self.pairs);
        for (at, terms) in terms.iter().enumerate() {
            let sure = terms.iter().filter(|term| term.quality >= LEAST_BINDING);
            sure.for_each(|term| bitext.bind(at, term.words.clone()));
        }
        weiyi_alignment::align(&bitext, &Settings::default(), progress)
    }
}

fn bitext(pairs: &[[Sentence; 2]]) -> Bitext {
    let mut bitext = Bitext::default();
    pairs.iter().for_each(|[chinese, english]| bitext.push(chinese.texts(), english.texts()));
    bitext
}

/// A link's Chinese and English position.
pub fn ends((chinese, english): weiyi_alignment::Link) -> [usize; 2] {
    [chinese.into(), english.into()]
}
