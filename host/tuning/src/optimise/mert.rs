//! Minimum error rate training (Och 2003): exact line searches along the axes and in random
//! directions, from several starts.

use super::Problem;
use super::envelope::Lines;
use super::list::List;
use fastrand::Rng;
use rayon::prelude::*;

/// The first is the given point, and the others lie around it.
const STARTS: usize = 3;
/// How far from it, in all.
const SCATTER: f64 = 0.5;
const RANDOM_DIRECTIONS: usize = 10;
const MAX_SWEEPS: usize = 6;
/// A sweep over all directions that gains less than this is the last.
const LEAST_SWEEP_GAIN: f64 = 0.02;
/// A line is searched this far each way. The start is about as far from zero.
const REACH: f64 = 1.0;
/// A narrower stretch of a line would not survive the rounding of the weights.
const LEAST_STRETCH: f64 = 1e-4;

pub fn optimise(
    problem: &Problem<'_>,
    from: &[f64],
    rng: &mut Rng,
    progress: &impl Fn(f64),
) -> Vec<f64> {
    let mut best = (problem.merit(from), from.to_vec());
    for start in 0..STARTS {
        let mut point = from.to_vec();
        if start > 0 {
            advance(&mut point, &random_direction(from.len(), rng), SCATTER);
            problem.normalise(&mut point);
        }
        let progress = |done| progress((start as f64 + done) / STARTS as f64);
        climb(problem, &mut point, rng, &progress);
        let merit = problem.merit(&point);
        if merit > best.0 {
            best = (merit, point);
        }
    }
    best.1
}

fn climb(problem: &Problem<'_>, point: &mut [f64], rng: &mut Rng, progress: &impl Fn(f64)) {
    let axes = point.len();
    let along = |axis| (0..axes).map(|other| f64::from(other == axis)).collect();
    let mut merit = problem.merit(point);
    for sweep in 0..MAX_SWEEPS {
        progress(sweep as f64 / MAX_SWEEPS as f64);
        let mut directions: Vec<Vec<f64>> = (0..axes).map(along).collect();
        directions.extend((0..RANDOM_DIRECTIONS).map(|_| random_direction(axes, rng)));
        rng.shuffle(&mut directions);

        let mut scores: Vec<_> = problem.lists.par_iter().map(|list| list.scores(point)).collect();
        let before = merit;
        for direction in directions {
            let (reached, step) = search_line(problem, point, &scores, &direction);
            if reached > merit {
                merit = reached;
                advance(point, &direction, step);
                let lists = problem.lists.par_iter().zip(&mut scores);
                lists.for_each(|(list, scores)| list.add_scores(&direction, step, scores));
            }
        }
        if merit - before < LEAST_SWEEP_GAIN {
            break;
        }
    }
}

/// The best merit on a line, and the step to it. `scores` are the candidates' at `point`.
fn search_line(
    problem: &Problem<'_>,
    point: &[f64],
    scores: &[Vec<f32>],
    direction: &[f64],
) -> (f64, f64) {
    let (mut low, mut high) = (-REACH, REACH);
    // The strain along the line is a parabola.
    let (constant, mut linear, mut square) = (problem.strain(point), 0.0, 0.0);
    for ((axis, at), &pace) in problem.axes.iter().zip(point).zip(direction) {
        if pace != 0.0 {
            let (one, other) = ((axis.range.0 - at) / pace, (axis.range.1 - at) / pace);
            (low, high) = (low.max(one.min(other)), high.min(one.max(other)));
            linear += 2.0 * axis.stiffness * (at - axis.start) * pace;
            square += axis.stiffness * pace * pace;
        }
    }

    let envelope = |(list, heights): (&List<'_>, &Vec<f32>)| {
        Lines { heights, slopes: &list.scores(direction) }.envelope(low, high)
    };
    let (picks, turns): (Vec<_>, Vec<_>) =
        problem.lists.par_iter().zip(scores).map(envelope).unzip();
    let turns = problem.lists.iter().zip(&turns);
    let mut turns: Vec<_> =
        turns.flat_map(|(list, own)| own.iter().map(move |t| (list, t))).collect();
    turns.sort_by(|a, b| a.1.step.total_cmp(&b.1.step));

    let (mut sums, mut best) = (problem.sums(&picks), (f64::NEG_INFINITY, 0.0));
    let mut try_stretch = |sums: &[f64], from: f64, to: f64| {
        if to - from >= LEAST_STRETCH {
            // The least strain, but clear of the turns at both ends.
            let margin = (to - from) / 4.0;
            let step = (-linear / (2.0 * square)).max(from + margin).min(to - margin);
            let merit =
                problem.objective.value(sums) - (constant + step * (linear + step * square));
            if merit > best.0 {
                best = (merit, step);
            }
        }
    };
    let mut from = low;
    for (list, turn) in turns {
        try_stretch(&sums, from, turn.step.min(high));
        for ((sum, old), new) in sums.iter_mut().zip(list.row(turn.from)).zip(list.row(turn.to)) {
            *sum += f64::from(new - old);
        }
        from = turn.step.max(low);
    }
    try_stretch(&sums, from, high);
    best
}

fn advance(point: &mut [f64], direction: &[f64], step: f64) {
    point.iter_mut().zip(direction).for_each(|(at, pace)| *at += step * pace);
}

/// Of length 1.
fn random_direction(axes: usize, rng: &mut Rng) -> Vec<f64> {
    let direction: Vec<_> = (0..axes).map(|_| rng.f64() - 0.5).collect();
    let length = direction.iter().map(|pace| pace * pace).sum::<f64>().sqrt();
    direction.iter().map(|pace| pace / length).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::METRICS;
    use crate::objective::Meter;
    use crate::system::System;
    use crate::toy::Toy;

    #[test]
    fn a_line_search_finds_what_trying_every_step_does() {
        let mut rng = Rng::with_seed(5);
        for &metric in METRICS {
            let toy = Toy::new(6, 1.0, rng.u64(..));
            let (pools, objective) = toy.pools(&Meter::new(metric, "en", &toy.references));
            let pools = Vec::from_iter(&pools);
            let mut problem = Problem::new(&pools, objective, |name| toy.starting_weight(name));
            // Else the best step would lie at the very edge of a stretch.
            problem.axes.iter_mut().for_each(|axis| axis.stiffness *= 1e-6);
            for _ in 0..4 {
                let [point, direction] = [(); 2].map(|()| random_direction(5, &mut rng));
                let merit_at = |step| {
                    let mut moved = point.clone();
                    advance(&mut moved, &direction, step);
                    problem.merit(&moved)
                };
                let scores: Vec<_> = problem.lists.iter().map(|list| list.scores(&point)).collect();
                let (merit, step) = search_line(&problem, &point, &scores, &direction);
                let tried = (-200..200).map(|step| merit_at(REACH * f64::from(step) / 200.0));
                assert!((merit - merit_at(step)).abs() < 1e-9, "{metric}");
                assert!(merit > tried.fold(f64::MIN, f64::max) - 1e-3, "{metric}");
            }
        }
    }
}
