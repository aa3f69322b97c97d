//! The terms that one parenthesis may translate.

use super::brackets::{Bracket, Mark, last_chars};
use super::classifier::Classifier;
use super::clues::Case;
use super::context::{Context, Word};
use super::doubts::{EXPLAINED, trust};
use super::english::English;
use super::seeds::Seeds;
use crate::maxent::normalise;
use rustc_hash::FxHashMap;
use weiyi_chinese::is_han;

/// What a mark and the user's glossary add to a boundary's score. The classifier may overrule a
/// mark, since authors also stress whole phrases.
const MARK_BONUS: f32 = 6.0;
const GIVEN_BONUS: f32 = 12.0;
/// Less likely boundaries are forgotten.
const MIN_PROBABILITY: f32 = 0.005;
/// The support of a boundary that no other parenthesis with the same English has.
const LONE_SUPPORT: f32 = 0.15;

pub struct Reading {
    pub document: usize,
    pub glosses: Vec<String>,
    /// The English, spelt out and in lower case.
    pub key: String,
    /// The likeliest first. There is at least one.
    pub candidates: Vec<Candidate>,
    /// The share of the English that the dictionary finds in the likeliest.
    pub coverage: f32,
    /// How likely the parenthesis is to hold a translation.
    pub confidence: f32,
}

pub struct Candidate {
    /// As the lexer cuts it.
    pub words: Vec<String>,
    /// As written.
    pub text: String,
    /// In folded script.
    pub key: String,
    pub probability: f32,
}

impl Reading {
    pub fn new(
        bracket: &Bracket,
        document: usize,
        context: &Context,
        english: &str,
        seeds: &Seeds,
        classifier: &Classifier,
    ) -> Option<Reading> {
        let (english, end) = (English::new(english), context.chars.len());
        let case = Case { context, english: &english, links: seeds.link(context, &english) };
        let marked = bracket.mark.map(|mark| end.saturating_sub(mark.chars()));
        let starts = match bracket.mark {
            Some(Mark::Quoted(_)) => Vec::from_iter(marked),
            _ if ends_with_other_letters(context, &english) => return None,
            _ => context.starts(),
        };
        let score = |&start: &usize| {
            let bonus = |at: Option<usize>, bonus| if at == Some(start) { bonus } else { 0.0 };
            classifier.score(&case, start)
                + bonus(marked, MARK_BONUS)
                + bonus(case.links.given, GIVEN_BONUS)
        };
        let mut probabilities: Vec<_> = starts.iter().map(score).collect();
        normalise(&mut probabilities);
        let mut ranked: Vec<_> = starts.into_iter().zip(probabilities).collect();
        ranked.retain(|boundary| boundary.1 >= MIN_PROBABILITY);
        ranked.sort_by(|a, b| b.1.total_cmp(&a.1));

        let best = ranked.first()?.0;
        let coverage = case.coverage(best);
        let is_vouched = marked == Some(best) || case.links.given == Some(best);
        let candidate = |(start, probability)| Candidate::new(bracket, context, start, probability);
        Some(Reading {
            document,
            glosses: bracket.glosses.clone(),
            candidates: ranked.into_iter().map(candidate).collect(),
            // An author who marks a term vouches for it as a dictionary would.
            coverage: if is_vouched { coverage.max(EXPLAINED) } else { coverage },
            confidence: if is_vouched { 1.0 } else { trust(&case, best, &bracket.glosses) },
            key: english.whole,
        })
    }
}

/// In 显卡GTX 1080（Pascal）, the parenthesis is about the letters.
fn ends_with_other_letters(context: &Context, english: &English) -> bool {
    let last =
        context.chars.rsplit(|&c| is_han(c) || !c.is_alphanumeric()).next().unwrap_or_default();
    !english.whole.contains(&String::from_iter(last).to_lowercase())
}

impl Candidate {
    fn new(bracket: &Bracket, context: &Context, start: usize, probability: f32) -> Self {
        let end = context.chars.len();
        let word = |word: &Word| {
            let chars = bracket.before.chars().take(word.chars.end);
            chars.skip(word.chars.start.max(start)).collect::<String>()
        };
        Candidate {
            words: context.words.iter().map(word).filter(|word| !word.trim().is_empty()).collect(),
            text: last_chars(&bracket.before, end - start).into(),
            key: context.text(start..end),
            probability,
        }
    }
}

/// Lets parentheses with the same English vote: the term recurs, and the words before it change.
pub fn pool(readings: &mut [Reading]) {
    let mut votes = FxHashMap::<String, FxHashMap<String, f32>>::default();
    for Reading { key, candidates, .. } in &*readings {
        let votes = votes.entry(key.clone()).or_default();
        candidates
            .iter()
            .for_each(|it| *votes.entry(it.key.clone()).or_default() += it.probability);
    }
    for Reading { key, candidates, .. } in readings {
        for Candidate { key: term, probability, .. } in candidates.iter_mut() {
            *probability *= LONE_SUPPORT + (votes[&*key][&*term] - *probability).max(0.0);
        }
        let total: f32 = candidates.iter().map(|it| it.probability).sum();
        candidates.iter_mut().for_each(|it| it.probability /= total);
        candidates.sort_by(|a, b| b.probability.total_cmp(&a.probability));
    }
}
