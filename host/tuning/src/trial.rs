//! Translates segments of the dev set with one set of weights.

use crate::objective::Meter;
use crate::pool::Pool;
use crate::system::System;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, PoisonError};

/// What the best translations came to.
pub struct Trial {
    /// One for each segment that was translated, in order.
    pub rows: Vec<Vec<f32>>,
    pub faults: usize,
}

/// A segment's number, with its pool if it is to get more candidates.
pub type Task<'p> = (usize, Option<&'p mut Pool>);

/// Works on every thread of the current pool. `progress` hears the share that is done.
pub fn run(
    system: &impl System,
    (sources, meter): (&[String], &Meter<'_>),
    tasks: Vec<Task<'_>>,
    nbest: usize,
    progress: &(impl Fn(f64) + Sync),
) -> Trial {
    let (total, started) = (tasks.len() as f64, AtomicUsize::new(0));
    let tasks = Mutex::new(tasks.into_iter());
    let next = || tasks.lock().unwrap_or_else(PoisonError::into_inner).next();
    let shares = rayon::broadcast(|_| {
        let mut translate = system.worker(nbest);
        let work = |(segment, pool): Task<'_>| {
            progress(started.fetch_add(1, Ordering::Relaxed) as f64 / total);
            let offer = translate(&sources[segment]);
            let row = match pool {
                Some(pool) => pool.add(&offer, meter, segment),
                None => meter.rows(segment, &[&offer.candidates[0].0]),
            };
            (segment, row, offer.faults)
        };
        std::iter::from_fn(next).map(work).collect::<Vec<_>>()
    });
    let mut done: Vec<_> = shares.into_iter().flatten().collect();
    done.sort_by_key(|&(segment, ..)| segment);
    let faults = done.iter().map(|(.., faults)| faults).sum();
    Trial { rows: done.into_iter().map(|(_, row, _)| row).collect(), faults }
}
