//! Common words steer the order around them ("of", 的), so each has jumps of its own.

use crate::corpus::{Corpus, Words};

/// The commonest words have a rank from 1. All the others have 0.
const RANKS: usize = 64;
/// A common word may be the one emitted, the one before it, the last source, or the next source.
pub const CONTEXTS: usize = 4 * RANKS;

pub struct Ranks([Vec<u8>; 2]);

impl Ranks {
    pub fn new(corpus: &Corpus) -> Self {
        Ranks(corpus.frequencies.each_ref().map(|frequencies| {
            let mut words: Vec<_> = (0..frequencies.len()).collect();
            words.sort_by_key(|&word| u32::MAX - frequencies[word]);
            let mut ranks = vec![0; words.len()];
            words.iter().zip(1..RANKS as u8).for_each(|(&word, rank)| ranks[word] = rank);
            ranks
        }))
    }

    /// The ranks on each side of a piece, with a 0 before and after them.
    pub fn of(&self, words: &Words) -> [Vec<u8>; 2] {
        [0, 1].map(|side| {
            let ranks = words[side].iter().map(|&word| self.0[side][word as usize]);
            [0].into_iter().chain(ranks).chain([0]).collect()
        })
    }
}

/// The context of the jump from a state to a target word: the first common word near it.
pub fn context(targets: &[u8], sources: &[u8], target: usize, state: usize) -> usize {
    let near = [targets[target + 1], targets[target], sources[state], sources[state + 1]];
    let role = (u32::from_le_bytes(near).trailing_zeros() as usize / 8).min(3);
    role * RANKS + usize::from(near[role])
}
