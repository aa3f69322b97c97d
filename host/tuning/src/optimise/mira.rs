//! Batch k-best MIRA (Cherry and Foster 2012). In each segment it steps from a *fear* candidate,
//! which scores high and is bad, towards a *hope*, which scores high and is good.
//!
//! A candidate's gain is what it adds to the whole dev set's objective while the other segments keep
//! their best candidates. So any metric works, and the length is judged over the whole set.

use super::Problem;
use super::list::{List, covariance, highest};
use crate::objective::Objective;
use crate::shape::REFERENCE_WORDS;
use fastrand::Rng;

const EPOCHS: usize = 20;
/// An epoch goes over a small dev set several times, to have at least this many steps.
const LEAST_STEPS: usize = 500;
/// The longest step, the paper's C. Gains and scores are both scaled to a spread of 1.
const MAX_STEP: f64 = 0.01;
/// How much the model's score counts against the gain when hope and fear are chosen.
const SHARPNESS: f64 = 3.0;
/// About how many of the latest segments stand for the whole set.
const MEMORY: f64 = 300.0;

pub fn optimise(
    problem: &Problem<'_>,
    from: &[f64],
    rng: &mut Rng,
    progress: &impl Fn(f64),
) -> Vec<f64> {
    let mut best = (problem.merit(from), from.to_vec());
    let Some(mut learner) = Learner::new(problem, from) else { return best.1 };
    let segments = problem.lists.len();
    let mut order: Vec<_> = (0..segments * LEAST_STEPS.div_ceil(segments)).collect();
    let mut total = vec![0.0; from.len()];
    for epoch in 0..EPOCHS {
        progress(epoch as f64 / EPOCHS as f64);
        rng.shuffle(&mut order);
        for turn in &order {
            learner.learn(turn % segments);
            total.iter_mut().zip(&learner.point).for_each(|(sum, at)| *sum += at);
        }
        let steps = ((epoch + 1) * order.len()) as f64;
        let mut average: Vec<_> = total.iter().map(|sum| sum / steps).collect();
        problem.normalise(&mut average);
        let merit = problem.merit(&average);
        if merit > best.0 {
            best = (merit, average);
        }
    }
    best.1
}

struct Learner<'a> {
    problem: &'a Problem<'a>,
    point: Vec<f64>,
    /// Each segment's best candidate at the first point, and the sums of their rows.
    first_picks: Vec<usize>,
    first_sums: Vec<f64>,
    /// How far the rows of the latest best candidates are from those, on average.
    drift: Vec<f64>,
    /// The usual spread of the gains within a list, in points of the metric.
    gain_unit: f64,
}

impl<'a> Learner<'a> {
    /// `None` if no candidate is better than another.
    fn new(problem: &'a Problem<'a>, from: &[f64]) -> Option<Self> {
        let first_picks = problem.picks(from);
        let first_sums = problem.sums(&first_picks);
        let slopes = slopes(&problem.objective, first_sums.clone());
        let variances = problem.lists.iter().map(|list| {
            let gains = gains(list, &slopes, 1.0);
            covariance(&gains, &gains)
        });
        let gain_unit = (variances.sum::<f64>() / problem.lists.len() as f64).sqrt();
        let (point, drift) = (from.to_vec(), vec![0.0; first_sums.len()]);
        let learner = Learner { problem, point, first_picks, first_sums, drift, gain_unit };
        gain_unit.is_normal().then_some(learner)
    }

    fn learn(&mut self, segment: usize) {
        let (list, segments) = (&self.problem.lists[segment], self.problem.lists.len() as f64);
        let sums = self.first_sums.iter().zip(&self.drift).map(|(sum, by)| sum + segments * by);
        let slopes = slopes(&self.problem.objective, sums.collect());
        let gains = gains(list, &slopes, self.gain_unit * SHARPNESS);
        let scores = list.scores(&self.point);

        let both = scores.iter().zip(&gains);
        let hope = highest(both.clone().map(|(score, gain)| score + gain));
        let fear = highest(both.map(|(score, gain)| score - gain));
        let loss = f64::from((gains[hope] - gains[fear]) - (scores[hope] - scores[fear]));
        let differences = list.columns.iter().map(|column| {
            (column.axis, column.factor * f64::from(column.values[hope] - column.values[fear]))
        });
        let square: f64 = differences.clone().map(|(_, by)| by * by).sum();
        if loss > 0.0 && square > 0.0 {
            let step = f64::min(MAX_STEP / SHARPNESS, loss / square);
            differences.for_each(|(axis, by)| self.point[axis] += step * by);
        }

        // The strain's share of this step, taken implicitly so that it cannot overshoot.
        let rate = 2.0 * MAX_STEP / (SHARPNESS * SHARPNESS * self.gain_unit * segments);
        for (axis, at) in self.problem.axes.iter().zip(&mut self.point) {
            *at = axis.start + (*at - axis.start) / (1.0 + rate * axis.stiffness);
        }
        self.problem.normalise(&mut self.point);

        let changes = list.row(highest(scores)).iter().zip(list.row(self.first_picks[segment]));
        for (drift, (now, at_first)) in self.drift.iter_mut().zip(changes) {
            *drift += (f64::from(now - at_first) - *drift) / MEMORY;
        }
    }
}

/// What one more of each count adds to the objective. It is measured over a stretch, which smooths
/// the corner of the brevity penalty, and with no count at zero, where BLEU jumps.
fn slopes(objective: &Objective, mut sums: Vec<f64>) -> Vec<f64> {
    sums.iter_mut().for_each(|sum| *sum = sum.max(0.0) + 1.0);
    let least_stretch = 0.001 * sums[REFERENCE_WORDS];
    let slope = |count: usize| {
        let sum = sums[count];
        let stretch = 0.005 * sum + least_stretch;
        let ends = [f64::max(sum - stretch, 0.5), sum + stretch];
        let [low, high] = ends.map(|end| {
            sums[count] = end;
            objective.value(&sums)
        });
        sums[count] = sum;
        (high - low) / (ends[1] - ends[0])
    };
    (0..objective.width()).map(slope).collect()
}

/// Each candidate's gain over the first.
fn gains(list: &List<'_>, slopes: &[f64], unit: f64) -> Vec<f32> {
    let slopes: Vec<_> = slopes.iter().map(|slope| (slope / unit) as f32).collect();
    let gain = |row: &[f32]| {
        let changes = row.iter().zip(list.rows).map(|(count, first)| count - first);
        changes.zip(&slopes).map(|(change, slope)| change * slope).sum::<f32>()
    };
    list.rows.chunks(slopes.len()).map(gain).collect()
}
