//! The bigrams of layer 4, and the HMM of layer 5.

use super::SEED_WORDS;
use super::vocabulary::{GoldWord, Sample, Vocabulary, WordId};
use super::words::Words;
use crate::Tag;
use crate::cost::{NAT, cost_of, steps_of};
use crate::layers::tagger::{GUESSED_LENGTHS, open_tags};
use crate::model::perfect::place;
use crate::model::{Context, Pair, Tables, pair_hash};
use crate::seed::Seed;
use rustc_hash::FxHashMap;

const DISCOUNT: f64 = 0.8;
/// What a pair inside a nested name counts for. It is needed when the name is missed.
const INSIDE_NAME: f64 = 0.03;
/// How many words' worth the seed's tag pairs are. They are rough, and a corpus soon knows better.
const SEED_TAG_PAIRS: f64 = SEED_WORDS / 10.0;

/// A word that makes a kind of name likelier beside it.
pub(super) struct Cue {
    pub word: WordId,
    pub name: Tag,
    pub comes_before: bool,
    pub ratio: f64,
}

pub(super) fn tag_ratios(
    seed: &Seed,
    words: &Words,
    samples: &[&Sample],
) -> Vec<[f64; Tag::SLOTS]> {
    let shares = words.tag_counts.map(|count| count / words.total);
    let mut pairs = vec![shares; Tag::SLOTS];
    for &(before, after, ratio) in &seed.tag_ratios {
        pairs[before.index()][after.index()] *= f64::from(ratio);
    }
    for (row, share) in pairs.iter_mut().zip(shares) {
        let scale = (SEED_TAG_PAIRS * share).max(5.0) / row.iter().sum::<f64>();
        row.iter_mut().for_each(|count| *count *= scale);
    }
    for sample in samples {
        let tags = sample.words.iter().map(|word| word.tag);
        let before = std::iter::once(Tag::STOP).chain(tags.clone());
        before.zip(tags).for_each(|(before, after)| pairs[before.index()][after.index()] += 1.0);
        // A headline ends as if with a full stop.
        if let Some(last) = sample.words.last().filter(|last| last.tag.major() != b'w') {
            pairs[last.tag.index()][Tag::STOP.index()] += 1.0;
        }
    }
    let ratios = |row: &[f64; Tag::SLOTS]| {
        let total: f64 = row.iter().sum();
        std::array::from_fn(|after| (row[after] / total / shares[after]).clamp(1e-3, 1e3))
    };
    pairs.iter().map(ratios).collect()
}

/// Absolute discounting, which falls back on the pair of tags.
pub(super) fn estimate_pairs(
    tables: &mut Tables,
    words: &Words,
    samples: &[&Sample],
    unknown: &[(Tag, f64)],
    ratios: &[[f64; Tag::SLOTS]],
    cues: &[Cue],
) {
    let class_count = words
        .estimates
        .iter()
        .map(|word| usize::from(word.context.class) + 1)
        .fold(Tag::SLOTS, usize::max);
    let mut shares = vec![1e-9; class_count];
    let mut tags: Vec<_> =
        Tag::all().chain(std::iter::repeat(Tag::NOUN)).take(class_count).collect();
    for word in &words.estimates {
        let class = usize::from(word.context.class);
        shares[class] += word.count / words.total;
        tags[class] = if class < Tag::SLOTS { tags[class] } else { word.context.tag };
    }
    unknown.iter().for_each(|&(tag, rate)| shares[usize::from(Context::of(tag).class)] += rate);

    let counts = count_pairs(words, samples);
    let (mut totals, mut spare) = (vec![1.0; class_count], vec![1.0; class_count]);
    for &([before, _], count) in &counts {
        totals[usize::from(before)] += count;
        spare[usize::from(before)] += count.min(DISCOUNT);
    }
    let mut pairs = FxHashMap::default();
    for (classes, count) in counts {
        let [before, after] = classes.map(usize::from);
        let unseen =
            spare[before] / totals[before] * ratios[tags[before].index()][tags[after].index()];
        let cost = cost_of(unseen + (count - DISCOUNT).max(0.0) / totals[before] / shares[after]);
        if cost < cost_of(unseen) - NAT / 4 {
            pairs.insert(classes, cost);
        }
    }
    // The seed's cues count where the corpus has seen too little of the word to know better.
    for cue in cues.iter().filter(|cue| words.seen[cue.word].count < 50) {
        let (word, name) = (words.estimates[cue.word].context.class, Context::of(cue.name).class);
        pairs
            .entry(if cue.comes_before { [word, name] } else { [name, word] })
            .or_insert(cost_of(cue.ratio));
    }
    let pair = |(classes, cost)| (pair_hash(classes), Pair { classes, cost: cost as i16 });
    let (pilots, slots) = place(
        &pairs.into_iter().map(pair).collect::<Vec<_>>(),
        Pair { classes: [u16::MAX; 2], cost: 0 },
    );
    (tables.pair_pilots, tables.pairs) = (pilots.into(), slots.into());
    tables.backoffs =
        spare.iter().zip(totals).map(|(spare, total)| cost_of(spare / total) as i16).collect();
    tables.tag_ratios = ratios.iter().map(|row| row.map(|ratio| cost_of(ratio) as i16)).collect();
    tables.transitions = tables.tag_ratios.clone();
}

/// Sorted, so that sums over them come out the same every time.
fn count_pairs(words: &Words, samples: &[&Sample]) -> Vec<([u16; 2], f64)> {
    let class_of = |word: &GoldWord| match word.id {
        Some(id) if !word.tag.is_person() || word.atoms.len() == 1 => {
            words.estimates[id].context.class
        }
        _ => Context::of(word.tag).class,
    };
    let (mut counts, stop) = (FxHashMap::<_, f64>::default(), Context::of(Tag::STOP).class);
    for sample in samples {
        let (mut before, mut at) = (stop, 0);
        while let Some(word) = sample.words.get(at) {
            let group = sample.groups.iter().find(|group| group.0.start == at);
            let class = group.map_or_else(|| class_of(word), |group| Context::of(group.1).class);
            *counts.entry([before, class]).or_default() += 1.0;
            for pair in group.iter().flat_map(|group| sample.words[group.0.clone()].windows(2)) {
                *counts.entry([class_of(&pair[0]), class_of(&pair[1])]).or_default() += INSIDE_NAME;
            }
            (before, at) = (class, group.map_or(at + 1, |group| group.0.end));
        }
        *counts.entry([before, stop]).or_default() += 1.0;
    }
    let mut counts: Vec<_> = counts.into_iter().collect();
    counts.sort_by_key(|pair| pair.0);
    counts
}

/// The tags of rare words by their first symbol, their last and their length, to guess at new ones.
pub(super) fn guesses(vocabulary: &Vocabulary, words: &Words) -> Vec<[u8; 16]> {
    let symbols = vocabulary.symbol_count;
    let (mut counts, mut overall) = (vec![[0.0; 16]; 2 * symbols + GUESSED_LENGTHS], [0.1; 16]);
    for ((lexeme, seen), estimate) in
        vocabulary.lexemes.iter().zip(&words.seen).zip(&words.estimates).skip(symbols)
    {
        let weight = match (seen.count, lexeme.listed) {
            (0, Some(word)) if !word.is_phrase => 0.1,
            (1..=5, _) => 1.0,
            _ => continue,
        };
        let [first, last] = [lexeme.keys[0], lexeme.keys[lexeme.keys.len() - 1]]
            .map(|key| (key as usize).min(symbols));
        let rows = [
            (first < symbols).then_some(2 * first),
            (last < symbols).then_some(2 * last + 1),
            Some(2 * symbols + lexeme.keys.len().min(GUESSED_LENGTHS) - 1),
        ];
        for &(tag, share) in &estimate.tags {
            if let Some(at) = open_tags().iter().position(|&open| open == tag) {
                overall[at] += weight * f64::from(share);
                rows.iter().flatten().for_each(|&row| counts[row][at] += weight * f64::from(share));
            }
        }
    }
    let overall = overall.map(|count| count / overall.iter().sum::<f64>());
    let row = |(index, row): (usize, &[f64; 16])| {
        let total = row.iter().sum::<f64>() + 2.0;
        // The three rows are multiplied, so only the last may hold how common the tag is.
        let divisor = |tag: usize| if index < 2 * symbols { overall[tag] * 1000.0 } else { 1.0 };
        std::array::from_fn(|tag| steps_of((row[tag] + 2.0 * overall[tag]) / total / divisor(tag)))
    };
    counts.iter().enumerate().map(row).collect()
}
