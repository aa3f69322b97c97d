//! Which weights are tried on which segments, and when that ends. Engines use the weights while they
//! search, so the pools only propose weights, and a real translation decides.

use crate::system::System;
use crate::tuner::{Tried, Tuner};
use crate::weights::Weights;
use anyhow::Result;

/// The first rounds on a large dev set each take another part of it, of this many segments.
const PART: usize = 400;
const LARGE: usize = 2 * PART;
/// By default, on parts and then on the whole of a large set; and on a small one.
const ROUNDS_ON_LARGE: (usize, usize) = (7, 3);
const ROUNDS_ON_SMALL: usize = 12;
/// Pools that promise less than this are widened by exploring, at most [`EXPLORATIONS`] times.
const THIN_PROMISE: f64 = 0.25;
const EXPLORATIONS: usize = 2;
/// Weights that promise less than this are not tried.
const LEAST_PROMISE: f64 = 0.01;
/// Tuning ends after [`PATIENCE`] rounds in a row that gain less than this.
const LEAST_GAIN: f64 = 0.05;
const PATIENCE: usize = 3;

pub struct Outcome {
    pub weights: Weights,
    pub before: f64,
    pub after: f64,
    pub rounds: usize,
}

/// Leaves the system with the weights that it returns.
pub fn run<S: System>(tuner: Tuner<'_, S>) -> Result<Outcome> {
    let (all, start) = (Vec::from_iter(0..tuner.segments()), tuner.start());
    tuner.announce(&start, &all, true);
    let (on_parts, on_whole) = match (all.len() >= LARGE, tuner.settings.rounds) {
        (true, None) => ROUNDS_ON_LARGE,
        (true, Some(rounds)) => {
            let on_parts = ROUNDS_ON_LARGE.0.min(rounds * 2 / 3);
            (on_parts, rounds - on_parts)
        }
        (false, rounds) => (0, rounds.unwrap_or(ROUNDS_ON_SMALL)),
    };

    let mut rounds = Rounds { tuner, all, stride: 1.0, explorations: 0 };
    let sketch = rounds.on_parts(on_parts)?;
    let improvements = rounds.on_whole(&sketch, on_whole)?;
    let count = rounds.tuner.round;
    let Tried { weights, score, .. } = rounds.confirm(improvements)?.unwrap_or(start.clone());
    rounds.tuner.system.set_weights(&weights)?;
    Ok(Outcome { weights, before: start.score, after: score, rounds: count })
}

struct Rounds<'a, S> {
    tuner: Tuner<'a, S>,
    /// Every segment's number.
    all: Vec<usize>,
    /// The share of the way to the optimiser's weights that the next round goes.
    stride: f64,
    explorations: usize,
}

impl<S: System> Rounds<'_, S> {
    /// Cheap rounds, which bring the weights near and fill the pools.
    fn on_parts(&mut self, rounds: usize) -> Result<Weights> {
        let mut order = self.all.clone();
        self.tuner.rng.shuffle(&mut order);
        let mut order = order.into_iter().cycle();
        let mut next_part = || {
            let mut part: Vec<_> = order.by_ref().take(PART).collect();
            part.sort_unstable();
            part
        };

        let mut current = Tried::default();
        if rounds > 0 {
            self.tuner.gather(Weights::new(), &next_part())?;
        }
        for _ in 0..rounds {
            let Some(weights) = self.propose(&current.weights)? else { break };
            self.tuner.round += 1;
            let part = next_part();
            let tried = self.tuner.gather(weights, &part)?;
            // Parts differ, so only a clear fall counts against the weights.
            let is_better = tried.gain >= current.gain / 2.0;
            self.tuner.announce(&tried, &part, is_better);
            if self.adopts(&tried, is_better) {
                current = tried;
            }
        }
        Ok(current.weights)
    }

    /// Returns each round that was better than all before it.
    fn on_whole(&mut self, sketch: &Weights, rounds: usize) -> Result<Vec<Tried>> {
        if self.tuner.round == 0 && rounds > 0 {
            self.tuner.gather(Weights::new(), &self.all)?;
        }
        let (mut improvements, mut best, mut idle) = (Vec::new(), Tried::default(), 0);
        for round in 0..rounds {
            let proposed = match round {
                0 => self.propose(sketch)?.or(Some(sketch.clone()).filter(|own| !own.is_empty())),
                _ => self.propose(&best.weights)?,
            };
            let Some(weights) = proposed else { break };
            self.tuner.round += 1;
            // Nothing would be learnt from the last round's candidates.
            let tried = match round + 1 == rounds {
                true => self.tuner.translate_plainly(weights)?,
                false => self.tuner.gather(weights, &self.all)?,
            };
            idle += 1;
            let is_better = tried.gain > best.gain;
            self.tuner.announce(&tried, &self.all, is_better);
            if self.adopts(&tried, is_better) {
                if tried.gain - best.gain >= LEAST_GAIN {
                    idle = 0;
                }
                best = tried.clone();
                improvements.push(tried);
            }
            if idle == PATIENCE {
                break;
            }
        }
        Ok(improvements)
    }

    /// The best weights that hold up in a plain translation. An engine may search otherwise for an
    /// n-best list, and may fail on candidates that nobody would see.
    fn confirm(&mut self, improvements: Vec<Tried>) -> Result<Option<Tried>> {
        for mut tried in improvements.into_iter().rev() {
            if !tried.is_plain {
                tried =
                    Tried { round: tried.round, ..self.tuner.translate_plainly(tried.weights)? };
            }
            if tried.gain > 0.0 && tried.flaw.is_none() {
                return Ok(Some(tried));
            }
            self.tuner.announce(&tried, &self.all, false);
        }
        Ok(None)
    }

    /// Weights that the pools expect to be better than these, if there are any.
    fn propose(&mut self, current: &Weights) -> Result<Option<Weights>> {
        let (mut weights, mut promise) = self.tuner.optimise(current, self.stride);
        if promise < THIN_PROMISE && self.explorations < EXPLORATIONS {
            self.explorations += 1;
            self.tuner.explore(current)?;
            (weights, promise) = self.tuner.optimise(current, self.stride);
        }
        Ok((promise >= LEAST_PROMISE && weights != *current).then_some(weights))
    }

    /// Says whether tuning goes on from a round's weights, and sets the next stride.
    fn adopts(&mut self, tried: &Tried, is_better: bool) -> bool {
        let is_kept = is_better && tried.flaw.is_none();
        self.stride = if is_kept { f64::min(2.0 * self.stride, 1.0) } else { self.stride / 2.0 };
        is_kept
    }
}
