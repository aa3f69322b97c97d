//! The terms of the search's log-linear model. All are 0 for the draft.

use weiyi_engine::Chart;

/// In the order of [`NAMES`]. docs/templates.md says what each one is.
#[derive(Clone, Copy)]
pub enum Score {
    Frequency,
    Trust,
    Lead,
    Rare,
    Length,
    Lexical,
    Uses,
    Words,
    Articles,
    Plurals,
    Links,
    Of,
    Possessives,
    Replaced,
    Names,
    Moved,
    Shifted,
    Written,
    Bonus,
    LanguageModel,
    Background,
    Collocation,
}

pub const NAMES: [&str; 22] = [
    "frequency",
    "trust",
    "lead",
    "rare",
    "length",
    "lexical",
    "uses",
    "words",
    "articles",
    "plurals",
    "links",
    "of",
    "possessives",
    "replaced",
    "names",
    "moved",
    "shifted",
    "written",
    "bonus",
    "language-model",
    "background",
    "collocation",
];

/// Values, or their weights.
#[derive(Clone, Copy, Default)]
pub struct Scores(pub [f64; NAMES.len()]);

impl Scores {
    pub fn weights(chart: &Chart) -> Self {
        Scores(NAMES.map(|name| chart.weight(name)))
    }

    pub fn get(&self, score: Score) -> f64 {
        self.0[score as usize]
    }

    pub fn add(&mut self, score: Score, value: f64) {
        self.0[score as usize] += value;
    }

    pub fn add_all(&mut self, other: &Scores) {
        self.0.iter_mut().zip(other.0).for_each(|(sum, value)| *sum += value);
    }

    pub fn weighted(&self, weights: &Scores) -> f64 {
        self.0.iter().zip(weights.0).map(|(value, weight)| value * weight).sum()
    }
}
