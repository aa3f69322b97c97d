//! The tags that each word had in training.

use super::clues::{Clue, hash};
use super::tag::Tag;
use rustc_hash::FxHashMap;

/// The least counts of the bands of frequency.
const BANDS: [u32; 4] = [1, 2, 5, 40];

/// What training showed of a word.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Profile {
    /// From 0 for an unknown word to [`Profile::FREQUENT`].
    pub band: u8,
    /// Its commonest tags first, each as its place plus 1, and then zeros.
    pub tags: [u8; 3],
}

impl Profile {
    pub const FREQUENT: u8 = BANDS.len() as u8;

    pub fn is_known(self) -> bool {
        self.band > 0
    }
}

/// How often each word had each tag.
#[derive(Default)]
pub struct Vocabulary(FxHashMap<Clue, [u32; Tag::COUNT]>);

impl Vocabulary {
    pub fn count(&mut self, key: &str, tag: Tag) {
        self.0.entry(hash(key)).or_insert([0; Tag::COUNT])[tag as usize] += 1;
    }

    /// By the hash of each word's key.
    pub fn profiles(&self) -> FxHashMap<Clue, Profile> {
        self.0.iter().map(|(&word, counts)| (word, profile(counts))).collect()
    }
}

fn profile(counts: &[u32; Tag::COUNT]) -> Profile {
    let total: u32 = counts.iter().sum();
    // One use in very many is a slip, or part of a name.
    let mut usual: Vec<_> = (0..Tag::COUNT).filter(|&tag| counts[tag] > total / 25).collect();
    usual.sort_by_key(|&tag| std::cmp::Reverse(counts[tag]));
    let mut tags = std::array::from_fn(|rank| usual.get(rank).map_or(0, |&tag| tag as u8 + 1));
    // Which of the rarer tags leads is mostly chance.
    tags[1..].sort_by(|a: &u8, b| b.cmp(a));
    Profile { band: BANDS.iter().filter(|&&least| total >= least).count() as u8, tags }
}
