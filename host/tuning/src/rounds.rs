//! Which weights are tried on which segments, and when that ends. Engines use the weights while they
//! search, so the pools only propose weights, and a real translation decides.

use crate::system::System;
use crate::tuner::{Tried, Tuner};
use crate::weights::Weights;
use anyhow::Result;

/// The first rounds on a large dev set take only this many of its segments.
const PART: usize = 400;
const LARGE: usize = 2 * PART;
/// The most rounds that do so.
const ROUNDS_ON_PART: usize = 9;
/// Pools that promise less than this are widened by exploring, at most [`EXPLORATIONS`] times.
const THIN_PROMISE: f64 = 0.25;
const EXPLORATIONS: usize = 2;
/// Weights that promise less than this are not tried.
const LEAST_PROMISE: f64 = 0.01;
/// Tuning ends after [`PATIENCE`] rounds in a row that gain less than this.
const LEAST_GAIN: f64 = 0.05;
const PATIENCE: usize = 3;
/// The stride halves after a bad round, and grows by this after a good one. Doubling it would bring
/// the next overshoot, since a search answers a change more strongly than its n-best lists do.
const STRIDE_GROWTH: f64 = 1.2;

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
    let most = tuner.settings.rounds;
    let on_part = if all.len() >= LARGE { ROUNDS_ON_PART.min(most * 3 / 4) } else { 0 };
    let on_whole = most - on_part;

    let mut rounds = Rounds { tuner, all: all.clone(), stride: 1.0, explorations: 0 };
    let sketch = if on_part > 0 { rounds.on_part(on_part)? } else { Weights::new() };
    let improvements = rounds.climb(&all, &sketch, on_whole)?;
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
    /// Cheap rounds, which bring the weights near. The part stays the same, since most is learnt from
    /// how one segment's candidates differ between rounds.
    fn on_part(&mut self, rounds: usize) -> Result<Weights> {
        let mut part = self.all.clone();
        self.tuner.rng.shuffle(&mut part);
        part.truncate(PART);
        part.sort_unstable();
        let best = self.climb(&part, &Weights::new(), rounds)?.pop().unwrap_or_default();
        // Exploring the whole would cost several rounds, and tell little that is new.
        (self.explorations, self.stride) = (EXPLORATIONS, self.stride.max(0.5));
        Ok(best.weights)
    }

    /// Returns each round that was better than all before it. The first tries `sketch`, if there is one.
    fn climb(&mut self, segments: &[usize], sketch: &Weights, rounds: usize) -> Result<Vec<Tried>> {
        if !self.tuner.has_candidates() {
            self.tuner.gather(Weights::new(), segments)?;
        }
        let (mut improvements, mut best, mut idle) = (Vec::new(), Tried::default(), 0);
        for round in 0..rounds {
            let proposed = match round {
                0 if !sketch.is_empty() => Some(sketch.clone()),
                _ => self.propose(&best.weights)?,
            };
            let Some(weights) = proposed else { break };
            self.tuner.round += 1;
            // Nothing would be learnt from the last round's candidates.
            let tried = match round + 1 == rounds && segments == self.all {
                true => self.tuner.translate_plainly(weights)?,
                false => self.tuner.gather(weights, segments)?,
            };
            idle += 1;
            let is_better = tried.gain > best.gain;
            self.tuner.announce(&tried, segments, is_better);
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
        self.stride = f64::min(self.stride * if is_kept { STRIDE_GROWTH } else { 0.5 }, 1.0);
        is_kept
    }
}
