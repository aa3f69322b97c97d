//! Counts templates by their hashes, on disk if need be, and chooses those to keep.

use super::pair::Instance;
use crate::notation::Evidence;
use rustc_hash::FxHashMap;
use std::cmp::Reverse;
use std::io;
use weiyi_spill::Sorter;

/// A source keeps this many translations, and as many of those that the rules give it.
const MAX_RIVALS: usize = 12;
/// Of the times that the rules said otherwise, the share in which the corpus must have a template.
const MIN_SHARE: f64 = 0.002;
/// The same if it occurs no more often than it must.
const MIN_SHARE_IF_RAREST: f64 = 0.2;

/// The source's hash; the keys of the target and the draft; and the instance's rank, of which the
/// lowest is the best to print. Its low bits are the pair's number.
pub type Record = [u64; 3];

const UNSOUND: u64 = 1 << 63;
const CROSSES_BRACKETS: u64 = 1 << 62;

pub fn record(instance: &Instance, pair: usize) -> Record {
    let [target, draft] = instance.keys().map(u64::from);
    let unsound = if instance.is_sound() { 0 } else { UNSOUND };
    let crosses = if instance.fits_target_tree() { 0 } else { CROSSES_BRACKETS };
    [instance.source.hash, target << 32 | draft, unsound | crosses | pair as u64]
}

/// A template that is kept.
pub struct Chosen {
    /// The pair to print it from.
    pub pair: usize,
    pub source: u64,
    pub target: u32,
    pub evidence: Evidence,
}

#[derive(Default)]
struct Tally {
    evidence: Evidence,
    best_rank: Option<u64>,
}

/// In the order of their pairs. With `prunes`, a source keeps only its likelier translations.
pub fn choose(records: Sorter<Record>, min_count: u32, prunes: bool) -> io::Result<Vec<Chosen>> {
    let (mut records, mut chosen) = (records.finish()?.peekable(), Vec::new());
    while let Some(first) = records.next().transpose()? {
        let is_same = |next: &io::Result<Record>| next.as_ref().is_ok_and(|own| own[0] == first[0]);
        let rest = std::iter::from_fn(|| records.next_if(is_same)?.ok());
        let (mut tallies, mut of) = (FxHashMap::<u32, Tally>::default(), 0);
        for [_, keys, rank] in std::iter::once(first).chain(rest) {
            let (target, draft) = ((keys >> 32) as u32, keys as u32);
            of += 1;
            tallies.entry(draft).or_default().evidence.ruled += 1;
            if rank & UNSOUND == 0 {
                let tally = tallies.entry(target).or_default();
                tally.evidence.count += 1;
                tally.evidence.agreed += u32::from(target == draft);
                tally.best_rank = Some(tally.best_rank.map_or(rank, |best| best.min(rank)));
            }
        }
        let frequent = tallies.into_iter().filter(|own| own.1.evidence.count >= min_count);
        let mut rivals: Vec<_> = frequent
            .filter_map(|(target, Tally { evidence, best_rank })| {
                let pair = (best_rank? & !CROSSES_BRACKETS) as usize;
                Some(Chosen {
                    pair,
                    source: first[0],
                    target,
                    evidence: Evidence { of, ..evidence },
                })
            })
            .collect();
        rivals.sort_unstable_by_key(|own| (Reverse(own.evidence.count), own.target));
        if prunes {
            prune(&mut rivals, min_count);
        }
        chosen.append(&mut rivals);
    }
    chosen.sort_unstable_by_key(|own| (own.pair, own.source, own.target));
    Ok(chosen)
}

/// Keeps those of one source's templates that could beat the rules, and those that tell how often the
/// rules are right. The commoner come first.
fn prune(rivals: &mut Vec<Chosen>, min_count: u32) {
    let is_rival = |own: &Chosen| {
        let Evidence { count, of, ruled, agreed, .. } = own.evidence;
        let share = f64::from(count - agreed) / f64::from(of - ruled + 1);
        share >= if count > min_count { MIN_SHARE } else { MIN_SHARE_IF_RAREST }
    };
    if !rivals.iter().any(is_rival) {
        rivals.clear();
    }
    let mut kept = [0, 0];
    rivals.retain(|own| {
        let kind = usize::from(kept[0] >= MAX_RIVALS || !is_rival(own));
        kept[kind] += usize::from(kind == 0 || own.evidence.ruled > 0);
        kind == 0 || (own.evidence.ruled > 0 && kept[1] <= MAX_RIVALS)
    });
}
