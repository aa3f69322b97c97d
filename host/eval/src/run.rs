//! Translates a test set, with each word's origin and each engine's time.

use crate::{EngineUse, Speed, TestSet};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Instant;
use weiyi_runtime::{Phrase, Request, Translation, Translator, Word};

/// A system's translation of a test set.
pub struct Output {
    pub texts: Vec<String>,
    /// For a pipeline, how it came about.
    pub run: Option<Run>,
}

pub struct Run {
    pub translator: Translator,
    /// For each segment.
    pub origins: Vec<(Vec<Word>, Vec<Phrase>)>,
}

/// Works on every thread of the current pool, and calls `progress` after each segment.
pub fn translate(
    name: &str,
    translator: &Translator,
    test: &TestSet,
    progress: &(dyn Fn() + Sync),
) -> (Output, Speed) {
    let (started, next) = (Instant::now(), AtomicUsize::new(0));
    let shares = rayon::broadcast(|_| {
        let (mut worker, mut done) = (translator.worker(), Vec::new());
        worker.keep_times();
        loop {
            let index = next.fetch_add(1, Ordering::Relaxed);
            let Some(source) = test.sources.get(index) else { return (done, worker.times()) };
            done.push((index, worker.translate(source, Request::default().details(true))));
            progress();
        }
    });
    let seconds = started.elapsed().as_secs_f64();

    let (done, times): (Vec<_>, Vec<_>) = shares.into_iter().unzip();
    let mut done: Vec<(usize, Translation)> = done.into_iter().flatten().collect();
    done.sort_by_key(|(index, _)| *index);
    let engines = translator.steps().iter().enumerate().map(|(at, step)| {
        let mut faults = done.iter().filter_map(|(index, translation)| {
            Some((index, translation.faults.iter().find(|fault| fault.engine == step.name)?))
        });
        let count = faults.clone().count();
        if let Some((&index, fault)) = faults.next() {
            let place = format!("{}:{}", test.name, test.lines[index]);
            log::warn!("{name}: {place}: {fault}; it failed on {count} of the segments");
        }
        let seconds = times.iter().map(|times| times[at].as_secs_f64()).sum();
        EngineUse { name: step.name.clone(), seconds, faults: count }
    });
    let segments_per_second = test.sources.len() as f64 / seconds;
    let speed = Speed { seconds, segments_per_second, engines: engines.collect() };

    let best = done.into_iter().map(|(_, mut translation)| translation.candidates.swap_remove(0));
    let (texts, origins) = best.map(|best| (best.text, (best.words, best.phrases))).unzip();
    (Output { texts, run: Some(Run { translator: translator.clone(), origins }) }, speed)
}
