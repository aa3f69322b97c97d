//! The forward-backward algorithm of a linear-chain CRF.

use super::tag::{Tag, TagSet};

/// A value for each tag, padded for vector instructions.
pub type Row = [f32; WIDTH];
pub const WIDTH: usize = Tag::COUNT.next_multiple_of(4);
pub const ZEROS: Row = [0.0; WIDTH];

/// A tag that scores this far below a word's best is out, which saves most of the work.
const HOPELESS: f32 = -16.0;

/// The factor for each pair of tags in a row, as `[first][second]`.
pub struct Transitions {
    forward: Vec<Row>,
    backward: Vec<Row>,
}

impl Transitions {
    pub fn new(weight: impl Fn(usize, usize) -> f32) -> Self {
        let mut forward = vec![ZEROS; WIDTH];
        let mut backward = forward.clone();
        for first in 0..Tag::COUNT {
            for second in 0..Tag::COUNT {
                let factor = weight(first, second).exp();
                (forward[first][second], backward[second][first]) = (factor, factor);
            }
        }
        Transitions { forward, backward }
    }
}

/// One sentence's tags and their probabilities. The memory is reused.
#[derive(Default)]
pub struct Lattice {
    factors: Vec<Row>,
    /// The probabilities at each word, given the words up to it.
    forward: Vec<Row>,
    /// The same, given the words from it on.
    backward: Vec<Row>,
    marginals: Vec<Row>,
}

impl Lattice {
    pub fn clear(&mut self) {
        self.factors.clear();
    }

    /// Adds a word, with the sum of its clues' weights for each tag.
    pub fn push(&mut self, scores: &Row, allowed: TagSet) {
        let open = || (0..Tag::COUNT).filter(|&tag| allowed.has(tag));
        let best = open().map(|tag| scores[tag]).fold(f32::MIN, f32::max);
        let mut factors = ZEROS;
        for tag in open().filter(|&tag| scores[tag] - best > HOPELESS) {
            factors[tag] = (scores[tag] - best).exp();
        }
        self.factors.push(factors);
    }

    pub fn solve(&mut self, transitions: &Transitions) {
        let Lattice { factors, forward, backward, marginals } = self;
        for rows in [&mut *forward, &mut *backward, &mut *marginals] {
            rows.resize(factors.len(), ZEROS);
        }
        let mut arriving = [1.0; WIDTH];
        for at in 0..factors.len() {
            forward[at] = normalised_product(&arriving, &factors[at]);
            arriving = spread(&forward[at], &transitions.forward);
        }
        arriving = [1.0; WIDTH];
        for at in (0..factors.len()).rev() {
            marginals[at] = normalised_product(&arriving, &forward[at]);
            backward[at] = normalised_product(&arriving, &factors[at]);
            arriving = spread(&backward[at], &transitions.backward);
        }
    }

    /// The probability of each tag at each word, given the whole sentence.
    pub fn marginals(&self) -> &[Row] {
        &self.marginals
    }

    /// Adds to `counts` how often each pair of tags is expected in the sentence.
    pub fn expect_pairs(&self, transitions: &Transitions, counts: &mut [Row]) {
        for (marginals, next) in self.marginals.iter().zip(self.backward.iter().skip(1)) {
            for first in (0..Tag::COUNT).filter(|&first| marginals[first] > 1e-4) {
                let seconds = normalised_product(&transitions.forward[first], next);
                add_scaled(&mut counts[first], &seconds, marginals[first]);
            }
        }
    }
}

pub fn add_scaled(sum: &mut Row, row: &Row, scale: f32) {
    sum.iter_mut().zip(row).for_each(|(sum, value)| *sum += scale * value);
}

fn spread(probabilities: &Row, factors: &[Row]) -> Row {
    let mut sum = ZEROS;
    for (&probability, row) in probabilities.iter().zip(factors) {
        if probability > 0.0 {
            add_scaled(&mut sum, row, probability);
        }
    }
    sum
}

fn normalised_product(a: &Row, b: &Row) -> Row {
    let product: Row = std::array::from_fn(|tag| a[tag] * b[tag]);
    let scale = 1.0 / product.iter().sum::<f32>().max(f32::MIN_POSITIVE);
    product.map(|value| value * scale)
}
