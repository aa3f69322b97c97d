//! Mines terms from parentheses, as in 进程间通信（interprocess communication，IPC）: Huang 2017, §4.2.

pub mod brackets;
pub mod classifier;
mod clues;
mod context;
mod doubts;
mod english;
mod filter;
pub mod glossary;
mod glosses;
pub mod markup;
mod reading;
pub mod seeds;
pub mod table;
pub mod training;

use brackets::{Bracket, Document};
use classifier::Classifier;
use context::Context;
use english::{abbreviates, is_abbreviation};
use rayon::prelude::*;
pub use reading::Reading;
use rustc_hash::{FxHashMap, FxHashSet};
use seeds::Seeds;
use weiyi_engine::{Command, Result};

/// The most parentheses of one run.
pub const MAX_BRACKETS: usize = 500_000;
/// How many go to the lexer at once.
const BATCH: usize = 2048;
/// A term this sure joins the seed dictionary for the second pass.
const SEED_PROBABILITY: f32 = 0.8;

/// Reads each parenthesis. One that recurs with the same words before it, as in a page's footer,
/// counts once.
pub fn mine(
    documents: &[Document],
    classifier: &Classifier,
    mut seeds: Seeds,
    command: &Command,
) -> Result<Vec<Reading>> {
    let mut seen = FxHashSet::default();
    let numbered = documents
        .iter()
        .enumerate()
        .flat_map(|(at, it)| it.brackets.iter().map(move |it| (at, it)));
    let (places, brackets): (Vec<_>, Vec<_>) =
        numbered.filter(|found| seen.insert(found.1)).unzip();
    let long_forms = long_forms(&brackets);
    let mut contexts = Vec::new();
    for batch in brackets.chunks(BATCH) {
        contexts.extend(Context::of_each(batch, command.host)?);
    }
    let pass = |seeds: &Seeds| {
        let read = |at: usize| {
            let fullest = fullest(&brackets[at].glosses);
            let english = long_forms.get(fullest).copied().unwrap_or(fullest);
            Reading::new(brackets[at], places[at], &contexts[at], english, seeds, classifier)
        };
        let mut readings: Vec<_> = (0..brackets.len()).into_par_iter().filter_map(read).collect();
        reading::pool(&mut readings);
        readings
    };

    let mut known = FxHashSet::default();
    for reading in &pass(&seeds) {
        let best = &reading.candidates[0];
        if best.probability >= SEED_PROBABILITY
            && known.insert((best.key.clone(), reading.key.clone()))
        {
            seeds.add(&best.key, fullest(&reading.glosses), false);
        }
    }
    let mut readings = pass(&seeds);
    let probabilities = filter::probabilities(&readings, documents);
    readings.iter_mut().zip(probabilities).for_each(|(reading, own)| reading.confidence *= own);
    Ok(readings)
}

/// The first gloss that is spelt out, if any is.
fn fullest(glosses: &[String]) -> &str {
    glosses
        .iter()
        .find(|gloss| !is_abbreviation(gloss))
        .or(glosses.first())
        .map_or("", |gloss| gloss)
}

/// What each abbreviation stands for, where some parenthesis has both.
fn long_forms<'a>(brackets: &[&'a Bracket]) -> FxHashMap<&'a str, &'a str> {
    let mut long_forms = FxHashMap::default();
    for Bracket { glosses, .. } in brackets {
        let long = fullest(glosses);
        for short in glosses.iter().filter(|it| is_abbreviation(it) && abbreviates(it, long)) {
            long_forms.entry(short.as_str()).or_insert(long);
        }
    }
    long_forms
}

#[cfg(test)]
mod tests;
