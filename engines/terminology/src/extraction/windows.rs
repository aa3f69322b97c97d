//! Stage B: the rivals of each anchor, which have one of its edges and move the other.

use crate::spotting::{Boundaries, Words, shape};

/// How many words an edge may move.
pub const REACH: usize = 4;
/// The weight of each factor of the likelihood (formula 4.7).
const BETA: f32 = 0.25;
/// A weak recogniser rules nothing out.
const LEAST_PROBABILITY: f32 = 0.002;

pub struct Rival {
    pub words: Words,
    pub likelihood: f32,
}

/// With the anchors themselves. Each comes once.
pub fn around(anchors: &[Words], boundaries: &Boundaries, reach: usize) -> Vec<Rival> {
    let probability = |words: &Words| boundaries.probability(words).max(LEAST_PROBABILITY);
    let mut rivals = Vec::new();
    for anchor in anchors {
        let near =
            |edge: usize| edge.saturating_sub(reach)..=boundaries.places.len().min(edge + reach);
        let between = |one: usize, other: usize| one.min(other)..one.max(other);
        let starts = near(anchor.start).map(|at| (at..anchor.end, between(at, anchor.start)));
        let ends = near(anchor.end).map(|at| (anchor.start..at, between(at, anchor.end)));
        for (words, moved) in starts.chain(ends) {
            if !words.is_empty() && shape::fits(&boundaries.places, &words) {
                // The words that come or go should be no term of their own.
                let apart =
                    if moved.is_empty() { 1.0 } else { 1.0 - boundaries.probability(&moved) };
                let likelihood = (probability(&words) * apart * probability(anchor)).powf(BETA);
                rivals.push(Rival { words, likelihood });
            }
        }
    }
    let place = |rival: &Rival| (rival.words.start, rival.words.end);
    rivals.sort_by(|a, b| place(a).cmp(&place(b)).then(b.likelihood.total_cmp(&a.likelihood)));
    rivals.dedup_by_key(|rival| place(rival));
    rivals
}
