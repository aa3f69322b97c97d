//! Estimates a recogniser's weights from sentences whose terms are known.

use super::features::{Choice, Features};
use super::{Sentence, Words, overlap, shape};
use crate::maxent::{self, Event};
use rustc_hash::FxHashMap;

/// Of more sentences, so many are taken from all over.
const MAX_EXAMPLES: usize = 5000;
const ROUNDS: usize = 60;
const PENALTY: f32 = 1.0;

pub type Weights = FxHashMap<Box<str>, f32>;

pub struct Example<'a> {
    pub(super) sentence: &'a Sentence,
    /// None overlaps another.
    terms: Vec<Words>,
}

impl<'a> Example<'a> {
    /// With those of some runs that could be terms, unless there is none. The earlier of two wins.
    pub fn new(sentence: &'a Sentence, runs: impl Iterator<Item = Words>) -> Option<Self> {
        let (places, mut terms) = (shape::places(sentence), Vec::new());
        for run in runs.filter(|run| shape::fits(&places, run)) {
            if !terms.iter().any(|term| overlap(term, &run)) {
                terms.push(run);
            }
        }
        (!terms.is_empty()).then_some(Example { sentence, terms })
    }
}

pub fn logistic(sum: f32) -> f32 {
    1.0 / (1.0 + (-sum).exp())
}

/// How far examples are believed, from 0 to 1.
#[derive(Clone, Copy)]
pub struct Trust {
    /// That their terms are terms.
    pub marked: f32,
    /// That no term opens at their other words.
    pub unmarked: f32,
}

/// Moves the weights only as far as the examples bear out.
pub fn learn<'a>(
    weights: &mut Weights,
    examples: impl Iterator<Item = &'a Example<'a>> + Clone,
    trust: Trust,
) {
    let (mut ids, mut events) = (FxHashMap::<Box<str>, usize>::default(), Vec::new());
    let step = examples.clone().count().div_ceil(MAX_EXAMPLES).max(1);
    for example in examples.step_by(step) {
        let mut features = Features::new(example.sentence);
        for (choice, at, is_true) in choices(example) {
            let (mut all, mut general) = (Vec::new(), Vec::new());
            features.each(choice, at, |name, is_spelt| {
                let next = ids.len();
                let feature = (*ids.entry(name.into()).or_insert(next), 1.0);
                all.push(feature);
                general.extend((!is_spelt).then_some(feature));
            });
            let weight =
                if choice == Choice::Opens && !is_true { trust.unmarked } else { trust.marked };
            // Each is also seen without its spelling, as the terms of another field will be.
            events.extend([general, all].map(|features| Event {
                candidates: vec![Vec::new(), features],
                right: is_true.into(),
                weight,
            }));
        }
    }
    let mut priors = vec![0.0; ids.len()];
    for (name, &id) in &ids {
        priors[id] = weights.get(name).copied().unwrap_or(0.0);
    }
    let values = maxent::fit(&events, &priors, PENALTY, ROUNDS);
    weights.extend(ids.into_iter().map(|(name, id)| (name, values[id])));
}

/// Each choice that a recogniser has in a sentence, and the right answer.
fn choices(Example { sentence, terms }: &Example) -> Vec<(Choice, usize, bool)> {
    let mut choices = Vec::new();
    for (at, places) in shape::places(sentence).iter().enumerate() {
        let running = terms.iter().find(|term| term.start < at && at <= term.end);
        let continues = running.is_some_and(|term| at < term.end);
        if running.is_some() && places.inner {
            choices.push((Choice::Continues, at, continues));
        }
        if !continues && places.first {
            choices.push((Choice::Opens, at, terms.iter().any(|term| term.start == at)));
        }
    }
    choices
}
