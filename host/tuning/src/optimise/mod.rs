//! Finds the weights that pick the best candidates from the pools.

mod envelope;
mod list;
mod mert;
mod mira;
mod problem;

pub use problem::Problem;

use crate::Method;
use fastrand::Rng;

/// A point that is no worse than `from`. `progress` hears the share that is done.
pub fn optimise(
    method: Method,
    problem: &Problem<'_>,
    from: &[f64],
    rng: &mut Rng,
    progress: &impl Fn(f64),
) -> Vec<f64> {
    match method {
        Method::Mira => mira::optimise(problem, from, rng, progress),
        Method::Mert => mert::optimise(problem, from, rng, progress),
    }
}
