//! Trains the character model: a conditional random field over each atom's place in its word.

use super::vocabulary::Sample;
use crate::cost::{NAT, STEP};
use crate::layers::characters::{Clue, PADDING, gather_clues, weights};
use crate::line::Line;
use crate::model::perfect::place;
use crate::model::{Bigram, Tables, pair_hash};
use rustc_hash::FxHashMap;

const FEATURES: usize = 17;

const EPOCHS: u32 = 8;
const LEARNING_RATE: f32 = 0.15;
/// Keeps a feature's first steps small.
const FIRST_SQUARES: f32 = 0.1;
/// How often in 256 a feature is left out.
const DROPOUT: u8 = 10;
const BIGRAM_DROPOUT: u8 = 40;

/// How much it counts beside the HMMs, and the size of corpus in atoms that earns half of that.
const WEIGHT: f32 = 2.6;
const HALF_WEIGHT_ATOMS: f32 = 30_000.0;

const FIRST: usize = 0;
const MIDDLE: usize = 1;
const LAST: usize = 2;
const ALONE: usize = 3;

/// One sample, as a model that has not seen it finds it.
pub(super) struct Example {
    clues: Vec<Clue>,
    labels: Vec<u8>,
    /// The number of each pair of neighbouring symbols.
    bigrams: Vec<u32>,
}

impl Example {
    pub fn new(line: &Line, sample: &Sample) -> Self {
        let label = |at: usize, length| match (at, length) {
            (_, 1) => ALONE,
            (0, _) => FIRST,
            _ if at + 1 == length => LAST,
            _ => MIDDLE,
        };
        let lengths = sample.words.iter().map(|word| word.atoms.len());
        let labels =
            lengths.flat_map(|length| (0..length).map(move |at| label(at, length) as u8)).collect();
        let mut clues = Vec::new();
        gather_clues(line, &mut clues);
        Example { clues, labels, bigrams: Vec::new() }
    }
}

/// A feature's weight for each label, and the sum of its squared gradients, for AdaGrad.
#[derive(Clone, Copy, Default)]
struct Parameter {
    weights: [f32; 4],
    squares: [f32; 4],
}

pub(super) fn train(
    tables: &mut Tables,
    mut examples: Vec<Example>,
    progress: &mut dyn FnMut(f64),
) {
    let mut numbers: FxHashMap<[u16; 2], u32> = FxHashMap::default();
    for example in &mut examples {
        for clue in &example.clues {
            let next = numbers.len() as u32;
            example.bigrams.push(*numbers.entry([clue.symbol, clue.next]).or_insert(next));
        }
    }
    let first_bigram = weights::count(tables.symbols.len());
    let mut field = Field {
        parameters: vec![Parameter::default(); first_bigram + 4 * numbers.len()],
        first_bigram,
        ..Field::default()
    };
    let mut rng = fastrand::Rng::with_seed(1);
    for epoch in 0..EPOCHS {
        rng.shuffle(&mut examples);
        examples.iter().for_each(|example| field.learn(example, &mut rng));
        progress(f64::from(epoch + 1) / f64::from(EPOCHS));
    }

    // A small corpus has less to say against the lexicon.
    let atoms = examples.iter().map(|example| example.labels.len()).sum::<usize>() as f32;
    let scale = WEIGHT * NAT as f32 * atoms / (atoms + HALF_WEIGHT_ATOMS);
    let costs = |parameter: &Parameter| {
        parameter.weights.map(|weight| (parameter.weights[ALONE] - weight) * scale)
    };
    let mut plain = vec![0; first_bigram];
    // A feature's parameter is at the place of the first of its three weights.
    for (at, own) in field.parameters[..first_bigram]
        .iter()
        .enumerate()
        .filter(|(_, own)| own.squares != [0.0; 4])
    {
        plain[at..at + 3].copy_from_slice(&costs(own).map(|cost| cost.round() as i16)[..3]);
    }
    tables.character_weights = plain.into();
    let bigram = |(symbols, number): ([u16; 2], u32)| {
        let own = &field.parameters[first_bigram + 4 * number as usize..];
        let steps = std::array::from_fn(|at| {
            std::array::from_fn(|label| (costs(&own[at])[label] / STEP as f32).round() as i8)
        });
        let matters = steps.as_flattened().iter().any(|steps: &i8| steps.unsigned_abs() > 1);
        matters.then_some((pair_hash(symbols), Bigram { symbols, steps }))
    };
    let bigrams: Vec<_> = numbers.into_iter().filter_map(bigram).collect();
    let (pilots, slots) = place(&bigrams, Bigram { symbols: [u16::MAX; 2], steps: [[0; 3]; 4] });
    (tables.bigram_pilots, tables.bigrams) = (pilots.into(), slots.into());
}

#[derive(Default)]
struct Field {
    parameters: Vec<Parameter>,
    first_bigram: usize,
    /// For each atom: the features that are in use, and how many.
    active: Vec<([usize; FEATURES], usize)>,
    odds: Vec<[f32; 4]>,
    /// Before each atom: the probability of being between words, given the atoms so far.
    between: Vec<f32>,
}

impl Field {
    fn learn(&mut self, example: &Example, rng: &mut fastrand::Rng) {
        self.choose_features(example, rng);
        self.odds.clear();
        self.odds.extend(self.active.iter().map(|(features, count)| {
            let add = |sums: [f32; 4], &feature: &usize| {
                std::array::from_fn(|label| sums[label] + self.parameters[feature].weights[label])
            };
            let sums = features[..*count].iter().fold([0.0; 4], add);
            let best = sums.into_iter().fold(f32::MIN, f32::max);
            sums.map(|sum| (sum - best).max(-12.0).exp())
        }));
        self.between.clear();
        let mut between = 1.0;
        for odds in &self.odds {
            self.between.push(between);
            let ending = between * odds[ALONE] + (1.0 - between) * odds[LAST];
            between = ending / (ending + between * odds[FIRST] + (1.0 - between) * odds[MIDDLE]);
            between = between.clamp(1e-6, 1.0 - 1e-6);
        }

        // After the atom: the relative probability of the rest, from between words and from inside one.
        let mut ahead = [1.0, 0.0];
        for at in (0..self.odds.len()).rev() {
            let (odds, between) = (self.odds[at], self.between[at]);
            let rests = [
                odds[FIRST] * ahead[1],
                odds[MIDDLE] * ahead[1],
                odds[LAST] * ahead[0],
                odds[ALONE] * ahead[0],
            ];
            let joint = [
                rests[FIRST] * between,
                rests[MIDDLE] * (1.0 - between),
                rests[LAST] * (1.0 - between),
                rests[ALONE] * between,
            ];
            ahead = [rests[FIRST] + rests[ALONE], rests[MIDDLE] + rests[LAST]]
                .map(|rest| rest / rests.iter().sum::<f32>());
            let (total, gold) = (joint.iter().sum::<f32>(), usize::from(example.labels[at]));
            let gradient: [f32; 4] =
                std::array::from_fn(|label| f32::from(label == gold) - joint[label] / total);
            if gradient[gold] > 0.001 {
                self.update(at, gradient);
            }
        }
    }

    /// Leaving features out at random makes the others ready for text where those are unknown.
    fn choose_features(&mut self, example: &Example, rng: &mut fastrand::Rng) {
        self.active.clear();
        for (clues, bigrams) in example.clues.windows(5).zip(example.bigrams.windows(4)) {
            let around = clues.iter().zip(0..).flat_map(|(clue, at)| {
                [weights::of_symbol(clue.symbol), weights::of_words(clue.sources)]
                    .map(|row| row + 3 * at)
            });
            let plain =
                around.chain(weights::of_atom(&clues[PADDING])).map(|feature| (feature, DROPOUT));
            let bigrams = bigrams.iter().zip(0..).map(|(&number, at)| {
                (self.first_bigram + 4 * number as usize + at, BIGRAM_DROPOUT)
            });
            let (mut active, mut count) = ([0; FEATURES], 0);
            for (feature, chance) in plain.chain(bigrams) {
                active[count] = feature;
                count += usize::from(rng.u8(..) >= chance);
            }
            self.active.push((active, count));
        }
    }

    fn update(&mut self, at: usize, gradient: [f32; 4]) {
        let (features, count) = &self.active[at];
        for &feature in &features[..*count] {
            let Parameter { weights, squares } = &mut self.parameters[feature];
            for label in 0..4 {
                squares[label] += gradient[label] * gradient[label];
                weights[label] +=
                    LEARNING_RATE * gradient[label] / (squares[label] + FIRST_SQUARES).sqrt();
            }
        }
    }
}
