//! One segment's candidates, laid out so that a loop over them is vectorised.

pub struct List<'a> {
    pub len: usize,
    /// The scores that vary here.
    pub columns: Vec<Column<'a>>,
    /// Each candidate's row, end to end.
    pub rows: &'a [f32],
}

pub struct Column<'a> {
    /// Its place in a point.
    pub axis: usize,
    /// Brings its values to a spread of about 1.
    pub factor: f64,
    pub values: &'a [f32],
}

impl List<'_> {
    pub fn row(&self, candidate: usize) -> &[f32] {
        let width = self.rows.len() / self.len;
        &self.rows[candidate * width..][..width]
    }

    /// Each candidate's score at a point, or its slope in a direction.
    pub fn scores(&self, point: &[f64]) -> Vec<f32> {
        let mut scores = vec![0.0; self.len];
        self.add_scores(point, 1.0, &mut scores);
        scores
    }

    pub fn add_scores(&self, point: &[f64], times: f64, scores: &mut [f32]) {
        for column in self.columns.iter().filter(|column| point[column.axis] != 0.0) {
            let weight = (times * point[column.axis] * column.factor) as f32;
            scores.iter_mut().zip(column.values).for_each(|(sum, value)| *sum += weight * value);
        }
    }
}

/// The place of the highest value, and of equal ones the first.
pub fn highest(values: impl IntoIterator<Item = f32>) -> usize {
    let mut best = (0, f32::NEG_INFINITY);
    for (place, value) in values.into_iter().enumerate() {
        if value > best.1 {
            best = (place, value);
        }
    }
    best.0
}

pub fn covariance(one: &[f32], other: &[f32]) -> f64 {
    let (mut product, mut sum, mut other_sum) = (0.0, 0.0, 0.0);
    for (a, b) in one.iter().zip(other).map(|(&a, &b)| (f64::from(a), f64::from(b))) {
        (product, sum, other_sum) = (product + a * b, sum + a, other_sum + b);
    }
    let count = one.len() as f64;
    (product - sum * other_sum / count) / count
}
