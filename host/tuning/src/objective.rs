//! What tuning maximises. A translation's *row* holds the counts of its shape, then the metric's.

use crate::shape::{self, Bounds, Census, Flaw};
use weiyi_metrics::{Counter, Metric, Scorer};

/// Turns translations of the dev set into rows.
pub struct Meter<'a> {
    pub metric: Metric,
    counter: Counter<'a>,
    target_language: &'a str,
    references: Vec<Census>,
}

impl<'a> Meter<'a> {
    pub fn new(metric: Metric, target_language: &'a str, references: &'a [Vec<String>]) -> Self {
        let counter = Scorer::new(target_language, references).counter(metric);
        let first = references.iter().take(1).flatten();
        let references = first.map(|text| Census::of(text, target_language)).collect();
        Meter { metric, counter, target_language, references }
    }

    pub fn width(&self) -> usize {
        shape::WIDTH + self.metric.width()
    }

    /// A row for each translation of one segment, end to end.
    pub fn rows(&self, segment: usize, texts: &[&str]) -> Vec<f32> {
        let mut counts = vec![0.0; texts.len() * self.metric.width()];
        self.counter.count(segment, texts.iter().copied(), &mut counts);
        let mut rows = Vec::with_capacity(texts.len() * self.width());
        for (text, counts) in texts.iter().zip(counts.chunks(self.metric.width())) {
            let shape = Census::of(text, self.target_language).counts(self.references[segment]);
            rows.extend(shape.iter().chain(counts).map(|&count| count as f32));
        }
        rows
    }
}

/// Judges the summed rows of one choice of segments.
#[derive(Clone, Copy)]
pub struct Objective {
    metric: Metric,
    bounds: Bounds,
}

impl Objective {
    /// `start` sums the rows that the starting weights gave.
    pub fn new(metric: Metric, start: &[f64]) -> Self {
        Objective { metric, bounds: Bounds(std::array::from_fn(|at| start[at])) }
    }

    pub fn width(&self) -> usize {
        shape::WIDTH + self.metric.width()
    }

    pub fn score(&self, sums: &[f64]) -> f64 {
        self.metric.score(&sums[shape::WIDTH..])
    }

    /// Higher is better, under every metric.
    pub fn value(&self, sums: &[f64]) -> f64 {
        self.metric.gain(0.0, self.score(sums)) - self.bounds.penalty(sums)
    }

    pub fn flaw(&self, sums: &[f64]) -> Option<Flaw> {
        self.bounds.flaw(sums)
    }
}

pub fn sum<'r>(width: usize, rows: impl IntoIterator<Item = &'r [f32]>) -> Vec<f64> {
    let mut sums = vec![0.0; width];
    for row in rows {
        sums.iter_mut().zip(row).for_each(|(sum, &count)| *sum += f64::from(count));
    }
    sums
}
