//! Makes a glossary of the term pairs that were found: one row for each, the likeliest terms first.

use super::{Model, TermPair};
use crate::output::Found;
use crate::spotting::{Sentence, chinese_log_probability, key, singular};
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;
use weiyi_chinese::is_han;
use weiyi_semantics::cedict;

/// In Chinese words.
const SMALL_CORPUS: f32 = 80_000.0;
/// They describe things in every field.
const PLAIN_ADJECTIVES: &str = "new old major main important simple good bad great big large small potential existing current recent special relevant related";

/// The places where a term pair was found.
type Places<'a> = Vec<(&'a [Sentence; 2], &'a TermPair)>;

struct Entry {
    found: Found,
    count: usize,
    hashes: [u64; 2],
}

pub fn glossary(model: &Model, terms: &[Vec<TermPair>], least_score: f64) -> Vec<Found> {
    let mut all: FxHashMap<[u64; 2], Places> = FxHashMap::default();
    for (pair, terms) in model.pairs.iter().zip(terms) {
        terms.iter().for_each(|term| all.entry(term.hashes).or_default().push((pair, term)));
    }
    let words = model.pairs.iter().map(|pair| pair[0].words.len()).sum();
    let entry = |(&hashes, places): (&[u64; 2], &Places)| {
        let [chinese, english] = [0, 1].map(|side| spelling(places, side));
        let score = score(model, places, words).into();
        Entry { found: Found { chinese, english, score }, count: places.len(), hashes }
    };
    let mut entries: Vec<_> = all.iter().map(entry).collect();
    entries
        .retain(|entry| entry.found.score >= least_score && entry.found.chinese.contains(is_han));
    entries.sort_by(|a, b| b.found.score.total_cmp(&a.found.score).then(a.hashes.cmp(&b.hashes)));
    without_variants(entries)
}

/// The commonest, in the singular.
fn spelling(places: &Places, side: usize) -> String {
    let mut counts = BTreeMap::new();
    for (pair, term) in places {
        let (written, is_plural) =
            (pair[side].written(&term.words[side]), pair[side].is_plural(&term.words[side]));
        let text = is_plural.then(|| singular(written)).flatten().unwrap_or_else(|| written.into());
        *counts.entry(text).or_insert(0) += 1;
    }
    counts.into_iter().max_by_key(|spelling| spelling.1).unwrap_or_default().0
}

/// From 0 to 1. `words` is the length of the Chinese side of the corpus.
fn score(model: &Model, places: &Places, words: usize) -> f32 {
    let (count, term) = (places.len() as f32, places[0].1);
    let fidelity = places.iter().map(|place| place.1.fidelity).sum::<f32>() / count;

    let meetings = model.counts.meetings(term.hashes) as f32;
    let consistency = model.counts.dice(term.hashes);
    let wholeness = (count / meetings).min(1.0);
    // A compound is likelier to be a set one if it is short, or if the dictionary has it.
    let (length, chinese) = (term.words[1].len(), places[0].0[0].written(&term.words[0]));
    let is_listed = length > 1 && cedict::log_probability(&key(chinese)).is_some();
    let evidence = count + if is_listed { 1.5 } else { 0.0 };
    // In a larger corpus more runs are repeated by chance.
    let chance = (words as f32 / SMALL_CORPUS).max(1.0).sqrt();
    let support = evidence / (evidence + 0.5 * length.max(3) as f32 * chance);
    (fidelity * consistency * wholeness).powf(0.2)
        * support.powf(0.7)
        * termhood(places[0], meetings / words as f32)
}

/// How far a pair with this frequency belongs to its field, and not to the language at large.
fn termhood((pair, term): (&[Sentence; 2], &TermPair), frequency: f32) -> f32 {
    let [chinese, english] = [0, 1].map(|side| &pair[side].words[term.words[side].clone()]);
    let is_name = |tag| chinese.iter().filter(|word| word.tag.starts_with(tag)).count();
    let head = &pair[1].words[pair[1].head(&term.words[1])];
    if head.tag.starts_with("NNP") && (is_name("nr") > 0 || is_name("ns") == chinese.len()) {
        return 0.0;
    }
    let rise = |value: f32, middle: f32| 1.0 / (1.0 + (middle - value).exp());
    let han = chinese.iter().filter(|word| word.key.contains(is_han));
    let rarest = han.clone().map(|word| -chinese_log_probability(&word.key)).fold(0.0, f32::max);
    let glosses =
        english.iter().map(|word| weiyi_inflection::uses(&word.key).map_or(0, |it| it.count));
    let commonness = (glosses.min().unwrap_or(0) as f32).ln_1p();
    // A compound is rarer than its rarest word.
    let surprise = rarest
        + if english.len() > 1 && han.count() > 1 {
            3.0
        } else if english.len() > 1 {
            1.5
        } else {
            0.0
        };
    let is_compound = chinese.len() > 1;
    let doubts = [
        (!head.tag.starts_with("NN"), 0.7),
        (english.len() == 1 && head.tag.starts_with("NNP"), 0.6),
        (is_compound && &*chinese[0].tag == "v", 0.85),
        // A term with a name beside it, as in `Linux 内核`.
        (is_compound && !chinese.iter().all(|word| word.key.contains(is_han)), 0.85),
        (PLAIN_ADJECTIVES.split(' ').any(|own| *own == *english[0].key), 0.75),
    ];
    let form: f32 = doubts.iter().filter(|doubt| doubt.0).map(|doubt| doubt.1).product();
    (rise(surprise - 0.5 * commonness, 9.0) * rise(frequency.ln() + surprise, 2.5)).sqrt() * form
}

/// A Chinese term keeps its best translation. An English one may have a second, if that is a
/// repeated synonym and no longer or shorter cut of the first.
fn without_variants(entries: Vec<Entry>) -> Vec<Found> {
    let (mut firsts, mut kept) = (<[FxHashMap<u64, String>; 2]>::default(), Vec::new());
    for Entry { found, count, hashes } in entries {
        let own = key(&found.chinese);
        let is_synonym =
            |first: &String| count > 1 && !first.contains(&own) && !own.contains(first);
        if !firsts[0].contains_key(&hashes[0]) && firsts[1].get(&hashes[1]).is_none_or(is_synonym) {
            (0..2).for_each(|side| {
                _ = firsts[side].entry(hashes[side]).or_insert_with(|| own.clone())
            });
            kept.push(found);
        }
    }
    kept
}
