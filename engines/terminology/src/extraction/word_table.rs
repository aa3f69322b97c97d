//! How likely each word is to translate another.

use super::ends;
use crate::spotting::Sentence;
use rustc_hash::FxHashMap;
use weiyi_alignment::{Alignments, Candidate};

/// Added to each word's count, so that one seen once is sure of nothing.
const DOUBT: f32 = 0.5;

/// Words are known by their hashes.
#[derive(Default)]
pub struct WordTable {
    uses: [FxHashMap<u64, f32>; 2],
    links: FxHashMap<[u64; 2], f32>,
}

impl WordTable {
    pub(super) fn new(pairs: &[[Sentence; 2]], posteriors: &Alignments<Candidate>) -> Self {
        let mut table = WordTable::default();
        for (at, pair) in pairs.iter().enumerate() {
            for (uses, sentence) in table.uses.iter_mut().zip(pair) {
                sentence.words.iter().for_each(|word| *uses.entry(word.hash).or_default() += 1.0);
            }
            for &(link, posterior) in posteriors.links(at) {
                *table.links.entry(hashes(pair, ends(link))).or_default() += posterior;
            }
        }
        table
    }

    /// For a Chinese and an English position: the probability of each word given the other.
    pub fn probabilities(&self, pair: &[Sentence; 2], ends: [usize; 2]) -> [f32; 2] {
        let words = hashes(pair, ends);
        let Some(links) = self.links.get(&words) else { return [0.0; 2] };
        [1, 0].map(|given| (links / (self.uses[given][&words[given]] + DOUBT)).min(1.0))
    }
}

fn hashes(pair: &[Sentence; 2], ends: [usize; 2]) -> [u64; 2] {
    [0, 1].map(|side| pair[side].words[ends[side]].hash)
}
