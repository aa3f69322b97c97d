//! Translate, optimise, and again. Engines use the weights while they search, so the pools only
//! propose weights, and a real translation decides.

use crate::objective::{self, Meter, Objective};
use crate::optimise::{Problem, optimise};
use crate::pool::Pool;
use crate::system::System;
use crate::trial::{self, Trial};
use crate::weights::Weights;
use crate::{Flaw, Settings};
use anyhow::Result;
use fastrand::Rng;
use std::collections::BTreeMap;
use std::fmt;
use weiyi_metrics::Metric;

/// The first rounds on a large dev set each take another part of it, of this many segments.
const PART: usize = 400;
const LARGE: usize = 2 * PART;
/// By default, on parts and then on the whole of a large set; and on a small one.
const ROUNDS_ON_LARGE: (usize, usize) = (7, 3);
const ROUNDS_ON_SMALL: usize = 12;
/// Weights that promise less than this gain are not tried.
const LEAST_PROMISE: f64 = 0.01;
/// Tuning ends after [`PATIENCE`] rounds in a row that gain less than this.
const LEAST_GAIN: f64 = 0.05;
const PATIENCE: usize = 3;

/// One translation of the dev set, or of a part.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Round {
    /// From 1, or 0 for the start.
    pub number: usize,
    /// What the scores are.
    pub metric: Metric,
    /// Its score.
    pub score: f64,
    /// If it took a part: how many segments, and their score at the start.
    pub part: Option<(usize, f64)>,
    /// What became of its weights.
    pub verdict: Verdict,
}

/// What became of a round's weights.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// Tuning goes on from them.
    Kept,
    /// Tuning goes on from earlier ones, with a shorter step.
    Worse,
    /// The same, whatever they scored.
    Refused(Flaw),
}

impl fmt::Display for Round {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.number {
            0 => write!(f, "Start: {} {:.2}", self.metric, self.score)?,
            number => write!(f, "Round {number}: {} {:.2}", self.metric, self.score)?,
        }
        if let Some((segments, start)) = self.part {
            write!(f, " on {segments} segments that started at {start:.2}")?;
        }
        match self.verdict {
            Verdict::Kept => Ok(()),
            Verdict::Worse => write!(f, ", no better"),
            Verdict::Refused(flaw) => write!(f, ", refused: {flaw}"),
        }
    }
}

/// Who is told how tuning goes.
#[derive(Clone, Copy)]
pub struct Audience<'a> {
    pub round: &'a (dyn Fn(&Round) + Sync),
    /// A stage, and the share of it that is done.
    pub progress: &'a (dyn Fn(&str, f64) + Sync),
}

pub struct Outcome {
    pub weights: Weights,
    pub before: f64,
    pub after: f64,
    pub rounds: usize,
}

/// Weights, and what they really gave.
#[derive(Clone, Default)]
struct Tried {
    round: usize,
    weights: Weights,
    score: f64,
    /// Over the start, on the same segments.
    gain: f64,
    flaw: Option<Flaw>,
    /// Whether it was translated without n-best lists, just as `translate` would.
    is_plain: bool,
}

pub struct Tuner<'a, S> {
    system: &'a mut S,
    sources: &'a [String],
    meter: &'a Meter<'a>,
    settings: &'a Settings,
    audience: Audience<'a>,
    rng: Rng,
    /// One for each segment.
    pools: Vec<Pool>,
    /// The starting weights' plain translation.
    start: Trial,
    starting_weights: BTreeMap<String, Option<f64>>,
    round: usize,
    /// The share of the way to the optimiser's weights that the next round goes.
    stride: f64,
}

impl<'a, S: System> Tuner<'a, S> {
    /// Translates the dev set with the weights as they are.
    pub fn new(
        system: &'a mut S,
        (sources, meter): (&'a [String], &'a Meter<'a>),
        settings: &'a Settings,
        audience: Audience<'a>,
    ) -> Self {
        let tasks = (0..sources.len()).map(|segment| (segment, None)).collect();
        let progress = |done| (audience.progress)("Tuning: the start", done);
        Tuner {
            start: trial::run(system, (sources, meter), tasks, 1, &progress),
            system,
            sources,
            meter,
            settings,
            audience,
            rng: Rng::with_seed(settings.seed),
            pools: vec![Pool::default(); sources.len()],
            starting_weights: BTreeMap::new(),
            round: 0,
            stride: 1.0,
        }
    }

    pub fn tune(mut self) -> Result<Outcome> {
        let all: Vec<_> = (0..self.sources.len()).collect();
        let start = Tried { score: self.baseline(&all).1, is_plain: true, ..Tried::default() };
        self.announce(&start, &all, true);

        let (on_parts, on_whole) = match (all.len() >= LARGE, self.settings.rounds) {
            (true, None) => ROUNDS_ON_LARGE,
            (true, Some(rounds)) => {
                let on_parts = ROUNDS_ON_LARGE.0.min(rounds * 2 / 3);
                (on_parts, rounds - on_parts)
            }
            (false, rounds) => (0, rounds.unwrap_or(ROUNDS_ON_SMALL)),
        };
        let sketch = self.tune_on_parts(on_parts)?;
        let improvements = self.tune_on_whole(&all, &sketch, on_whole)?;
        let best = self.confirm(&all, improvements)?.unwrap_or(start.clone());
        self.system.set_weights(&best.weights)?;
        let (before, after) = (start.score, best.score);
        Ok(Outcome { weights: best.weights, before, after, rounds: self.round })
    }

    /// Cheap rounds, which bring the weights near and fill the pools.
    fn tune_on_parts(&mut self, rounds: usize) -> Result<Weights> {
        let mut order: Vec<_> = (0..self.sources.len()).collect();
        self.rng.shuffle(&mut order);
        let mut order = order.into_iter().cycle();
        let mut next_part = || {
            let mut part: Vec<_> = order.by_ref().take(PART).collect();
            part.sort_unstable();
            part
        };

        let mut current = Tried::default();
        if rounds > 0 {
            self.translate(Weights::new(), &next_part(), self.settings.nbest)?;
        }
        for _ in 0..rounds {
            let Some(weights) = self.propose(&current.weights) else { break };
            self.round += 1;
            let part = next_part();
            let tried = self.translate(weights, &part, self.settings.nbest)?;
            // Parts differ, so only a clear fall counts against the weights.
            if self.judge(&tried, &part, tried.gain >= current.gain / 2.0) {
                current = tried;
            }
        }
        Ok(current.weights)
    }

    /// Returns each round that was better than all before it.
    fn tune_on_whole(
        &mut self,
        all: &[usize],
        sketch: &Weights,
        rounds: usize,
    ) -> Result<Vec<Tried>> {
        if self.round == 0 && rounds > 0 {
            self.translate(Weights::new(), all, self.settings.nbest)?;
        }
        let (mut improvements, mut best, mut idle) = (Vec::new(), Tried::default(), 0);
        for round in 0..rounds {
            let proposed = match round {
                0 => self.propose(sketch).or(Some(sketch.clone()).filter(|own| !own.is_empty())),
                _ => self.propose(&best.weights),
            };
            let Some(weights) = proposed else { break };
            self.round += 1;
            // Nothing would be learnt from the last round's candidates.
            let nbest = if round + 1 == rounds { 1 } else { self.settings.nbest };
            let tried = self.translate(weights, all, nbest)?;
            idle += 1;
            if self.judge(&tried, all, tried.gain > best.gain) {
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
    fn confirm(&mut self, all: &[usize], improvements: Vec<Tried>) -> Result<Option<Tried>> {
        for mut tried in improvements.into_iter().rev() {
            if !tried.is_plain {
                tried = Tried { round: tried.round, ..self.translate(tried.weights, all, 1)? };
            }
            if tried.gain > 0.0 && tried.flaw.is_none() {
                return Ok(Some(tried));
            }
            self.announce(&tried, all, false);
        }
        Ok(None)
    }

    /// Weights that the pools expect to be better than these, if there are any.
    fn propose(&mut self, current: &Weights) -> Option<Weights> {
        let filled: Vec<_> = (0..self.pools.len()).filter(|&at| self.pools[at].len() > 0).collect();
        let (objective, _) = self.baseline(&filled);
        let pools: Vec<_> = filled.iter().map(|&segment| &self.pools[segment]).collect();
        let problem = Problem::new(&pools, objective, |name| {
            let known = self.starting_weights.entry(name.into());
            *known.or_insert_with(|| self.system.starting_weight(name))
        });
        if problem.axes.is_empty() {
            return None;
        }

        let stage = format!("Tuning, round {}: optimising", self.round + 1);
        let progress = |done| (self.audience.progress)(&stage, done);
        let from = problem.point(current);
        let clock = std::time::Instant::now();
        let to = optimise(self.settings.method, &problem, &from, &mut self.rng, &progress);
        let promise = problem.value(&to) - problem.value(&from);
        let candidates: usize = pools.iter().map(|pool| pool.len()).sum();
        log::debug!(
            "{candidates} candidates with {} scores promise {promise:+.2} {:?}",
            from.len(),
            clock.elapsed()
        );
        let between = from.iter().zip(&to).map(|(from, to)| from + self.stride * (to - from));
        let weights = problem.weights(&between.collect::<Vec<_>>());
        (promise >= LEAST_PROMISE && weights != *current).then_some(weights)
    }

    /// With more than one candidate, it fills the pools. The segments are in order.
    fn translate(&mut self, weights: Weights, segments: &[usize], nbest: usize) -> Result<Tried> {
        self.system.set_weights(&weights)?;
        let is_plain = nbest == 1;
        let pools = self.pools.iter_mut().enumerate();
        let tasks = pools.filter(|(segment, _)| segments.binary_search(segment).is_ok());
        let tasks = tasks.map(|(segment, pool)| (segment, (!is_plain).then_some(pool))).collect();
        let stage = format!("Tuning, round {}: translating", self.round);
        let progress = |done| (self.audience.progress)(&stage, done);
        let clock = std::time::Instant::now();
        let trial = trial::run(self.system, (self.sources, self.meter), tasks, nbest, &progress);

        let sums = objective::sum(self.meter.width(), trial.rows.iter().map(Vec::as_slice));
        log::debug!(
            "{:?} {:?} faults {} {}",
            clock.elapsed(),
            &sums[..4],
            trial.faults,
            self.start.faults
        );
        let (objective, before) = self.baseline(segments);
        let score = objective.score(&sums);
        let faults = (is_plain && trial.faults > self.start.faults).then_some(Flaw::Faults);
        let (gain, flaw) =
            (self.meter.metric.gain(before, score), objective.flaw(&sums).or(faults));
        Ok(Tried { round: self.round, weights, score, gain, flaw, is_plain })
    }

    /// The objective for some segments, and their score at the start.
    fn baseline(&self, segments: &[usize]) -> (Objective, f64) {
        let rows = segments.iter().map(|&segment| &self.start.rows[segment][..]);
        let sums = objective::sum(self.meter.width(), rows);
        let objective = Objective::new(self.meter.metric, &sums);
        (objective, objective.score(&sums))
    }

    /// Says whether a round's weights are kept, and sets the next stride.
    fn judge(&mut self, tried: &Tried, segments: &[usize], is_better: bool) -> bool {
        self.announce(tried, segments, is_better);
        let is_kept = is_better && tried.flaw.is_none();
        self.stride = if is_kept { f64::min(2.0 * self.stride, 1.0) } else { self.stride / 2.0 };
        is_kept
    }

    fn announce(&self, tried: &Tried, segments: &[usize], is_better: bool) {
        let is_part = segments.len() < self.sources.len();
        let by_score = if is_better { Verdict::Kept } else { Verdict::Worse };
        (self.audience.round)(&Round {
            number: tried.round,
            metric: self.meter.metric,
            score: tried.score,
            part: is_part.then(|| (segments.len(), self.baseline(segments).1)),
            verdict: tried.flaw.map_or(by_score, Verdict::Refused),
        });
    }
}
