//! Finds the sentence's phrases in the examples, and counts how they were translated there.

use crate::index::{Aligned, Example, MAX_PHRASE_ATOMS, Memories, Shard, narrow};
use crate::sentence::Sentence;
use crate::text::{is_content, is_mark};
use smallvec::SmallVec;
use std::ops::Range;

/// How many of a phrase's occurrences are looked at.
const SAMPLE: usize = 48;
/// How many of its translations are kept.
const TRANSLATIONS: usize = 6;
const MAX_TARGET_ATOMS: usize = 24;
/// "None" is seldom translated as "none" is.
const OTHER_CASE: f64 = 0.1;
/// A sentence's first word tells little of how it is spelt elsewhere.
const FIRST_WORD: f64 = 0.2;

/// A phrase and its translation in one example.
#[derive(Clone)]
pub struct Instance<'a> {
    pub example: Example<'a>,
    pub source: Range<usize>,
    pub target: Range<usize>,
    /// How many content words on both sides have no link.
    pub unlinked: usize,
}

/// One translation of some atoms of the sentence.
pub struct Attested<'a> {
    pub atoms: Range<usize>,
    pub instance: Instance<'a>,
    /// How often the examples have it, as far as a sample tells.
    pub count: f64,
    /// Its share of the phrase's occurrences.
    pub share: f64,
    /// The phrase's share of its own.
    pub inverse: f64,
}

/// The instances of one translation: for each spelling the best, and their weight.
struct Tally<'a> {
    keys: SmallVec<[u64; 8]>,
    count: f64,
    spellings: SmallVec<[(&'a str, Instance<'a>, f64); 1]>,
}

type Occurrences<'a> = (&'a Shard, &'a [u32]);

pub fn attested<'a>(memories: &'a Memories, sentence: &Sentence) -> Vec<Attested<'a>> {
    let (mut all, language) = (Vec::new(), sentence.source);
    let ids: Vec<_> =
        memories.shards.iter().map(|shard| shard.ids(language, &sentence.atoms)).collect();
    let everywhere: Vec<_> =
        memories.shards.iter().map(|shard| (shard, shard.suffixes(language))).collect();
    for start in (0..sentence.atoms.len()).filter(|&at| sentence.is_boundary[at]) {
        let mut found = everywhere.clone();
        for last in (start..sentence.atoms.len()).take(MAX_PHRASE_ATOMS) {
            for ((shard, positions), ids) in found.iter_mut().zip(&ids) {
                *positions = narrow(shard.texts.side(language), positions, last - start, ids[last]);
            }
            if found.iter().all(|own| own.1.is_empty()) {
                break;
            }
            let atoms = start..last + 1;
            if sentence.is_boundary[atoms.end] && !is_mark(sentence.text_of(atoms.clone())) {
                // The first memory that knows a phrase decides.
                let by_memory = found.chunk_by(|a, b| a.0.memory == b.0.memory);
                let mut lists = by_memory.map(|own| translations(own, atoms.clone(), sentence));
                all.extend(lists.find(|own| !own.is_empty()).unwrap_or_default());
            }
        }
    }
    all
}

fn translations<'a>(
    found: &[Occurrences<'a>],
    atoms: Range<usize>,
    sentence: &Sentence,
) -> Vec<Attested<'a>> {
    let stride = found.iter().map(|own| own.1.len()).sum::<usize>().div_ceil(SAMPLE).max(1);
    let (mut tallies, mut seen) = (Vec::new(), 0.0);
    let mut skipped = stride / 2;
    for &(shard, positions) in found {
        let side = shard.texts.side(sentence.source);
        for &position in positions.iter().skip(skipped).step_by(stride) {
            let example = Example { shard, unit: side.unit_at(position) };
            let start = (position - side.starts[example.unit]) as usize;
            let (source, own) = (example.aligned(sentence.source), start..start + atoms.len());
            if !source.is_boundary(own.start) || !source.is_boundary(own.end) {
                continue;
            }
            let has_capital = |text: &str| text.starts_with(char::is_uppercase);
            let differs = |(ours, theirs): (usize, usize)| {
                ours.min(theirs) > 0
                    && has_capital(sentence.text_of(ours..ours + 1))
                        != has_capital(source.text_of(theirs..theirs + 1))
            };
            let weight = if atoms.clone().zip(own.clone()).any(differs) { OTHER_CASE } else { 1.0 };
            seen += weight;
            for instance in instances(example, own, sentence) {
                count(&mut tallies, instance, weight, sentence);
            }
        }
        skipped = (skipped + stride - positions.len() % stride) % stride;
    }

    tallies.sort_by(|a, b| b.count.total_cmp(&a.count));
    let attested = |tally: Tally<'a>| {
        let count = tally.count * stride as f64;
        let said: usize = found.iter().map(|own| own.0.count(sentence.target, &tally.keys)).sum();
        let instance = tally.spellings.into_iter().max_by(|a, b| a.2.total_cmp(&b.2))?.1;
        let inverse = (count / said as f64).min(1.0);
        Some(Attested { atoms: atoms.clone(), instance, count, share: tally.count / seen, inverse })
    };
    tallies.into_iter().take(TRANSLATIONS).filter_map(attested).collect()
}

/// What the links give for a phrase, and the same with an unlinked function word on either side.
fn instances<'a>(
    example: Example<'a>,
    own: Range<usize>,
    sentence: &Sentence,
) -> SmallVec<[Instance<'a>; 3]> {
    let [source, target] =
        [sentence.source, sentence.target].map(|language| example.aligned(language));
    let is_closed = |linked: &Range<usize>| {
        target
            .links_of(linked.clone())
            .is_some_and(|back| own.start <= back.start && back.end <= own.end)
    };
    let linked = source
        .links_of(own.clone())
        .filter(|linked| linked.len() <= MAX_TARGET_ATOMS && is_closed(linked));
    let is_loose = |side: Aligned, atom: usize| {
        !side.places[atom].is_linked() && is_content(side.text_of(side.word_around(atom)))
    };
    // Its translation may lie just outside.
    let Some(linked) =
        linked.filter(|_| !is_loose(source, own.start) && !is_loose(source, own.end - 1))
    else {
        return SmallVec::new();
    };
    let loose = |side: Aligned, atoms: Range<usize>| {
        atoms.filter(|&at| side.is_boundary(at) && is_loose(side, at)).count()
    };
    let unlinked = loose(source, own.clone()) + loose(target, linked.clone());
    let filler = |atom: usize| {
        let word = target
            .places
            .get(atom)
            .filter(|place| !place.is_linked())
            .map(|_| target.word_around(atom))?;
        let text = target.text_of(word.clone());
        (!is_content(text) && !is_mark(text)).then_some(word)
    };
    let before = linked.start.checked_sub(1).and_then(filler).map(|word| word.start..linked.end);
    let after = filler(linked.end).map(|word| linked.start..word.end);
    let targets = [Some(linked), before, after].into_iter().flatten();
    targets.map(|target| Instance { example, source: own.clone(), target, unlinked }).collect()
}

fn count<'a>(
    tallies: &mut Vec<Tally<'a>>,
    instance: Instance<'a>,
    weight: f64,
    sentence: &Sentence,
) {
    let (example, language) = (instance.example, sentence.target);
    let vocabulary = example.shard.texts.side(language).vocabulary;
    let keys = example.ids(language)[instance.target.clone()]
        .iter()
        .map(|&id| vocabulary[id as usize])
        .collect();
    let at = tallies.iter().position(|tally| tally.keys == keys).unwrap_or_else(|| {
        tallies.push(Tally { keys, count: 0.0, spellings: SmallVec::new() });
        tallies.len() - 1
    });
    let tally = &mut tallies[at];
    tally.count += weight;
    let text = example.aligned(language).text_of(instance.target.clone());
    let weight = weight * if instance.target.start == 0 { FIRST_WORD } else { 1.0 };
    match tally.spellings.iter_mut().find(|own| own.0 == text) {
        Some((_, best, sum)) => {
            *sum += weight;
            if (instance.target.start == 0, instance.unlinked)
                < (best.target.start == 0, best.unlinked)
            {
                *best = instance;
            }
        }
        None => tally.spellings.push((text, instance, weight)),
    }
}
