//! Exact and fuzzy matches, and the concordance.

use super::texts::MAX_ATOMS;
use super::{Located, Memories, Shard};
use crate::text::Atom;
use rapidfuzz::distance::levenshtein::{Args, BatchComparator};
use std::cmp::{Ordering, Reverse};
use std::ops::Range;
use weiyi_tokens::Language;

/// An example whose source is like a query.
#[derive(Clone, Copy)]
pub struct Match<'a> {
    pub example: Located<'a>,
    /// 1, less the edit distance as a share of the longer side's atoms.
    pub score: f64,
}

/// An example with the very text of a query.
#[derive(Clone, Copy)]
pub struct Exact<'a> {
    pub example: Located<'a>,
    /// It has that text with its markup.
    pub is_marked: bool,
}

/// Rounding must not put a score of exactly the least below it.
pub const SLACK: f64 = 1e-9;

impl Memories {
    /// In the order of the memories, and in each from the newest. Where dates cannot tell, the later
    /// to be added is the newer.
    pub fn exact(&self, language: Language, text: &str) -> Vec<Exact<'_>> {
        let mut all: Vec<Exact> = Vec::new();
        for shard in &self.shards {
            for (unit, is_marked) in shard.texts.exact(language, text) {
                let example = Located { shard, unit };
                let stays_ahead = |other: &Exact| {
                    let dates = other.example.record().date().zip(example.record().date());
                    other.example.memory() < example.memory() || dates.is_some_and(|(a, b)| a > b)
                };
                let place = all.iter().rposition(stays_ahead).map_or(0, |at| at + 1);
                all.insert(place, Exact { example, is_marked });
            }
        }
        all
    }

    /// The best matches with at least some score, best first. They are those of a full scan: the atoms
    /// that a unit shares with the query bound its score, and only a unit that may still win is compared.
    pub fn fuzzy(
        &self,
        language: Language,
        query: &[Atom],
        least: f64,
        limit: usize,
    ) -> Vec<Match<'_>> {
        let (mut best, mut bar) = (Vec::<Match>::new(), least - SLACK);
        let length = query.len();
        for shard in self.shards.iter().filter(|_| length <= MAX_ATOMS && limit > 0) {
            let (side, postings) = (shard.texts.side(language), shard.texts.postings(language));
            let ids = shard.ids(language, query);
            let (overlaps, comparator) = (postings.overlaps(&ids), BatchComparator::new(ids));
            let first_of = |length: f64| {
                postings
                    .by_length
                    .partition_point(|&unit| (side.of(unit as usize).len() as f64) < length)
            };
            for shared in (1..=length).rev() {
                if (shared as f64) < bar * length as f64 {
                    break;
                }
                let ranks = first_of(shared as f64)..first_of(shared as f64 / bar.max(SLACK));
                for rank in overlaps.ranks_with(shared, ranks) {
                    let unit = postings.by_length[rank] as usize;
                    let longer = length.max(side.of(unit).len()) as f64;
                    if (shared as f64) < bar * longer {
                        break;
                    }
                    let most = Args::default().score_cutoff(((1.0 - bar) * longer) as usize);
                    let Some(edits) =
                        comparator.distance_with_args(side.of(unit).iter().copied(), &most)
                    else {
                        continue;
                    };
                    let found = Match {
                        example: Located { shard, unit },
                        score: 1.0 - edits as f64 / longer,
                    };
                    best.insert(best.partition_point(|other| other.order(&found).is_lt()), found);
                    best.truncate(limit);
                    bar = best.get(limit - 1).map_or(bar, |last| last.score - SLACK);
                }
            }
        }
        best
    }

    /// Every example that holds a phrase, with the atoms where it first does: in the order of the
    /// memories, and in each from the shortest.
    pub fn concordance(
        &self,
        language: Language,
        phrase: &[Atom],
    ) -> Vec<(Located<'_>, Range<usize>)> {
        let mut all = Vec::new();
        for shard in self.shards.iter().filter(|_| (1..=MAX_ATOMS).contains(&phrase.len())) {
            let (side, postings) = (shard.texts.side(language), shard.texts.postings(language));
            let ids = shard.ids(language, phrase);
            for rank in postings.overlaps(&ids).ranks_with(ids.len(), 0..side.units()) {
                let unit = postings.by_length[rank] as usize;
                let start = side.of(unit).windows(ids.len()).position(|own| own == ids);
                all.extend(start.map(|start| (Located { shard, unit }, start..start + ids.len())));
            }
        }
        all.sort_by_cached_key(|(own, _)| {
            (own.memory(), own.ids(language).len(), Reverse(own.record().id))
        });
        all
    }
}

impl Shard {
    fn ids(&self, language: Language, atoms: &[Atom]) -> Vec<u32> {
        let side = self.texts.side(language);
        atoms.iter().map(|atom| side.id(atom.key)).collect()
    }
}

impl Match<'_> {
    fn order(&self, other: &Self) -> Ordering {
        let rank = |own: Located| (own.memory(), Reverse((own.record().date(), own.record().id)));
        other
            .score
            .total_cmp(&self.score)
            .then_with(|| rank(self.example).cmp(&rank(other.example)))
    }

    pub fn percent(&self) -> u32 {
        percent(self.score)
    }
}

/// Rounded down, and never 100, which is for an exact match.
pub fn percent(score: f64) -> u32 {
    (((score + SLACK) * 100.0) as u32).min(99)
}
