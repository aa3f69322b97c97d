//! The metrics, and the sums that each is computed from.

use crate::{bleu, chrf, nist, ter};
use serde::Serialize;
use std::fmt;

/// A measure of how close translations are to their references.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Metric {
    /// Word n-gram precision, from 0 to 100.
    Bleu,
    /// Character n-gram F-score, from 0 to 100.
    Chrf,
    /// Edits for each 100 words of the reference. Lower is better.
    Ter,
    /// Word n-gram precision, weighted by information. It grows with the test set.
    Nist,
}

impl Metric {
    /// Every metric.
    pub const ALL: &[Metric] = &[Metric::Bleu, Metric::Chrf, Metric::Ter, Metric::Nist];

    /// Its name in flags and in JSON.
    pub fn key(self) -> &'static str {
        match self {
            Metric::Bleu => "bleu",
            Metric::Chrf => "chrf",
            Metric::Ter => "ter",
            Metric::Nist => "nist",
        }
    }

    /// How much better `score` is than `baseline`; negative if it is worse.
    pub fn gain(self, baseline: f64, score: f64) -> f64 {
        if self == Metric::Ter { baseline - score } else { score - baseline }
    }

    /// How many counts it keeps for a segment.
    pub fn width(self) -> usize {
        match self {
            Metric::Bleu => bleu::WIDTH,
            Metric::Chrf => chrf::WIDTH,
            Metric::Ter => ter::WIDTH,
            Metric::Nist => nist::WIDTH,
        }
    }

    /// The score of some segments, from the sums of their counts.
    pub fn score(self, sums: &[f64]) -> f64 {
        match self {
            Metric::Bleu => bleu::score(sums),
            Metric::Chrf => chrf::score(sums),
            Metric::Ter => ter::score(sums),
            Metric::Nist => nist::score(sums),
        }
    }
}

impl fmt::Display for Metric {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Metric::Bleu => "BLEU",
            Metric::Chrf => "chrF",
            Metric::Ter => "TER",
            Metric::Nist => "NIST",
        })
    }
}

/// One system's counts under one metric: a row for each segment. Rows add up, so any choice of
/// segments can be scored without the text.
#[derive(Clone, Debug)]
pub struct Statistics {
    pub(crate) metric: Metric,
    pub(crate) values: Vec<f64>,
}

impl Statistics {
    /// The score of the whole test set.
    pub fn score(&self) -> f64 {
        self.metric.score(&self.sums())
    }

    /// The score of the segments that are chosen by their places.
    pub fn score_of(&self, is_chosen: impl Fn(usize) -> bool) -> f64 {
        let chosen = self.rows().enumerate().filter(|(at, _)| is_chosen(*at));
        let values = chosen.flat_map(|(_, row)| row).copied().collect();
        Statistics { metric: self.metric, values }.score()
    }

    /// The score of each segment alone. Only chrF and TER suit such short texts.
    pub fn segment_scores(&self) -> impl Iterator<Item = f64> {
        self.rows().map(|row| self.metric.score(row))
    }

    /// What the score is made of, in words, for a metric whose parts are commonly reported.
    pub fn detail(&self) -> Option<String> {
        (self.metric == Metric::Bleu).then(|| bleu::detail(&self.sums()))
    }

    pub(crate) fn rows(&self) -> impl ExactSizeIterator<Item = &[f64]> {
        self.values.chunks(self.metric.width())
    }

    fn sums(&self) -> Vec<f64> {
        let mut sums = vec![0.0; self.metric.width()];
        for row in self.rows() {
            sums.iter_mut().zip(row).for_each(|(sum, value)| *sum += value);
        }
        sums
    }
}
