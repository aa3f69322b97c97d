//! Finds the weights that pick the best candidates from the pools.

mod envelope;
mod list;
mod mert;
mod mira;
mod problem;

pub use problem::Problem;

use crate::Method;
use fastrand::Rng;

/// A coordinate that is a large part of the whole point, whose size is about 1.
const DOMINANT: f64 = 0.5;

/// A point that is no worse than `from`. `progress` hears the share that is done.
pub fn optimise(
    method: Method,
    problem: &Problem<'_>,
    from: &[f64],
    rng: &mut Rng,
    progress: &impl Fn(f64),
) -> Vec<f64> {
    let from = &with_better_signs(problem, from);
    match method {
        Method::Mira => mira::optimise(problem, from, rng, progress),
        Method::Mert => mert::optimise(problem, from, rng, progress),
    }
}

/// Small steps cannot turn a weight that outweighs all others, since no size short of zero changes a pick.
fn with_better_signs(problem: &Problem<'_>, from: &[f64]) -> Vec<f64> {
    let mut best = (problem.merit(from), from.to_vec());
    for axis in (0..from.len()).filter(|&axis| from[axis].abs() > DOMINANT) {
        let mut turned = best.1.clone();
        turned[axis] = -turned[axis];
        problem.normalise(&mut turned);
        let merit = problem.merit(&turned);
        if merit > best.0 {
            best = (merit, turned);
        }
    }
    best.1
}
