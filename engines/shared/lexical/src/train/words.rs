//! Each word's probability and tags, from its counts in the corpus and in the seed.

use super::SEED_WORDS;
use super::vocabulary::{Sample, Vocabulary, WordId};
use crate::Tag;
use crate::atoms::shape;
use crate::model::{Context, MAX_TAGS, Source};

/// Samples in a row that stand for one article. A word seen in only one would have been new to it.
const BLOCK: usize = 40;
/// A word has a class of its own if it is seen this often.
const LEXICALISED: u32 = 3;
/// A tag with less of a word's uses is dropped.
const RARE_TAG: f32 = 0.002;
/// The count of a character that is never a word by itself.
const UNSEEN_ALONE: f64 = 0.002;

/// A word of the seed that the corpus lacks counts as seen at most this often.
const MAX_UNSEEN: f64 = 3.0;
/// What a phrase of the seed counts for beside a word, once there is a corpus.
const WHOLE_PHRASES: f64 = 0.1;
/// How much each time that the corpus splits a word of the seed speaks against it.
const SPLIT_WEIGHT: f64 = 3.0;
const DISCOUNT: f64 = 0.3;
/// A word's likely tags count as this many of its uses, at least.
const TAG_PRIOR: f32 = 0.5;
/// A word that is seen this often takes no tags from words like it.
const WELL_KNOWN: u32 = 30;
/// Nor does any take a tag that fewer of them have.
const RARE_CONFUSION: f32 = 0.02;

#[derive(Clone, Default)]
pub(super) struct Seen {
    pub count: u32,
    pub tags: Vec<(Tag, f32)>,
    /// How often its characters were several words.
    split: u32,
    block: usize,
    pub is_spread: bool,
    pub surname: u8,
}

/// What a model will say of one word.
#[derive(Clone, Default)]
pub(super) struct Estimate {
    /// On the scale of the corpus's counts. Zero if it is no word.
    pub count: f64,
    /// With their shares, the commonest first.
    pub tags: Vec<(Tag, f32)>,
    pub context: Context,
    pub source: Option<Source>,
}

pub(super) struct Words {
    pub seen: Vec<Seen>,
    pub estimates: Vec<Estimate>,
    /// The corpus's words, and those with the seed's.
    pub corpus_size: f64,
    pub total: f64,
    /// The estimated count of each tag.
    pub tag_counts: [f64; Tag::SLOTS],
}

pub(super) fn count(vocabulary: &Vocabulary, samples: &[&Sample]) -> Vec<Seen> {
    let mut all = vec![Seen::default(); vocabulary.lexemes.len()];
    for (sample, block) in samples.iter().zip((0..).map(|at| at / BLOCK)) {
        sample.split.iter().for_each(|&id| all[id].split += 1);
        for (word, id) in sample.words.iter().filter_map(|word| Some((word, word.id?))) {
            let seen = &mut all[id];
            seen.is_spread |= seen.count > 0 && seen.block != block;
            (seen.count, seen.block, seen.surname) =
                (seen.count + 1, block, seen.surname.max(word.surname));
            add(&mut seen.tags, word.tag, 1.0);
        }
    }
    all
}

/// Gives a class to each word that may have its own. They stay the same in every model of one
/// training, since the tagger's features are made of them.
pub(super) fn number_classes(
    seen: &[Seen],
    always: impl Iterator<Item = WordId>,
) -> Vec<Option<u16>> {
    let mut common: Vec<_> = (0..seen.len()).filter(|&id| seen[id].count >= LEXICALISED).collect();
    common.sort_by_key(|&id| u32::MAX - seen[id].count);
    let (mut classes, mut next) = (vec![None; seen.len()], Tag::SLOTS as u16..u16::MAX);
    for id in always.chain(common) {
        classes[id] = classes[id].or_else(|| next.next());
    }
    classes
}

impl Words {
    pub fn estimate(
        vocabulary: &Vocabulary,
        samples: &[&Sample],
        classes: &[Option<u16>],
        written_classes: u16,
    ) -> Self {
        let seen = count(vocabulary, samples);
        let corpus_size: f64 = seen.iter().map(|seen| f64::from(seen.count)).sum();
        let listed = vocabulary.lexemes.iter().filter_map(|lexeme| lexeme.listed);
        let scale = SEED_WORDS
            / listed
                .filter(|word| !word.is_phrase)
                .map(|word| f64::from(word.count))
                .sum::<f64>()
                .max(1.0);
        let confusions = confusions(vocabulary, &seen);

        let estimate = |id: WordId| {
            let (seen, listed) = (&seen[id], vocabulary.lexemes[id].listed);
            let is_phrase = listed.is_some_and(|word| word.is_phrase);
            let mut prior = listed.map_or(0.0, |word| f64::from(word.count) * scale);
            // The larger the corpus, the less can be expected of a word that it lacks.
            prior /= 1.0 + prior * corpus_size / (MAX_UNSEEN * SEED_WORDS);
            if let Some(phrase) = listed.filter(|word| word.is_phrase) {
                // A corpus may keep some whole. Doubtful persons only teach roles.
                let share = if phrase.tags[0].0.is_person() { 0.0 } else { WHOLE_PHRASES };
                prior *= share * corpus_size / (corpus_size + SEED_WORDS);
            }
            prior /= (1.0 + SPLIT_WEIGHT * f64::from(seen.split) / (1.0 + prior)).powi(2);
            let mut count = prior + (f64::from(seen.count) - DISCOUNT).max(0.0);
            if id < vocabulary.symbol_count {
                count = count.max(UNSEEN_ALONE);
            }

            let likely = listed.map_or(&seen.tags, |word| &word.tags);
            let mut tags = blend_tags(seen, likely, prior as f32, &confusions);
            if tags.is_empty() && id < vocabulary.symbol_count {
                tags.push((default_tag(id as u16, &vocabulary.lexemes[id].text), 1.0));
            }
            let tag = tags.first().map_or(Tag::NOUN, |tag| tag.0);
            let has_own = |&class: &u16| {
                class < written_classes || seen.count >= LEXICALISED && !tag.is_person()
            };
            let context = classes[id]
                .filter(has_own)
                .map_or(Context::of(tag), |class| Context { class, tag });
            let source = match (seen.count, listed) {
                (0, None) => None,
                (0, _) if is_phrase || seen.split > 0 => Some(Source::Phrase),
                _ if tag == Tag::GIVEN_NAME => Some(Source::GivenName),
                _ if tag.is_person() || tag.is_place() => Some(Source::Name),
                (0, Some(word)) if word.is_defined || word.count >= 20.0 => Some(Source::Listed),
                (0, _) => Some(Source::RarelyListed),
                (count, _) if count < LEXICALISED || seen.split > count => {
                    Some(Source::RareInCorpus)
                }
                _ => Some(Source::CommonInCorpus),
            };
            Estimate { count, tags, context, source }
        };
        let estimates: Vec<_> = (0..seen.len()).map(estimate).collect();
        let mut tag_counts = [0.01; Tag::SLOTS];
        for word in &estimates {
            word.tags
                .iter()
                .for_each(|&(tag, share)| tag_counts[tag.index()] += word.count * f64::from(share));
        }
        Words { seen, estimates, corpus_size, total: tag_counts.iter().sum(), tag_counts }
    }
}

fn add(tags: &mut Vec<(Tag, f32)>, tag: Tag, count: f32) {
    match tags.iter_mut().find(|old| old.0 == tag) {
        Some(old) => old.1 += count,
        None => tags.push((tag, count)),
    }
}

/// For each tag in the seed, the tags that its rarer words have in the corpus, with counts of words.
fn confusions(vocabulary: &Vocabulary, seen: &[Seen]) -> Vec<Vec<(Tag, f32)>> {
    let mut confusions = vec![Vec::new(); Tag::SLOTS];
    for (lexeme, seen) in
        vocabulary.lexemes.iter().zip(seen).filter(|(_, seen)| (1..10).contains(&seen.count))
    {
        if let Some(&(listed, _)) = lexeme.listed.and_then(|word| word.tags.first()) {
            seen.tags.iter().for_each(|&(tag, count)| {
                add(&mut confusions[listed.index()], tag, count / seen.count as f32)
            });
        }
    }
    for row in &mut confusions {
        let total: f32 = row.iter().map(|tag| tag.1).sum();
        row.retain(|tag| tag.1 >= total * RARE_CONFUSION);
    }
    confusions
}

/// The corpus's tags for a word, smoothed by those that it is `likely` to have and their usual rivals.
fn blend_tags(
    seen: &Seen,
    likely: &[(Tag, f32)],
    prior_count: f32,
    confusions: &[Vec<(Tag, f32)>],
) -> Vec<(Tag, f32)> {
    let mut tags = seen.tags.clone();
    let Some(&(main, _)) = likely.iter().max_by(|a, b| a.1.total_cmp(&b.1)) else { return tags };
    let (weight, likely_total) =
        (TAG_PRIOR + prior_count, likely.iter().map(|tag| tag.1).sum::<f32>());
    let rivals = &confusions[main.index()];
    let evidence = rivals.iter().map(|tag| tag.1).sum::<f32>();
    let trust = if seen.count < WELL_KNOWN { 0.8 * evidence / (evidence + 30.0) } else { 0.0 };
    likely.iter().for_each(|&(tag, share)| {
        add(&mut tags, tag, weight * (1.0 - trust) * share / likely_total)
    });
    rivals.iter().for_each(|&(tag, count)| add(&mut tags, tag, weight * trust * count / evidence));

    let total: f32 = tags.iter().map(|tag| tag.1).sum();
    tags.iter_mut().for_each(|tag| tag.1 /= total);
    tags.sort_by(|a, b| b.1.total_cmp(&a.1));
    tags.retain(|tag| tag.1 >= RARE_TAG);
    tags.truncate(MAX_TAGS);
    tags
}

fn default_tag(symbol: u16, text: &str) -> Tag {
    Tag::of(match symbol {
        shape::RARE_HAN => "xx",
        _ if text.contains(weiyi_chinese::is_han) => "xx",
        shape::LETTER | shape::LETTERS => "x",
        shape::ADDRESS => "xu",
        _ if shape::is_numeric(symbol) => "m",
        _ => "w",
    })
}
