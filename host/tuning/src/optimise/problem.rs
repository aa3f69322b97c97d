//! The pools as an optimiser sees them.
//!
//! It moves a *point*, which has an axis for each score that varies. The axes are scaled so that a
//! step along any of them disturbs the ranking about as much, whatever the scores' own units.

use super::list::{Column, List, covariance, highest};
use crate::objective::{self, Objective};
use crate::pool::Pool;
use crate::shape::UNTRANSLATED;
use crate::weights::{Weights, rounded};
use rayon::prelude::*;
use std::collections::BTreeMap;

/// What a step of 1 from the start costs, in points of the metric on one segment. The evidence grows
/// with the dev set and this does not, so a small set moves the weights little. For a weight that starts
/// far from zero, the step that costs this much is about its own size.
const STIFFNESS: f64 = 200.0;
/// A score that varies in this many segments is held twice as firmly, and a rarer one more still.
const FEW_SEGMENTS: f64 = 10.0;
/// A score that correlates this well with untranslated words is taken to measure them.
const TELLING_CORRELATION: f64 = 0.6;
/// The share of its weight that such a score keeps at least.
const KEPT_SHARE: f64 = 0.5;

pub struct Axis {
    name: String,
    starting_weight: f64,
    /// The coordinate of the weight 1.
    unit: f64,
    /// The share of the segments in which it varies.
    share: f64,
    /// The starting weight's coordinate.
    pub start: f64,
    /// The cost of the squared distance from the start, in points of the metric.
    pub stiffness: f64,
    /// The least and the greatest coordinate allowed.
    pub range: (f64, f64),
}

pub struct Problem<'a> {
    pub axes: Vec<Axis>,
    pub lists: Vec<List<'a>>,
    pub objective: Objective,
}

/// A score's sums over the segments in which it varies.
#[derive(Default)]
struct Spread {
    segments: f64,
    variance: f64,
    variance_of_untranslated: f64,
    covariance: f64,
}

impl<'a> Problem<'a> {
    /// No pool may be empty. A score without a starting weight is left out.
    pub fn new(
        pools: &[&'a Pool],
        objective: Objective,
        mut starting_weight: impl FnMut(&str) -> Option<f64>,
    ) -> Self {
        let segments = pools.len() as f64;
        let spreads: Vec<_> = (spreads(pools, objective.width()).into_iter())
            .filter(|(_, spread)| spread.variance > 0.0)
            .filter_map(|(name, spread)| Some((name, starting_weight(name)?, spread)))
            .collect();
        let effects = spreads.iter().map(|(_, weight, spread)| weight * weight * spread.variance);
        let size = Some((effects.sum::<f64>() / segments).sqrt()).filter(|size| size.is_normal());

        let (mut axes, mut places) = (Vec::new(), BTreeMap::new());
        for (name, starting_weight, spread) in spreads {
            let deviation = (spread.variance / spread.segments).sqrt();
            let unit = deviation / size.unwrap_or(1.0);
            let (start, rarity) = (starting_weight * unit, 1.0 + FEW_SEGMENTS / spread.segments);
            places.insert(name, (axes.len(), deviation.recip()));
            axes.push(Axis {
                name: name.into(),
                starting_weight,
                unit,
                share: spread.segments / segments,
                start,
                stiffness: STIFFNESS * rarity / (1.0 + start * start) / segments,
                range: spread.range(start),
            });
        }
        let list = |pool: &&'a Pool| {
            let columns = pool.columns().filter_map(|(name, values)| {
                places.get(name).map(|&(axis, factor)| Column { axis, factor, values })
            });
            List { len: pool.len(), columns: columns.collect(), rows: pool.rows() }
        };
        Problem { axes, lists: pools.iter().map(list).collect(), objective }
    }

    /// The point of some weights, as large as the start.
    pub fn point(&self, weights: &Weights) -> Vec<f64> {
        let coordinate =
            |axis: &Axis| weights.get(&axis.name).map_or(axis.start, |weight| weight * axis.unit);
        let mut point: Vec<_> = self.axes.iter().map(coordinate).collect();
        self.normalise(&mut point);
        point
    }

    /// The weights of a point, as they would be written. Their L1 norm is that of the start, since
    /// engines have beams and thresholds in the units of the score.
    pub fn weights(&self, point: &[f64]) -> Weights {
        let weights = self.axes.iter().zip(point).map(|(axis, at)| (axis, at / axis.unit));
        let wanted: f64 = self.axes.iter().map(|axis| axis.starting_weight.abs()).sum();
        let scale = wanted / weights.clone().map(|(_, weight)| weight.abs()).sum::<f64>();
        let scale = if scale.is_normal() { scale } else { 1.0 };
        let weights = weights.map(|(axis, weight)| (axis.name.clone(), rounded(weight * scale)));
        weights.filter(|(_, weight)| weight.is_finite()).collect()
    }

    /// Brings a point within range, and to the size of the start. The size picks no candidate.
    pub fn normalise(&self, point: &mut [f64]) {
        let (mut square, mut wanted) = (0.0, 0.0);
        for (axis, at) in self.axes.iter().zip(&*point) {
            square += axis.share * at * at;
            wanted += axis.share * axis.start * axis.start;
        }
        let scale = Some((wanted / square).sqrt()).filter(|scale| scale.is_normal());
        for (axis, at) in self.axes.iter().zip(point) {
            *at = (*at * scale.unwrap_or(1.0)).max(axis.range.0).min(axis.range.1);
        }
    }

    /// Each segment's best candidate.
    pub fn picks(&self, point: &[f64]) -> Vec<usize> {
        self.lists.par_iter().map(|list| highest(list.scores(point))).collect()
    }

    pub fn sums(&self, picks: &[usize]) -> Vec<f64> {
        let rows = self.lists.iter().zip(picks).map(|(list, &pick)| list.row(pick));
        objective::sum(self.objective.width(), rows)
    }

    /// What the pools foretell for a point.
    pub fn value(&self, point: &[f64]) -> f64 {
        self.objective.value(&self.sums(&self.picks(point)))
    }

    /// The cost of a point's distance from the start.
    pub fn strain(&self, point: &[f64]) -> f64 {
        self.axes
            .iter()
            .zip(point)
            .map(|(axis, at)| axis.stiffness * (at - axis.start).powi(2))
            .sum()
    }

    /// What optimisers maximise.
    pub fn merit(&self, point: &[f64]) -> f64 {
        self.value(point) - self.strain(point)
    }
}

fn spreads<'a>(pools: &[&'a Pool], width: usize) -> BTreeMap<&'a str, Spread> {
    let of_pool = |pool: &&'a Pool| {
        let untranslated: Vec<_> = pool.rows().chunks(width).map(|row| row[UNTRANSLATED]).collect();
        let variance_of_untranslated = covariance(&untranslated, &untranslated);
        let spread = |values| Spread {
            segments: 1.0,
            variance: covariance(values, values),
            variance_of_untranslated,
            covariance: covariance(values, &untranslated),
        };
        pool.columns().map(|(name, values)| (name, spread(values))).collect::<Vec<_>>()
    };
    // Summed in order, so that threads cannot change the rounding.
    let mut spreads = BTreeMap::<_, Spread>::new();
    for (name, own) in pools.par_iter().map(of_pool).collect::<Vec<_>>().into_iter().flatten() {
        let sum = spreads.entry(name).or_default();
        sum.segments += own.segments;
        sum.variance += own.variance;
        sum.variance_of_untranslated += own.variance_of_untranslated;
        sum.covariance += own.covariance;
    }
    spreads
}

impl Spread {
    /// A score that tells of untranslated words may not come to favour them.
    fn range(&self, start: f64) -> (f64, f64) {
        let correlation = self.covariance / (self.variance * self.variance_of_untranslated).sqrt();
        if correlation > TELLING_CORRELATION && start <= 0.0 {
            (f64::NEG_INFINITY, KEPT_SHARE * start)
        } else if correlation < -TELLING_CORRELATION && start >= 0.0 {
            (KEPT_SHARE * start, f64::INFINITY)
        } else {
            (f64::NEG_INFINITY, f64::INFINITY)
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::objective::Meter;
    use crate::optimise::{Problem, optimise};
    use crate::system::System;
    use crate::toy::{SCORES, Toy};
    use crate::{Method, Metric};

    /// `a.misleading` starts at 1, and the references want -1.
    fn misleading_weight(toy: &Toy, method: Method) -> f64 {
        let (pools, objective) = toy.pools(&Meter::new(Metric::Bleu, "en", &toy.references));
        let pools = Vec::from_iter(&pools);
        let problem = Problem::new(&pools, objective, |name| toy.starting_weight(name));
        let (from, mut rng) = (problem.point(&[].into()), fastrand::Rng::with_seed(1));
        let weights = problem.weights(&optimise(method, &problem, &from, &mut rng, &|_| {}));
        weights["a.misleading"]
    }

    #[test]
    fn a_score_that_is_rare_stays_near_its_start() {
        let common = Toy::new(80, 0.0, 6);
        let mut rare = common.clone();
        rare.choices[1..].iter_mut().flatten().flatten().for_each(|choice| choice.values[2] = 0.0);
        for &method in Method::ALL {
            assert!(misleading_weight(&common, method) < 0.0, "{method}");
            assert!((0.5..2.0).contains(&misleading_weight(&rare, method)), "{method}");
        }
    }

    #[test]
    fn a_penalty_on_untranslated_words_keeps_its_sign() {
        let mut toy = Toy::new(20, 0.0, 7);
        for choices in toy.choices.iter_mut().flatten() {
            choices.iter_mut().for_each(|choice| choice.values[2] = 0.0);
            (choices[0].word, choices[0].values[2]) = ("猫".into(), -0.1);
        }
        let (pools, objective) = toy.pools(&Meter::new(Metric::Bleu, "en", &toy.references));
        let pools = Vec::from_iter(&pools);
        let problem = Problem::new(&pools, objective, |name| toy.starting_weight(name));
        let flipped = SCORES.map(|(name, _, start, _)| (name.into(), -start)).into();
        let weights = problem.weights(&problem.point(&flipped));
        assert!(weights["a.misleading"] > 0.0 && weights["a.noise"] < 0.0, "{weights:?}");
    }
}
