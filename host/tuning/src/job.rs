//! From a pipeline's name and a file of pairs to a tuned file.

use crate::file::Destination;
use crate::objective::Meter;
use crate::report::Audience;
use crate::system::Running;
use crate::tuner::Tuner;
use crate::{METRICS, Round, Settings, rounds, weights};
use anyhow::{Context, Result, ensure};
use rayon::ThreadPoolBuilder;
use std::path::Path;
use weiyi_corpus::Document;
use weiyi_eval::TestSet;
use weiyi_runtime::support::extension::Progress;
use weiyi_runtime::{Catalog, Pipeline, STACK_BYTES};

/// A pipeline to tune.
pub struct Job<'a> {
    /// Its name or path.
    pub pipeline: &'a str,
    /// As [`Pipeline::load`] takes them. The tuned file keeps them.
    pub overrides: &'a [String],
    /// A file of pairs.
    pub dev: &'a Path,
    /// The file to write. If it is the pipeline's own, only the weights in it change.
    pub output: &'a Path,
    /// How to tune.
    pub settings: Settings,
}

/// How tuning went.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Summary {
    /// The size of the dev set.
    pub segments: usize,
    /// Its score at the start.
    pub before: f64,
    /// Its score with the weights as they were written. It is never worse.
    pub after: f64,
    /// How many sets of weights were tried.
    pub rounds: usize,
    /// The name of each weight that changed, with its old and its new value.
    pub changes: Vec<(String, f64, f64)>,
}

impl Job<'_> {
    /// Tunes the pipeline and writes the file. Progress goes to the environment's sink.
    pub fn run(&self, catalog: &Catalog, on_round: &(dyn Fn(&Round) + Sync)) -> Result<Summary> {
        let (settings, environment) = (&self.settings, catalog.environment());
        ensure!(
            METRICS.contains(&settings.metric),
            "{} cannot be tuned for; use BLEU",
            settings.metric
        );
        let pipeline = Pipeline::load(self.pipeline, self.overrides, environment)?;
        let dev = TestSet::of_pairs(&Document::read(self.dev)?, &pipeline.target, None)?;
        let destination = Destination::new(self, &pipeline, environment)?;
        let mut system = Running::new(&pipeline, catalog)?;

        let progress = |stage: &str, done| {
            environment
                .progress
                .iter()
                .for_each(|sink| sink(&Progress { stage: stage.into(), done }))
        };
        let threads =
            ThreadPoolBuilder::new().num_threads(settings.threads).stack_size(STACK_BYTES);
        let threads = threads.build().context("cannot start the threads; use fewer")?;
        let outcome = threads.install(|| {
            let meter = Meter::new(settings.metric, &dev.target, &dev.references);
            let audience = Audience { round: on_round, progress: &progress };
            rounds::run(Tuner::new(&mut system, (&dev.sources, &meter), settings, audience))
        });
        progress("", 1.0);
        let outcome = outcome?;

        let (segments, before, after) = (dev.sources.len(), outcome.before, outcome.after);
        let remark = format!(
            "Tuned by {} on {segments} pairs: {} went from {before:.2} to {after:.2}.",
            settings.method, settings.metric
        );
        destination.write(weights::applied(&pipeline, &outcome.weights), &remark, catalog)?;
        threads.install(|| {
            let mut worker = system.translator.worker();
            for case in &pipeline.tests {
                if let Some(failure) = case.run(&mut worker) {
                    log::warn!("{}: with the tuned weights, {failure}", case.origin);
                }
            }
        });

        let changes = outcome.weights.into_iter().filter_map(|(name, new)| {
            let old = weights::of_pipeline(&pipeline, &name).filter(|&old| old != new)?;
            Some((name, old, new))
        });
        Ok(Summary { segments, before, after, rounds: outcome.rounds, changes: changes.collect() })
    }
}
