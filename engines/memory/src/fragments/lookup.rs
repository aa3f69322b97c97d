//! Finds the sentence's phrases in the examples, and counts how they were translated there.

use crate::index::{Aligned, Example, MAX_PHRASE_ATOMS, Memories, Occurrences};
use crate::sentence::Sentence;
use crate::text::{is_content, is_mark};
use smallvec::SmallVec;
use std::ops::Range;
use weiyi_chinese::features::LEMMA;
use weiyi_inflection::{Form, inflect};
use weiyi_tokens::{Key, Language};

/// How many of a phrase's occurrences are looked at.
const SAMPLE: usize = 40;
/// How many of its translations are kept.
const TRANSLATIONS: usize = 6;
/// A translation must have this share of the commonest one's count.
const LEAST_SHARE: f64 = 0.1;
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
                // Chinese has one translation for "ticket" and "tickets".
                let other = other_form(sentence, last).map(|key| followed(&before, key));
                attested.extend(first_translations(&other.unwrap_or_default(), atoms, sentence));
                break;
            }
            words += usize::from(sentence.is_boundary[atoms.end]);
            attested.extend(first_translations(&found, atoms, sentence));
        }
        (starts, pairs) = (starts + 1, pairs + u32::from(words > 1));
    }
    Found { attested, share: f64::from(pairs + 1) / f64::from(starts + 1) }
}

/// The key of an English noun or verb with or without its s.
fn other_form(sentence: &Sentence, atom: usize) -> Option<u64> {
    let word = sentence.word(atom).filter(|_| sentence.source == Language::English)?;
    let text = match word.label() {
        "NNS" | "VBZ" => word.feature(LEMMA)?.into(),
        "NN" | "VB" | "VBP" => inflect(word.text(), Form::Third),
        _ => return None,
    };
    Some(Key::hash(&Key::of(&text).text))
}

/// The first memory that knows a phrase decides.
fn first_translations<'a>(
    found: &[Occurrences<'a>],
    atoms: Range<usize>,
    sentence: &Sentence,
) -> Vec<Attested<'a>> {
    let is_phrase = sentence.is_boundary[atoms.end] && !is_mark(sentence.text_of(atoms.clone()));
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
            let target = example.aligned(sentence.target);
            for instance in instances(example, [source, target], own) {
                count(&mut tallies, instance, target, weight, sentence);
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
        let instance = tally.spellings.into_iter().max_by(|a, b| a.2.total_cmp(&b.2))?.1;
        let inverse = (count / said as f64).min(1.0);
        Some(Attested { atoms: atoms.clone(), instance, count, share: tally.count / seen, inverse })
    };
    tallies.into_iter().take(TRANSLATIONS).filter_map(attested).collect()
}

/// What the links give for a phrase, and the same with an unlinked function word on either side.
fn instances<'a>(
    example: Example<'a>,
    [source, target]: [Aligned; 2],
    own: Range<usize>,
) -> SmallVec<[Instance<'a>; 3]> {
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
    target: Aligned<'a>,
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
    let text = target.text_of(instance.target.clone());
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
