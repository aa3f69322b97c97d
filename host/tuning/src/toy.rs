//! A small system for tests. Each word of a segment is one of a few choices, whose scores are drawn
//! at random. References take the choices that some planted weights like best.

use crate::objective::{self, Meter, Objective};
use crate::pool::Pool;
use crate::system::{Offer, System};
use crate::weights::Weights;
use anyhow::Result;
use fastrand::Rng;
use weiyi_runtime::support::best_combinations;

const WORDS: usize = 12;
const CHOICES: usize = 3;

/// Each score's name and spread, its starting weight and its planted one.
pub const SCORES: [(&str, f64, f64, f64); 5] = [
    ("a.fine", 0.01, 100.0, 300.0),
    ("a.coarse", 50.0, 0.02, 0.02),
    ("a.misleading", 1.0, 1.0, -1.0),
    ("a.noise", 1.0, 1.0, 0.0),
    ("b", 1.0, 0.0, 1.0),
];

#[derive(Clone)]
pub struct Choice {
    pub word: String,
    pub values: [f64; SCORES.len()],
}

impl Choice {
    fn score(&self, weights: &[f64]) -> f64 {
        self.values.iter().zip(weights).map(|(value, weight)| value * weight).sum()
    }
}

#[derive(Clone)]
pub struct Toy {
    /// Each is its own number.
    pub sources: Vec<String>,
    pub references: [Vec<String>; 1],
    /// For each segment, for each word.
    pub choices: Vec<Vec<Vec<Choice>>>,
    /// Changes what is offered, given the weights and the length of list asked for.
    pub quirk: fn(&Weights, usize, &mut Offer),
    weights: Weights,
}

impl Toy {
    /// `noise` blurs the references' choices.
    pub fn new(segments: usize, noise: f64, seed: u64) -> Self {
        let mut rng = Rng::with_seed(seed);
        let planted = SCORES.map(|(.., planted)| planted);
        let (mut choices, mut references) = (Vec::new(), Vec::new());
        for _ in 0..segments {
            let (mut own, mut reference) = (Vec::new(), Vec::new());
            for place in 0..WORDS {
                let draw = |choice| {
                    let values = SCORES.map(|(_, spread, ..)| spread * rng.f64());
                    (Choice { word: format!("w{place}x{choice}"), values }, noise * rng.f64())
                };
                let mut drawn: Vec<_> = (0..CHOICES).map(draw).collect();
                let liking = |(choice, blur): &(Choice, f64)| choice.score(&planted) + blur;
                drawn.sort_by(|a, b| liking(b).total_cmp(&liking(a)));
                reference.push(drawn[0].0.word.clone());
                own.push(drawn.into_iter().map(|(choice, _)| choice).collect());
            }
            choices.push(own);
            references.push(reference.join(" "));
        }
        let sources = (0..segments).map(|segment| segment.to_string()).collect();
        Toy {
            sources,
            references: [references],
            choices,
            quirk: |_, _, _| {},
            weights: Weights::new(),
        }
    }

    /// Each segment's best translation.
    pub fn translate(&mut self, weights: &Weights) -> Vec<String> {
        self.weights = weights.clone();
        let mut worker = self.worker(1);
        self.sources.iter().map(|source| worker(source).candidates.remove(0).0).collect()
    }

    /// The pools and the objective after one round.
    pub fn pools(&self, meter: &Meter<'_>) -> (Vec<Pool>, Objective) {
        let (mut pools, mut worker) = (vec![Pool::default(); self.sources.len()], self.worker(30));
        let add = |(at, pool): (usize, &mut Pool)| pool.add(&worker(&self.sources[at]), meter, at);
        let rows: Vec<_> = pools.iter_mut().enumerate().map(add).collect();
        let start = objective::sum(meter.width(), rows.iter().map(Vec::as_slice));
        (pools, Objective::new(meter.metric, &start))
    }
}

impl System for Toy {
    fn starting_weight(&self, name: &str) -> Option<f64> {
        SCORES.iter().find(|score| score.0 == name).map(|score| score.2)
    }

    fn steps(&self) -> impl Iterator<Item = &String> {
        std::iter::empty()
    }

    fn set_weights(&mut self, weights: &Weights) -> Result<()> {
        self.weights = weights.clone();
        Ok(())
    }

    fn worker(&self, nbest: usize) -> impl FnMut(&str) -> Offer {
        let weights = SCORES.map(|(name, _, start, _)| *self.weights.get(name).unwrap_or(&start));
        move |source| {
            let mut lists = self.choices[source.parse::<usize>().unwrap()].clone();
            for list in &mut lists {
                list.sort_by(|a, b| b.score(&weights).total_cmp(&a.score(&weights)));
            }
            let join = |picks: Vec<usize>| {
                let picked = || lists.iter().zip(&picks).map(|(list, &pick)| &list[pick]);
                let words: Vec<_> = picked().map(|choice| choice.word.as_str()).collect();
                let sum = |score: usize| picked().map(|choice| choice.values[score]).sum();
                (words.join(" "), (0..SCORES.len()).map(sum).collect())
            };
            let best = best_combinations(&lists, |choice| choice.score(&weights), nbest);
            let names = SCORES.map(|(name, ..)| name.into()).into();
            let mut offer =
                Offer { names, candidates: best.into_iter().map(join).collect(), faults: 0 };
            (self.quirk)(&self.weights, nbest, &mut offer);
            offer
        }
    }
}
