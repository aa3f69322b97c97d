//! The steps that rounds are made of, and the pools that they share.

use crate::jitter::jittered;
use crate::objective::{self, Meter, Objective};
use crate::optimise::{Problem, optimise};
use crate::pool::Pool;
use crate::report::Audience;
use crate::system::System;
use crate::trial::{self, Task, Trial};
use crate::weights::Weights;
use crate::{Flaw, Round, Settings, Verdict};
use anyhow::Result;
use fastrand::Rng;
use std::collections::BTreeSet;

/// An exploration makes about this many translations, and from 2 to 8 of each segment.
const EXPLORED: usize = 4000;
/// It takes a few candidates each time, and changes the weights after a few segments.
const EXPLORED_NBEST: usize = 3;
const SEGMENTS_A_JITTER: usize = 40;

/// Weights, and what they really gave.
#[derive(Clone, Default)]
pub struct Tried {
    pub round: usize,
    pub weights: Weights,
    pub score: f64,
    /// Over the start, on the same segments.
    pub gain: f64,
    pub flaw: Option<Flaw>,
    /// Whether it was translated without n-best lists, just as `translate` would.
    pub is_plain: bool,
}

/// Lists of segments that it takes are in order.
pub struct Tuner<'a, S> {
    pub system: &'a mut S,
    pub settings: &'a Settings,
    pub rng: Rng,
    /// The number of the round that is under way.
    pub round: usize,
    sources: &'a [String],
    meter: &'a Meter<'a>,
    audience: Audience<'a>,
    /// One for each segment.
    pools: Vec<Pool>,
    /// The starting weights' plain translation.
    start: Trial,
}

impl<'a, S: System> Tuner<'a, S> {
    /// Translates the dev set with the weights as they are.
    pub fn new(
        system: &'a mut S,
        (sources, meter): (&'a [String], &'a Meter<'a>),
        settings: &'a Settings,
        audience: Audience<'a>,
    ) -> Self {
        let progress = |done| (audience.progress)("Tuning: the start", done);
        let start = trial::run(system, (sources, meter), plain_tasks(sources), 1, &progress);
        let (rng, pools) = (Rng::with_seed(settings.seed), vec![Pool::default(); sources.len()]);
        Tuner { system, settings, rng, round: 0, sources, meter, audience, pools, start }
    }

    pub fn segments(&self) -> usize {
        self.sources.len()
    }

    pub fn has_candidates(&self) -> bool {
        !self.filled().is_empty()
    }

    pub fn start(&self) -> Tried {
        self.assess(Weights::new(), &Vec::from_iter(0..self.segments()), &self.start, true)
    }

    /// Translates some segments, and adds their candidates to the pools.
    pub fn gather(&mut self, weights: Weights, segments: &[usize]) -> Result<Tried> {
        self.system.set_weights(&weights)?;
        let progress = self.progress(self.round, "translating");
        let (tasks, nbest) = (pooled_tasks(&mut self.pools, segments), self.settings.nbest);
        let trial = trial::run(self.system, (self.sources, self.meter), tasks, nbest, &progress);
        Ok(self.assess(weights, segments, &trial, false))
    }

    pub fn translate_plainly(&mut self, weights: Weights) -> Result<Tried> {
        self.system.set_weights(&weights)?;
        let (tasks, progress) = (plain_tasks(self.sources), self.progress(self.round, "checking"));
        let trial = trial::run(self.system, (self.sources, self.meter), tasks, 1, &progress);
        Ok(self.assess(weights, &Vec::from_iter(0..self.segments()), &trial, true))
    }

    /// Adds to the pools what [jittered](crate::jitter) weights find.
    pub fn explore(&mut self, current: &Weights) -> Result<()> {
        // A step that always loses is in no pool, and needs its chance most.
        let names: BTreeSet<_> =
            self.pools.iter().flat_map(Pool::names).chain(self.system.steps()).collect();
        let with_value = |name: &String| {
            let value = current.get(name).copied().or_else(|| self.system.starting_weight(name));
            Some((name.clone(), value?))
        };
        let centre: Weights = names.into_iter().filter_map(with_value).collect();
        let (filled, progress) = (self.filled(), self.progress(self.round + 1, "exploring"));
        let passes = (EXPLORED / filled.len()).clamp(2, 8);
        let groups: Vec<_> = (0..passes).flat_map(|_| filled.chunks(SEGMENTS_A_JITTER)).collect();
        for (done, group) in groups.iter().enumerate() {
            progress(done as f64 / groups.len() as f64);
            self.system.set_weights(&jittered(&centre, &mut self.rng))?;
            let tasks = pooled_tasks(&mut self.pools, group);
            trial::run(self.system, (self.sources, self.meter), tasks, EXPLORED_NBEST, &|_| {});
        }
        log::debug!("explored {} segments {passes} times", filled.len());
        Ok(())
    }

    /// The weights a share of the way to the optimiser's, and what the pools promise for the whole way.
    pub fn optimise(&mut self, current: &Weights, stride: f64) -> (Weights, f64) {
        let filled = self.filled();
        let pools: Vec<_> = filled.iter().map(|&segment| &self.pools[segment]).collect();
        let objective = self.baseline(&filled).0;
        let problem = Problem::new(&pools, objective, |name| self.system.starting_weight(name));
        if problem.axes.is_empty() {
            return (current.clone(), 0.0);
        }

        let (from, progress) =
            (problem.point(current), self.progress(self.round + 1, "optimising"));
        let to = optimise(self.settings.method, &problem, &from, &mut self.rng, &progress);
        let promise = problem.value(&to) - problem.value(&from);
        let candidates: usize = pools.iter().map(|pool| pool.len()).sum();
        log::debug!("{candidates} candidates with {} scores promise {promise:+.2}", from.len());
        let between = from.iter().zip(&to).map(|(from, to)| from + stride * (to - from));
        (problem.weights(&between.collect::<Vec<_>>()), promise)
    }

    pub fn announce(&self, tried: &Tried, segments: &[usize], is_better: bool) {
        let is_part = segments.len() < self.segments();
        let by_score = if is_better { Verdict::Kept } else { Verdict::Worse };
        (self.audience.round)(&Round {
            number: tried.round,
            metric: self.meter.metric,
            score: tried.score,
            part: is_part.then(|| (segments.len(), self.baseline(segments).1)),
            verdict: tried.flaw.map_or(by_score, Verdict::Refused),
        });
    }

    fn assess(&self, weights: Weights, segments: &[usize], trial: &Trial, is_plain: bool) -> Tried {
        let sums = objective::sum(self.meter.width(), trial.rows.iter().map(Vec::as_slice));
        let (objective, before) = self.baseline(segments);
        let score = objective.score(&sums);
        let gain = self.meter.metric.gain(before, score);
        let faults = (is_plain && trial.faults > self.start.faults).then_some(Flaw::Faults);
        let flaw = objective.flaw(&sums).or(faults);
        Tried { round: self.round, weights, score, gain, flaw, is_plain }
    }

    /// The objective for some segments, and their score at the start.
    fn baseline(&self, segments: &[usize]) -> (Objective, f64) {
        let rows = segments.iter().map(|&segment| &self.start.rows[segment][..]);
        let sums = objective::sum(self.meter.width(), rows);
        let objective = Objective::new(self.meter.metric, &sums);
        (objective, objective.score(&sums))
    }

    fn filled(&self) -> Vec<usize> {
        (0..self.segments()).filter(|&segment| self.pools[segment].len() > 0).collect()
    }

    fn progress(&self, round: usize, work: &str) -> impl Fn(f64) + Sync + use<'a, S> {
        let (stage, show) = (format!("Tuning, round {round}: {work}"), self.audience.progress);
        move |done| show(&stage, done)
    }
}

fn plain_tasks(sources: &[String]) -> Vec<Task<'static>> {
    (0..sources.len()).map(|segment| (segment, None)).collect()
}

fn pooled_tasks<'p>(pools: &'p mut [Pool], segments: &[usize]) -> Vec<Task<'p>> {
    let chosen = pools.iter_mut().enumerate().filter(|(at, _)| segments.binary_search(at).is_ok());
    chosen.map(|(segment, pool)| (segment, Some(pool))).collect()
}
