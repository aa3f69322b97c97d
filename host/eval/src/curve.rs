//! How quality changes along a test set that is translated in order.

use crate::{Metric, Scorer, TestSet};
use std::collections::HashSet;

/// The most stretches that a curve has, and the fewest segments in one.
const STRETCHES: usize = 24;
const LEAST_SEGMENTS: usize = 5;

/// Some runs over one test set.
pub struct Curve<'a> {
    test: &'a TestSet,
    /// For each segment, whether an earlier one has its very source.
    is_repeat: Vec<bool>,
    runs: Vec<Progression>,
}

/// One run's scores.
#[non_exhaustive]
pub struct Progression {
    /// What to call it.
    pub name: String,
    /// BLEU and TER.
    pub all: [f64; 2],
    /// The same without the repeats.
    pub new: [f64; 2],
    /// For each stretch: how many segments were done by its end, and its TER.
    pub stretches: Vec<[f64; 2]>,
    /// The same, with the TER of all so far.
    pub so_far: Vec<[f64; 2]>,
}

impl<'a> Curve<'a> {
    /// It has no run yet.
    pub fn new(test: &'a TestSet) -> Self {
        let mut seen = HashSet::new();
        let is_repeat = test.sources.iter().map(|source| !seen.insert(source)).collect();
        Curve { test, is_repeat, runs: Vec::new() }
    }

    /// Scores a translation of each segment.
    pub fn add(&mut self, name: &str, texts: &[String]) {
        let scorer = Scorer::new(&self.test.target, &self.test.references);
        let measured @ [_, ter] =
            &[Metric::Bleu, Metric::Ter].map(|metric| scorer.measure(metric, &[texts]).remove(0));
        let count = (texts.len() / LEAST_SEGMENTS).clamp(1, STRETCHES);
        let edge = |stretch: usize| stretch * texts.len() / count;
        let points = |first: fn(usize) -> usize| {
            let point = |stretch| {
                let own = edge(first(stretch))..edge(stretch + 1);
                [own.end as f64, ter.score_of(|at| own.contains(&at))]
            };
            (0..count).map(point).collect()
        };
        self.runs.push(Progression {
            name: name.into(),
            all: measured.each_ref().map(|own| own.score()),
            new: measured.each_ref().map(|own| own.score_of(|at| !self.is_repeat[at])),
            stretches: points(|stretch| stretch),
            so_far: points(|_| 0),
        });
    }

    /// The test set's name.
    pub fn name(&self) -> &str {
        &self.test.name
    }

    /// How many segments there are.
    pub fn segments(&self) -> usize {
        self.is_repeat.len()
    }

    /// How many of them repeat an earlier source.
    pub fn repeats(&self) -> usize {
        self.is_repeat.iter().filter(|&&is| is).count()
    }

    /// In the order in which they were added.
    pub fn runs(&self) -> &[Progression] {
        &self.runs
    }
}
