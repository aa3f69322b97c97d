//! Turns occurrences into a phrase table. Sorted by target they give each target's totals; sorted
//! again by source they give its own, and come in the table's order.

use super::extraction::{Instance, Place};
use super::smoothing::{self, Discounts, Orientations, Totals};
use super::word_table::{Word, WordTable};
use super::{PHRASES, Trainer, aligned};
use crate::table::{NewEntry, Reordering, Writer};
use bytemuck::{Pod, Zeroable};
use memmap2::Mmap;
use rayon::prelude::*;
use smallvec::SmallVec;
use std::cmp::Reverse;
use weiyi_engine::{Result, log};
use weiyi_spill::Sorter;
use weiyi_tokens::fidelity::is_faithful;
use weiyi_tokens::{Key, Language};

/// How many translations of a source are scored, and how many of them are kept.
const SCORED: usize = 60;
const KEPT: usize = 30;
/// In a table of over this many pairs, one that was seen once is kept only if it is short and well linked.
const PRUNED_FROM: u64 = 2_000_000;
const MAX_LONE_WORDS: usize = 3;
/// A word that has no link this often gets an entry that leaves it unsaid.
const UNSAID_SHARE: f32 = 0.25;
/// How many pairs the threads share at a time.
const BATCH: usize = 1 << 12;
/// What the system may read in around a byte of a mapped file.
const FAULT_BYTES: usize = 64 << 10;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Pod, Zeroable)]
#[repr(C)]
struct Pair {
    source: u64,
    /// Its first occurrence, or the first that is not doubtful.
    place: Place,
    count: u32,
    /// How often it was swapped and apart, on each side.
    reordered: [[u32; 2]; 2],
    target_count: u32,
    target_partners: u32,
    padding: u32,
}

impl Pair {
    fn orientations(&self) -> Orientations {
        self.reordered.map(|[swapped, apart]| {
            [self.count.saturating_sub(swapped + apart), swapped, apart].map(|count| count as f32)
        })
    }

    fn target(&self) -> Totals {
        Totals { count: self.target_count, partners: self.target_partners }
    }
}

/// A source phrase, and the pairs of it that are worth scoring.
struct Source {
    totals: Totals,
    orientations: Orientations,
    pairs: Vec<Pair>,
}

struct Scorer<'a> {
    words: &'a WordTable,
    discounts: Discounts,
    prior: Orientations,
    language: Language,
}

/// Returns how many pairs the table has.
pub fn score(
    trainer: &Trainer,
    corpus: &aligned::File,
    words: &WordTable,
    instances: Sorter<Instance>,
) -> Result<u64> {
    let (pairs, discounts, prior) = count(trainer, instances)?;
    if discounts.are_fixed {
        log::warn!(
            "too few phrases recur to estimate their discounts, so smoothing falls back to fixed ones"
        );
    }
    let (total, scorer) =
        (pairs.len(), Scorer { words, discounts, prior, language: trainer.language });
    let mut writer = Writer::create(&trainer.work.path(PHRASES), trainer.language, total / 4)?;
    let file = std::fs::File::open(&corpus.path)?;
    let map = || {
        #[allow(unsafe_code)]
        // SAFETY: the file is our own, in a folder that this run has locked.
        unsafe {
            Mmap::map(&file)
        }
    };
    // The pages of a corpus that is too large for its share are let go after each batch.
    let (mut text, share) = (map()?, trainer.plan.memory / 8);
    let batch_size = if text.len() > share { (share / FAULT_BYTES).clamp(1, BATCH) } else { BATCH };

    let (mut batch, mut waiting, mut done) = (Vec::new(), 0, 0);
    let mut pairs = pairs.finish()?.peekable();
    while let Some(first) = pairs.next() {
        let mut own = vec![first?];
        while let Some(pair) =
            pairs.next_if(|next| next.as_ref().is_ok_and(|next| next.source == own[0].source))
        {
            own.push(pair?);
        }
        done += own.len();
        let source = select(own, total > PRUNED_FROM);
        waiting += source.pairs.len();
        batch.extend(Some(source).filter(|source| !source.pairs.is_empty()));
        if waiting >= batch_size || pairs.peek().is_none() {
            let groups: Vec<_> = batch
                .par_iter()
                .map_init(Key::default, |key, own| scorer.entries(own, &text, key))
                .collect();
            for (source, (words, entries)) in
                batch.drain(..).zip(groups).filter(|own| !own.1.1.is_empty())
            {
                writer.add(source.pairs[0].source, words, source.totals.count, &entries)?;
            }
            if text.len() > share {
                text = map()?;
            }
            waiting = 0;
            trainer.progress("scoring phrases", done as f64 / total as f64);
        }
    }
    writer.finish(Reordering::new(prior))
}

/// The distinct pairs, their discounts, and the probabilities of each orientation.
fn count(
    trainer: &Trainer,
    instances: Sorter<Instance>,
) -> Result<(Sorter<Pair>, Discounts, Orientations)> {
    let mut pairs = Sorter::new(trainer.folder(), trainer.plan.memory / 4);
    let (mut rare, mut orientations) = ([0; 4], [[0_u64; 3]; 2]);
    let mut flush = |own: &mut Vec<Pair>| {
        let target_count = own.iter().fold(0, |sum: u32, pair| sum.saturating_add(pair.count));
        let target_partners = own.len() as u32;
        own.drain(..).try_for_each(|pair| {
            rare.get_mut(pair.count as usize - 1).into_iter().for_each(|count| *count += 1);
            pairs.push(Pair { target_count, target_partners, ..pair })
        })
    };
    let (total, mut target, mut own) = (instances.len(), 0, Vec::new());
    for (done, instance) in instances.finish()?.enumerate() {
        let Instance { source, place, target: next } = instance?;
        if std::mem::replace(&mut target, next) != next {
            flush(&mut own)?;
        }
        if own.last().is_none_or(|last| last.source != source) {
            own.push(Pair { source, place, ..Pair::zeroed() });
        }
        let last = own.len() - 1;
        own[last].count += 1;
        for (side, way) in place.orientations().into_iter().enumerate() {
            orientations[side][way] += 1;
            own[last].reordered[side]
                .get_mut(way.wrapping_sub(1))
                .into_iter()
                .for_each(|count| *count += 1);
        }
        if done % (1 << 18) == 0 {
            trainer.progress("counting phrases", done as f64 / total as f64);
        }
    }
    flush(&mut own)?;
    let prior = smoothing::towards(
        orientations.map(|own| own.map(|count| count as f32)),
        Reordering::USUAL,
    );
    let discounts = Discounts::new(rare, pairs.len());
    Ok((pairs, discounts, prior))
}

fn select(mut pairs: Vec<Pair>, prunes: bool) -> Source {
    let count = pairs.iter().fold(0, |sum: u32, pair| sum.saturating_add(pair.count));
    let (totals, mut orientations) =
        (Totals { count, partners: pairs.len() as u32 }, Orientations::default());
    pairs.iter().for_each(|pair| smoothing::add(&mut orientations, pair.orientations()));
    let is_sound = |place: Place| !place.is_doubtful() && place.sides()[0].len() <= MAX_LONE_WORDS;
    pairs.retain(|pair| !prunes || pair.count > 1 || is_sound(pair.place));
    pairs.sort_by_key(|pair| (Reverse(pair.count), pair.target_count));
    pairs.truncate(SCORED);
    Source { totals, orientations, pairs }
}

/// The source and target words of an occurrence, apart by spaces.
fn phrases(place: Place, corpus: &[u8]) -> [&str; 2] {
    let mut sides = corpus[place.offset()..].split(|&byte| byte == b'\t');
    place.sides().map(|words| {
        let side = sides.next().unwrap_or_default();
        let mut starts = [0].into_iter().chain((1..=side.len()).filter(|&at| side[at - 1] == b' '));
        let start = starts.nth(words.start).unwrap_or(side.len());
        let end = starts.nth(words.len() - 1).map_or(side.len(), |next| next - 1);
        str::from_utf8(&side[start..end]).unwrap_or_default()
    })
}

impl Scorer<'_> {
    /// A source's words, and its best entries in order.
    fn entries<'t>(
        &self,
        source: &Source,
        corpus: &'t [u8],
        key: &mut Key,
    ) -> (&'t str, Vec<NewEntry<'t>>) {
        let [text, _] = phrases(source.pairs[0].place, corpus);
        let mut look_up = |side, text: &str| -> SmallVec<[Word; 8]> {
            text.split(' ').map(|word| self.words.word(side, word, key)).collect()
        };
        let sources = look_up(0, text);
        let mut own_key = Key::default();
        let starts: SmallVec<[usize; 8]> =
            text.split(' ').map(|word| own_key.push(word).start).collect();
        let orientations = smoothing::towards(source.orientations, self.prior);

        let mut entries = Vec::with_capacity(source.pairs.len());
        for pair in &source.pairs {
            let [_, target] = phrases(pair.place, corpus);
            let has_words = |text: &str| text.contains(char::is_alphanumeric);
            if (has_words(text) && !has_words(target))
                || !is_faithful(self.language.sides([text, target]))
            {
                continue;
            }
            let (mut words, mut texts) = (SmallVec::new(), target.split(' '));
            let note = |origin: Option<usize>| {
                words.push((texts.next().unwrap_or_default(), origin.map(|at| starts[at])))
            };
            let [inverse_lexical, lexical] =
                self.words.score([&sources, &look_up(1, target)], note);
            let inverse = self.discounts.log_probability(pair.count, source.totals, pair.target());
            let direct = self.discounts.log_probability(pair.count, pair.target(), source.totals);
            entries.push(NewEntry {
                words,
                scores: [inverse, inverse_lexical, direct, lexical],
                counts: [pair.target_count, pair.count],
                reordering: Reordering::new(smoothing::towards(pair.orientations(), orientations)),
            });
        }
        if let [word] = sources[..]
            && word.unlinked_share() >= UNSAID_SHARE
        {
            let scores = [0.0, 0.0, word.unlinked_share().ln(), 0.0];
            entries.push(NewEntry {
                words: SmallVec::new(),
                scores,
                counts: [0, word.seen()],
                reordering: Reordering::new(self.prior),
            });
        }
        NewEntry::rank(&mut entries);
        entries.truncate(KEPT);
        (text, entries)
    }
}
