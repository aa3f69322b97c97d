//! A maximum-entropy recogniser for each language, and their weights as lines of text.

use super::features::{Choice, Features};
use super::training::{self, Example, Trust, Weights, logistic};
use super::{Boundaries, Sentence, shape};
use std::fmt;

/// What a line of each language's weights starts with.
const CODES: [&str; 2] = ["zh", "en"];
/// A smaller weight changes nothing, and is not kept.
const LEAST_WEIGHT: f32 = 0.1;
const MAX_WEIGHT: f32 = 100.0;

#[derive(Clone, Default)]
pub struct Recognisers([Weights; 2]);

impl Recognisers {
    pub fn boundaries(&self, sentence: &Sentence) -> Boundaries {
        let (places, mut features) = (shape::places(sentence), Features::new(sentence));
        let weights = &self.0[sentence.language as usize];
        let mut probability = |choice, at, is_possible: bool| {
            if !is_possible {
                return 0.0;
            }
            let mut sum = 0.0;
            features.each(choice, at, |name, _| sum += weights.get(name).unwrap_or(&0.0));
            logistic(sum).clamp(0.001, 0.999)
        };
        let of_word = |at: usize| {
            let may_continue = at > 0 && places[at - 1].inner && places[at].inner;
            let opens = probability(Choice::Opens, at, places[at].first);
            (opens, probability(Choice::Continues, at, may_continue))
        };
        let (opens, continues) = (0..places.len()).map(of_word).unzip();
        Boundaries::new(places, opens, continues)
    }

    /// Goes on from the weights that they have.
    pub fn learn(&mut self, examples: &[Example], trust: Trust) {
        for (side, weights) in self.0.iter_mut().enumerate() {
            let own = examples.iter().filter(|own| own.sentence.language as usize == side);
            training::learn(weights, own, trust);
            // Rounded as in a file, so that they do the same when they are read back.
            weights.values_mut().for_each(|weight| *weight = (*weight * 100.0).round() / 100.0);
            weights.retain(|_, weight| weight.abs() >= LEAST_WEIGHT);
        }
    }

    /// Takes in the cells of a line, and says whether it is one of theirs.
    pub fn read(&mut self, cells: &[&str]) -> Result<bool, &'static str> {
        let Some(side) = CODES.iter().position(|code| cells.first() == Some(code)) else {
            return Ok(false);
        };
        let &[_, name, weight] = cells else {
            return Err("a weight has three cells; give a language, a feature and a number");
        };
        let weight = weight.parse::<f32>().ok().filter(|weight| weight.abs() <= MAX_WEIGHT);
        let weight = weight.ok_or("this is no weight; give a number from -100 to 100")?;
        self.0[side].insert(name.into(), weight);
        Ok(true)
    }
}

impl fmt::Display for Recognisers {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        for (code, weights) in CODES.iter().zip(&self.0) {
            let mut weights: Vec<_> = weights.iter().collect();
            weights.sort_unstable_by_key(|weight| weight.0);
            weights
                .iter()
                .try_for_each(|(name, weight)| writeln!(out, "{code}\t{name}\t{weight}"))?;
        }
        Ok(())
    }
}
