//! Finds the sentence's phrases in the examples, and counts how they were translated there.

use super::instances::{Attested, Tally, count, instances, is_phrase, other_forms, weight};
use crate::index::{Located, MAX_PHRASE_ATOMS, Memories, Occurrences};
use crate::sentence::Sentence;
use std::ops::Range;

/// How many of a phrase's occurrences are looked at.
const SAMPLE: usize = 40;
/// How many of its translations are kept.
const TRANSLATIONS: usize = 6;
/// A translation must have this share of the commonest one's count.
const LEAST_SHARE: f64 = 0.1;

/// What the examples have of a sentence.
pub struct Found<'a> {
    pub attested: Vec<Attested<'a>>,
    /// The share of its pairs of neighbouring words that they have too. It is never 0.
    pub share: f64,
}

pub fn find<'a>(memories: &'a Memories, sentence: &Sentence) -> Found<'a> {
    let everywhere: Vec<_> =
        memories.shards.iter().map(|own| Occurrences::new(own, sentence.source)).collect();
    let followed = |found: &[Occurrences<'a>], key| -> Vec<_> {
        found
            .iter()
            .map(|own| own.followed_by(key))
            .filter(|own| !own.positions.is_empty())
            .collect()
    };
    let (mut attested, mut starts, mut pairs) = (Vec::new(), 0, 0);
    for start in (0..sentence.atoms.len()).filter(|&at| sentence.is_boundary[at]) {
        let (mut found, mut words) = (everywhere.clone(), 0);
        for last in (start..sentence.atoms.len()).take(MAX_PHRASE_ATOMS) {
            let (atoms, before) = (start..last + 1, found);
            found = followed(&before, sentence.atoms[last].key);
            if found.is_empty() {
                let others =
                    other_forms(sentence, last).into_iter().map(|key| followed(&before, key));
                let mut lists = others.map(|own| first_translations(&own, atoms.clone(), sentence));
                attested.extend(lists.find(|own| !own.is_empty()).unwrap_or_default());
                break;
            }
            words += usize::from(sentence.is_boundary[atoms.end]);
            attested.extend(first_translations(&found, atoms, sentence));
        }
        (starts, pairs) = (starts + 1, pairs + u32::from(words > 1));
    }
    Found { attested, share: f64::from(pairs + 1) / f64::from(starts + 1) }
}

/// The first memory that knows a phrase decides.
fn first_translations<'a>(
    found: &[Occurrences<'a>],
    atoms: Range<usize>,
    sentence: &Sentence,
) -> Vec<Attested<'a>> {
    let is_phrase = is_phrase(sentence, atoms.clone());
    let by_memory = found.chunk_by(|a, b| a.shard.memory == b.shard.memory).filter(|_| is_phrase);
    let mut lists = by_memory.map(|own| translations(own, atoms.clone(), sentence));
    lists.find(|own| !own.is_empty()).unwrap_or_default()
}

fn translations<'a>(
    found: &[Occurrences<'a>],
    atoms: Range<usize>,
    sentence: &Sentence,
) -> Vec<Attested<'a>> {
    let stride = found.iter().map(|own| own.positions.len()).sum::<usize>().div_ceil(SAMPLE).max(1);
    let (mut tallies, mut seen) = (Vec::new(), 0.0);
    let mut skipped = stride / 2;
    for &Occurrences { shard, side, positions, .. } in found {
        for &position in positions.iter().skip(skipped).step_by(stride) {
            let example = Located { shard, unit: side.unit_at(position) };
            let start = (position - side.starts[example.unit]) as usize;
            let (source, own) = (example.aligned(sentence.source), start..start + atoms.len());
            if !source.is_boundary(own.start) || !source.is_boundary(own.end) {
                continue;
            }
            let weight = weight(sentence, atoms.clone(), source, own.clone());
            seen += weight;
            let vocabulary = shard.texts.side(sentence.target).vocabulary;
            for instance in instances(example.pair(), sentence.source, own) {
                let ids = &example.ids(sentence.target)[instance.target.clone()];
                let keys = ids.iter().map(|&id| vocabulary[id as usize]).collect();
                count(&mut tallies, instance, keys, weight, sentence.target);
            }
        }
        skipped = (skipped + stride - positions.len() % stride) % stride;
    }

    tallies.sort_by(|a, b| b.count.total_cmp(&a.count));
    let most = tallies.first().map_or(0.0, |own| own.count);
    tallies.retain(|own| own.count >= LEAST_SHARE * most);
    let attested = |tally: Tally<'a>| {
        let count = tally.count * stride as f64;
        let said = |own: &Occurrences| {
            let all = Occurrences::new(own.shard, sentence.target);
            tally.keys.iter().fold(all, |found, &key| found.followed_by(key)).positions.len()
        };
        let said: usize = found.iter().map(said).sum();
        let (share, inverse) = (tally.count / seen, (count / said as f64).min(1.0));
        Some(Attested {
            atoms: atoms.clone(),
            instance: tally.into_instance()?,
            count,
            share,
            inverse,
            is_term: false,
        })
    };
    tallies.into_iter().take(TRANSLATIONS).filter_map(attested).collect()
}
