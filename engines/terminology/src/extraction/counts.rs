//! How often the corpus has each run that could be a term: alone, with a neighbour and with a partner.

use super::ends;
use crate::spotting::{Sentence, Words, shape};
use rustc_hash::FxHashMap;
use weiyi_alignment::{Alignments, Candidate};

#[derive(Clone, Copy, Default)]
pub struct Uses {
    pub count: u32,
    /// The count of the commonest run that is one word longer.
    within: u32,
}

impl Uses {
    /// From 0 to 1. It is low for a fragment, which nearly always has the same neighbour.
    pub fn independence(self) -> f32 {
        1.0 - self.within.min(self.count) as f32 / (self.count as f32 + 1.0)
    }
}

/// Runs are known by their hashes.
#[derive(Default)]
pub struct Counts {
    uses: [FxHashMap<u64, Uses>; 2],
    /// In how many pairs two runs are linked. It lacks runs that occur once, which are most.
    meetings: FxHashMap<[u64; 2], u32>,
}

impl Counts {
    pub fn new(pairs: &[[Sentence; 2]], posteriors: &Alignments<Candidate>) -> Self {
        let mut counts = Counts::default();
        for (side, uses) in pairs.iter().flat_map(|pair| pair.iter().map(runs).enumerate()) {
            uses.iter().for_each(|run| counts.uses[side].entry(run.1).or_default().count += 1);
        }
        for (at, pair) in pairs.iter().enumerate() {
            let mut runs = pair.each_ref().map(runs);
            for (side, runs) in runs.iter_mut().enumerate() {
                counts.note_neighbours(side, &pair[side], runs);
                runs.retain(|run| counts.uses(side, run.1).count > 1);
            }
            counts.note_meetings(&runs, posteriors.links(at));
        }
        counts
    }

    fn note_neighbours(&mut self, side: usize, sentence: &Sentence, runs: &[(Words, u64)]) {
        for (words, hash) in runs.iter().filter(|run| run.0.len() > 1) {
            let count = self.uses(side, *hash).count;
            for part in [words.start + 1..words.end, words.start..words.end - 1] {
                if let Some(uses) = self.uses[side].get_mut(&sentence.hash(&part)) {
                    uses.within = uses.within.max(count);
                }
            }
        }
    }

    fn note_meetings(&mut self, [chinese, english]: &[Vec<(Words, u64)>; 2], links: &[Candidate]) {
        let mut met = Vec::new();
        for [one, other] in links.iter().map(|link| ends(link.0)) {
            for first in chinese.iter().filter(|run| run.0.contains(&one)) {
                let seconds = english.iter().filter(|run| run.0.contains(&other));
                met.extend(seconds.map(|second| [first.1, second.1]));
            }
        }
        met.sort_unstable();
        met.dedup();
        met.into_iter().for_each(|runs| *self.meetings.entry(runs).or_default() += 1);
    }

    pub fn uses(&self, side: usize, run: u64) -> Uses {
        self.uses[side].get(&run).copied().unwrap_or_default()
    }

    /// The share of two runs' uses in which they meet.
    pub fn dice(&self, runs: [u64; 2]) -> f32 {
        let uses = self.uses(0, runs[0]).count + self.uses(1, runs[1]).count;
        2.0 * self.meetings(runs) as f32 / uses.max(2) as f32
    }

    /// Of two runs that are linked somewhere.
    pub fn meetings(&self, runs: [u64; 2]) -> u32 {
        self.meetings.get(&runs).copied().unwrap_or(1)
    }
}

fn runs(sentence: &Sentence) -> Vec<(Words, u64)> {
    shape::runs(&shape::places(sentence)).map(|run| (run.clone(), sentence.hash(&run))).collect()
}
