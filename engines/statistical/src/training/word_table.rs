//! How often each word is linked to each other, and to nothing.

use super::aligned;
use rayon::prelude::*;
use rustc_hash::FxHashMap;
use weiyi_engine::Result;
use weiyi_tokens::Key;

/// The probability of a word that nothing in a phrase explains.
const FLOOR: f32 = 1e-7;
/// Added to each word's count, so that one seen once is sure of nothing.
const DOUBT: f32 = 1.0;

#[derive(Clone, Copy, Default)]
struct Counts {
    seen: u32,
    unlinked: u32,
    links: u32,
}

/// A word in lower case, with its counts.
#[derive(Clone, Copy)]
pub struct Word {
    hash: u64,
    counts: Counts,
}

#[derive(Default)]
pub struct WordTable {
    /// For the source and the target.
    words: [FxHashMap<u64, Counts>; 2],
    unlinked: [u64; 2],
    links: FxHashMap<u64, u32>,
}

impl Word {
    pub fn seen(self) -> u32 {
        self.counts.seen
    }

    /// The share of its occurrences that have no link. A rare word's is taken to be small.
    pub fn unlinked_share(self) -> f32 {
        self.counts.unlinked as f32 / (self.counts.seen as f32 + 50.0)
    }
}

fn hash(word: &str, key: &mut Key) -> u64 {
    key.text.clear();
    key.push(word);
    Key::hash(&key.text)
}

fn link(source: u64, target: u64) -> u64 {
    source ^ target.rotate_left(17)
}

impl WordTable {
    pub fn count(corpus: &aligned::File) -> Result<Self> {
        let mut table = WordTable::default();
        corpus.each_batch(|lines, _| {
            let read = |key: &mut Key, line: &aligned::Line| {
                let hashes: [Vec<_>; 2] =
                    line.words().map(|side| side.iter().map(|word| hash(word, key)).collect());
                (hashes, line.links().collect())
            };
            let pairs: Vec<(_, Vec<_>)> = lines.par_iter().map_init(Key::default, read).collect();
            pairs.iter().for_each(|(hashes, links)| table.add(hashes, links));
            Ok(())
        })?;
        Ok(table)
    }

    fn add(&mut self, hashes: &[Vec<u64>; 2], links: &[[usize; 2]]) {
        for &[source, target] in links {
            *self.links.entry(link(hashes[0][source], hashes[1][target])).or_default() += 1;
        }
        for (side, hashes) in hashes.iter().enumerate() {
            for (at, &hash) in hashes.iter().enumerate() {
                let links = links.iter().filter(|link| link[side] == at).count() as u32;
                let counts = self.words[side].entry(hash).or_default();
                counts.seen = counts.seen.saturating_add(1);
                counts.unlinked = counts.unlinked.saturating_add((links == 0).into());
                counts.links = counts.links.saturating_add(links);
                self.unlinked[side] += u64::from(links == 0);
            }
        }
    }

    /// `side` is 0 for the source, and 1 for the target.
    pub fn word(&self, side: usize, word: &str, key: &mut Key) -> Word {
        let hash = hash(word, key);
        Word { hash, counts: self.words[side].get(&hash).copied().unwrap_or_default() }
    }

    /// The log probabilities of the source given the target and of the target given the source, with
    /// each word explained by the best on the other side. `origin` hears which that is for each
    /// target word.
    pub fn score(&self, sides: [&[Word]; 2], mut origin: impl FnMut(Option<usize>)) -> [f32; 2] {
        let alone = |side: usize, word: &Word| {
            (word.counts.unlinked as f32 / (self.unlinked[side] as f32 + DOUBT)).max(FLOOR)
        };
        let given = |count: f32, word: &Word| {
            count / (word.counts.links as f32 + word.counts.unlinked as f32 + DOUBT)
        };
        let mut sources: smallvec::SmallVec<[f32; 8]> =
            sides[0].iter().map(|word| alone(0, word)).collect();
        let mut direct = 0.0;
        for target in sides[1] {
            let (mut best, mut closest) = (alone(1, target), (0.0, None));
            for (at, source) in sides[0].iter().enumerate() {
                let Some(&count) = self.links.get(&link(source.hash, target.hash)) else {
                    continue;
                };
                let [inverse, own] = [target, source].map(|word| given(count as f32, word));
                (sources[at], best) = (sources[at].max(inverse), best.max(own));
                if inverse * own > closest.0 {
                    closest = (inverse * own, Some(at));
                }
            }
            origin(closest.1);
            direct += best.ln();
        }
        [sources.iter().map(|p| p.ln()).sum(), direct]
    }
}
