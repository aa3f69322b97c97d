//! Estimates the CRF by AdaGrad with dropout, prunes it, and lets the weights that are left settle.

mod examples;
mod variants;

use super::lattice::{Lattice, Row, Transitions, WIDTH, ZEROS, add_scaled};
use super::model;
use super::tag::{Tag, TagSet};
use super::treebank::Sentence;
use examples::{Example, Examples, profiles};

const RATE: f32 = 0.06;
/// The share of clues that each example hides, so that no tag rests on a few.
const DROPOUT: f32 = 0.4;
/// What AdaGrad's sums start from. It keeps a first, slight gradient from taking a full step.
const DAMPING: f32 = 0.3;
/// A gradient below this is not worth its update.
const NEGLIGIBLE: f32 = 0.005;
/// Transitions change slowly, and turning them into factors is costly.
const SENTENCES_PER_BATCH: usize = 8;

pub struct Settings {
    /// Passes over the treebank. The last third come after pruning.
    pub passes: u32,
    /// How many weights pruning keeps.
    pub weights: usize,
    pub seed: u64,
}

impl Settings {
    pub const DEFAULT: Settings = Settings { passes: 15, weights: 70_000, seed: 1 };
}

/// A model's file. `progress` is told what share of the work is done.
pub fn train(treebank: &[Sentence], settings: &Settings, progress: impl Fn(f64)) -> Vec<u8> {
    let mut rng = fastrand::Rng::with_seed(settings.seed);
    let Examples { mut sentences, clues } = Examples::new(treebank, &mut rng);
    let mut learner = Learner {
        clues: Weights::new(clues.len()),
        pairs: Weights::new(Tag::COUNT),
        lattice: Lattice::default(),
        rng,
    };
    for pass in 0..settings.passes {
        progress(f64::from(pass) / f64::from(settings.passes));
        learner.rng.shuffle(&mut sentences);
        sentences.chunks(SENTENCES_PER_BATCH).for_each(|batch| learner.learn(batch));
        if pass + 1 == settings.passes - settings.passes / 3 {
            learner.clues.prune(settings.weights);
        }
    }
    let clues = clues.into_iter().zip(learner.clues.values);
    model::compile(&learner.pairs.values, clues, profiles(treebank.iter()).into_iter())
}

struct Weights {
    values: Vec<Row>,
    /// The sum of each weight's squared gradients. Infinity keeps a pruned weight at zero.
    squares: Vec<Row>,
}

impl Weights {
    fn new(rows: usize) -> Self {
        Weights { values: vec![ZEROS; rows], squares: vec![[DAMPING; WIDTH]; rows] }
    }

    fn descend(&mut self, row: usize, tag: usize, gradient: f32) {
        self.squares[row][tag] += gradient * gradient;
        self.values[row][tag] -= RATE * gradient / self.squares[row][tag].sqrt();
    }

    /// Keeps the weights whose loss would cost most. The squared gradients stand in for curvature.
    fn prune(&mut self, kept: usize) {
        let (values, squares) = (self.values.as_flattened_mut(), self.squares.as_flattened_mut());
        let worth = |value: f32, squares: f32| value * value * squares.sqrt();
        let mut worths: Vec<_> = values.iter().zip(&*squares).map(|(&v, &s)| worth(v, s)).collect();
        if kept >= worths.len() {
            return;
        }
        let cutoff = *worths.select_nth_unstable_by(kept, |a, b| b.total_cmp(a)).1;
        for (value, squares) in values.iter_mut().zip(squares) {
            if worth(*value, *squares) <= cutoff {
                (*value, *squares) = (0.0, f32::INFINITY);
            }
        }
    }
}

struct Learner {
    clues: Weights,
    pairs: Weights,
    lattice: Lattice,
    rng: fastrand::Rng,
}

impl Learner {
    fn learn(&mut self, batch: &[Vec<Example>]) {
        let transitions = Transitions::new(|first, second| self.pairs.values[first][second]);
        let mut gradients = [ZEROS; Tag::COUNT];
        for sentence in batch {
            self.learn_clues(sentence, &transitions);
            self.lattice.expect_pairs(&transitions, &mut gradients);
            for pair in sentence.windows(2) {
                gradients[pair[0].tag as usize][pair[1].tag as usize] -= 1.0;
            }
        }
        for (first, row) in gradients.iter().enumerate() {
            (0..Tag::COUNT).for_each(|second| self.pairs.descend(first, second, row[second]));
        }
    }

    fn learn_clues(&mut self, sentence: &[Example], transitions: &Transitions) {
        let mut shown = Vec::with_capacity(sentence.len());
        self.lattice.clear();
        for example in sentence {
            let clues = example.clues.iter().map(|&clue| clue as usize);
            let clues: Vec<_> = clues.filter(|_| self.rng.f32() >= DROPOUT).collect();
            let mut scores = ZEROS;
            for &clue in &clues {
                add_scaled(&mut scores, &self.clues.values[clue], 1.0 / (1.0 - DROPOUT));
            }
            self.lattice.push(&scores, TagSet::ALL);
            shown.push(clues);
        }
        self.lattice.solve(transitions);
        for ((example, clues), marginals) in
            sentence.iter().zip(shown).zip(self.lattice.marginals())
        {
            for (tag, marginal) in marginals.iter().enumerate() {
                let gradient = marginal - f32::from(tag == example.tag as usize);
                if gradient.abs() > NEGLIGIBLE {
                    clues.iter().for_each(|&clue| self.clues.descend(clue, tag, gradient));
                }
            }
        }
    }
}
