//! Takes systems one by one, and scores them together.

use crate::contrast::Rivals;
use crate::run::{self, Output};
use crate::{Change, Comparison, Contrast, Error, Result, Speed, System, TestSet, Verdict};
use rayon::{ThreadPool, ThreadPoolBuilder};
use std::collections::{BTreeMap, BTreeSet};
use std::time::{Duration, Instant};
use weiyi_metrics::{Bootstrap, Metric, Resampled, Scorer, Statistics};
use weiyi_runtime::{STACK_BYTES, Translator};

/// How to compare.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Settings {
    /// What to measure beside BLEU and chrF. The first decides the verdict.
    pub metrics: Vec<Metric>,
    /// Whether case is ignored.
    pub lowercase: bool,
    /// How to resample.
    pub bootstrap: Bootstrap,
    /// The largest p-value that counts as significant.
    pub alpha: f64,
    /// How many of the segments that gained, and of those that lost, to keep for each system.
    pub examples: usize,
    /// With 0, one for each core. Only times depend on it.
    pub threads: usize,
}

impl Default for Settings {
    fn default() -> Self {
        let (metrics, bootstrap) = (Metric::ALL.into(), Bootstrap::default());
        Settings { metrics, lowercase: false, bootstrap, alpha: 0.05, examples: 10, threads: 0 }
    }
}

struct Entry {
    name: String,
    output: Output,
    chrf: Statistics,
    data: BTreeMap<String, String>,
    speed: Option<Speed>,
    contrast: Option<Contrast>,
}

/// A comparison under way. The first system added is the baseline.
pub struct Comparer<'a> {
    test: &'a TestSet,
    settings: Settings,
    scorer: Scorer<'a>,
    pool: ThreadPool,
    entries: Vec<Entry>,
    scoring_time: Duration,
}

impl<'a> Comparer<'a> {
    /// Starts its threads. The test set must have sources.
    pub fn new(test: &'a TestSet, settings: Settings) -> Result<Self> {
        if test.sources.is_empty() || settings.bootstrap.resamples == 0 {
            return Err(Error::Request(
                "a comparison needs sources, and at least one resample".into(),
            ));
        }
        let pool = ThreadPoolBuilder::new().num_threads(settings.threads).stack_size(STACK_BYTES);
        let pool = pool.build().map_err(|error| {
            Error::Request(format!("cannot start a thread: {error}; use fewer threads"))
        })?;
        let scorer = Scorer::new(&test.target, &test.references).lowercase(settings.lowercase);
        Ok(Comparer {
            test,
            settings,
            scorer,
            pool,
            entries: Vec::new(),
            scoring_time: Duration::ZERO,
        })
    }

    /// Adds a system by its output, as [`TestSet::line_up`] gives it.
    ///
    /// # Panics
    /// If there is not one text for each segment.
    pub fn add_output(&mut self, name: &str, texts: Vec<String>) {
        self.add(name, Output { texts, run: None }, BTreeMap::new(), None);
    }

    /// Adds a pipeline, and has it translate the test set. It calls `progress` after each segment.
    pub fn add_pipeline(
        &mut self,
        name: &str,
        translator: &Translator,
        progress: &(dyn Fn() + Sync),
    ) -> Result<()> {
        self.test.check_target(name, translator.languages()[1])?;
        let (output, speed) =
            self.pool.install(|| run::translate(name, translator, self.test, progress));
        let data = translator.steps().iter().flat_map(|step| {
            step.data
                .iter()
                .map(|(option, source)| (format!("{}.{option}", step.name), source.to_string()))
        });
        self.add(name, output, data.collect(), Some(speed));
        Ok(())
    }

    fn add(
        &mut self,
        name: &str,
        mut output: Output,
        data: BTreeMap<String, String>,
        speed: Option<Speed>,
    ) {
        let started = Instant::now();
        let chrf =
            self.pool.install(|| self.scorer.measure(Metric::Chrf, &[&output.texts])).remove(0);
        self.scoring_time += started.elapsed();

        let contrast = self.entries.first().map(|baseline| {
            let (outputs, chrf) = ([&baseline.output, &output], [&baseline.chrf, &chrf]);
            let rivals = Rivals { test: self.test, outputs, chrf };
            self.pool.install(|| rivals.contrast(self.scorer, self.settings.examples))
        });
        // Only the baseline's words and engines are needed again.
        output.run.take_if(|_| contrast.is_some());
        self.entries.push(Entry { name: name.into(), output, chrf, data, speed, contrast });
    }

    /// Scores and resamples all the systems.
    pub fn finish(self) -> Comparison {
        let started = Instant::now();
        let Settings { ref metrics, bootstrap, alpha, .. } = self.settings;
        let metric = metrics.first().copied().unwrap_or(Metric::Bleu);
        let metrics =
            BTreeSet::from_iter(metrics.iter().copied().chain([Metric::Bleu, Metric::Chrf]));

        let texts: Vec<_> = self.entries.iter().map(|entry| &entry.output.texts[..]).collect();
        let measure = |&metric: &Metric| match metric {
            Metric::Chrf => self.entries.iter().map(|entry| entry.chrf.clone()).collect(),
            _ => self.scorer.measure(metric, &texts),
        };
        let statistics: Vec<Statistics> =
            self.pool.install(|| metrics.iter().flat_map(measure).collect());
        let resampled = self.pool.install(|| bootstrap.run(&Vec::from_iter(&statistics)));

        let count = self.entries.len();
        let system = |(at, entry): (usize, Entry)| {
            let by_metric = || metrics.iter().copied().zip(resampled.chunks(count));
            let changes: BTreeMap<_, _> = (by_metric().filter(|_| at > 0))
                .map(|(metric, all)| (metric, change(metric, &all[0], &all[at], alpha)))
                .collect();
            System {
                name: entry.name,
                scores: by_metric().map(|(metric, all)| (metric, all[at].score())).collect(),
                intervals: by_metric().map(|(metric, all)| (metric, all[at].interval())).collect(),
                p_value: changes.get(&metric).map(|change| change.p_value),
                verdict: changes.get(&metric).map(|change| change.verdict),
                changes,
                data: entry.data,
                speed: entry.speed,
                contrast: entry.contrast,
            }
        };
        Comparison {
            systems: self.entries.into_iter().enumerate().map(system).collect(),
            test: self.test.name.clone(),
            segments: self.test.sources.len(),
            target: self.test.target.clone(),
            metric,
            alpha,
            bootstrap,
            signatures: metrics
                .iter()
                .map(|&metric| (metric, self.scorer.signature(metric)))
                .collect(),
            threads: self.pool.current_num_threads(),
            scoring_seconds: (self.scoring_time + started.elapsed()).as_secs_f64(),
        }
    }
}

fn change(metric: Metric, baseline: &Resampled<'_>, system: &Resampled<'_>, alpha: f64) -> Change {
    let p_value = system.p_value(baseline);
    let verdict = match metric.gain(baseline.score(), system.score()) {
        gain if p_value <= alpha && gain > 0.0 => Verdict::Better,
        gain if p_value <= alpha && gain < 0.0 => Verdict::Worse,
        _ => Verdict::Undecided,
    };
    let (difference, interval) =
        (system.score() - baseline.score(), system.difference_interval(baseline));
    Change { difference, interval, p_value, verdict }
}
