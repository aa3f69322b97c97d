//! Confidence intervals and significance by bootstrap resampling (Koehn 2004).

use crate::Statistics;
use rayon::prelude::*;
use serde::Serialize;

/// Columns that are summed together, few enough to stay in registers.
const LANES: usize = 32;

/// How to resample a test set.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Bootstrap {
    /// How many test sets to draw. At least 1.
    pub resamples: usize,
    /// The same seed draws the same sets, on any number of threads.
    pub seed: u64,
}

impl Default for Bootstrap {
    fn default() -> Self {
        Bootstrap { resamples: 1000, seed: 12345 }
    }
}

/// One system's scores on the resampled test sets.
pub struct Resampled<'a> {
    statistics: &'a Statistics,
    scores: Vec<f64>,
    bootstrap: Bootstrap,
}

impl Bootstrap {
    /// The smallest p-value that it can give when this many segments score differently. Resampling
    /// is overconfident on a handful: all of them falling one way by chance is at least this likely.
    pub fn least_p_value(self, segments: usize) -> f64 {
        2_f64.powf(1.0 - segments as f64).clamp(1.0 / (self.resamples + 1) as f64, 1.0)
    }

    /// Scores all the statistics, which must be of one test set, on the same resamples.
    pub fn run<'a>(self, all: &[&'a Statistics]) -> Vec<Resampled<'a>> {
        let segments = all.first().map_or(0, |first| first.rows().len());
        let width: usize = all.iter().map(|statistics| statistics.metric.width()).sum();
        // Single precision is twice as quick, and its rounding is far below the sampling error.
        let mut blocks = vec![vec![[0_f32; LANES]; segments]; width.div_ceil(LANES)];
        let mut offset = 0;
        for statistics in all {
            for (segment, row) in statistics.rows().enumerate() {
                for (column, &value) in (offset..).zip(row) {
                    blocks[column / LANES][segment][column % LANES] = value as f32;
                }
            }
            offset += statistics.metric.width();
        }

        let mut seeds = fastrand::Rng::with_seed(self.seed);
        let generators: Vec<_> = (0..self.resamples).map(|_| seeds.fork()).collect();
        let resample = |mut rng: fastrand::Rng| -> Vec<f64> {
            let drawn = draw(segments, &mut rng);
            let sums = blocks.iter().flat_map(|block| weighted_sum(block, &drawn));
            let sums: Vec<f64> = sums.map(f64::from).collect();
            let mut rest = &sums[..];
            let score = |statistics: &&Statistics| {
                let own;
                (own, rest) = rest.split_at(statistics.metric.width());
                statistics.metric.score(own)
            };
            all.iter().map(score).collect()
        };
        let by_resample: Vec<_> = generators.into_par_iter().map(resample).collect();
        let gather = |(index, &statistics)| Resampled {
            statistics,
            bootstrap: self,
            scores: by_resample.iter().map(|scores: &Vec<f64>| scores[index]).collect(),
        };
        all.iter().enumerate().map(gather).collect()
    }
}

/// The segments of one resample, each with how often it was drawn.
fn draw(segments: usize, rng: &mut fastrand::Rng) -> Vec<(u32, f32)> {
    let mut drawn = vec![(0, 0.0); segments];
    (0..segments).for_each(|_| drawn[rng.u32(..segments as u32) as usize].1 += 1.0);
    // Not `retain`, whose branch could not be predicted.
    let mut kept = 0;
    for segment in 0..segments {
        let times = drawn[segment].1;
        drawn[kept] = (segment as u32, times);
        kept += usize::from(times > 0.0);
    }
    drawn.truncate(kept);
    drawn
}

fn weighted_sum(block: &[[f32; LANES]], drawn: &[(u32, f32)]) -> [f32; LANES] {
    let mut sums = [0.0; LANES];
    for &(segment, times) in drawn {
        sums.iter_mut()
            .zip(&block[segment as usize])
            .for_each(|(sum, value)| *sum += times * value);
    }
    sums
}

impl Resampled<'_> {
    /// The score on the test set itself.
    pub fn score(&self) -> f64 {
        self.statistics.score()
    }

    /// The 95% confidence interval of the score.
    pub fn interval(&self) -> [f64; 2] {
        middle_95_percent(self.scores.clone())
    }

    /// The 95% confidence interval of this score less the baseline's.
    pub fn difference_interval(&self, baseline: &Resampled<'_>) -> [f64; 2] {
        middle_95_percent(self.differences(baseline).collect())
    }

    /// The chance of so large a difference, in either direction, between two equally good systems.
    pub fn p_value(&self, baseline: &Resampled<'_>) -> f64 {
        let observed = (self.score() - baseline.score()).abs();
        let count = self.scores.len() as f64;
        let mean = self.differences(baseline).sum::<f64>() / count;
        let as_large = self.differences(baseline).filter(|d| (d - mean).abs() >= observed).count();
        let rows = self.statistics.rows().zip(baseline.statistics.rows());
        let least = self.bootstrap.least_p_value(rows.filter(|(a, b)| a != b).count());
        least.max((as_large + 1) as f64 / (count + 1.0))
    }

    fn differences(&self, baseline: &Resampled<'_>) -> impl Iterator<Item = f64> {
        self.scores.iter().zip(&baseline.scores).map(|(score, base)| score - base)
    }
}

fn middle_95_percent(mut values: Vec<f64>) -> [f64; 2] {
    values.sort_by(f64::total_cmp);
    let tail = values.len() / 40;
    [values[tail], values[values.len() - 1 - tail]]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Metric;

    /// A system that needs these edits on segments of ten words.
    fn system(edits: impl Iterator<Item = u8>) -> Statistics {
        Statistics { metric: Metric::Ter, values: edits.flat_map(|e| [e.into(), 10.0]).collect() }
    }

    fn p_value(a: &Statistics, b: &Statistics, seed: u64) -> f64 {
        let resampled = Bootstrap { resamples: 199, seed }.run(&[a, b]);
        resampled[1].p_value(&resampled[0])
    }

    #[test]
    fn equally_good_systems_are_called_different_one_time_in_twenty() {
        let mut rng = fastrand::Rng::with_seed(4);
        let mut random = || system((0..100).map(|_| rng.u8(..10)));
        let alarms = (0..400).filter(|&seed| p_value(&random(), &random(), seed) <= 0.05).count();
        assert!((10..=32).contains(&alarms), "{alarms} of 400");
    }

    #[test]
    fn a_small_but_steady_gain_is_found_although_the_intervals_overlap() {
        let edits = || (0..200).map(|segment| 1 + segment % 9);
        let (base, better) = (system(edits()), system(edits().map(|e| e - u8::from(e == 5))));
        let resampled = Bootstrap::default().run(&[&base, &better]);
        let ([low, high], [_, better_high]) = (resampled[0].interval(), resampled[1].interval());
        // The standard error is 1.83.
        assert!((high - low - 7.2).abs() < 0.7 && better_high > low, "{low} to {high}");
        assert!(resampled[1].p_value(&resampled[0]) < 0.002);
        assert!(resampled[1].difference_interval(&resampled[0])[1] < 0.0);
    }

    #[test]
    fn no_difference_or_too_few_segments_prove_nothing() {
        let same = system(0..50);
        assert_eq!(p_value(&same, &same, 1), 1.0);
        assert_eq!(p_value(&system([9; 3].into_iter()), &system([0; 3].into_iter()), 1), 0.25);
    }
}
