//! How far the source position moves from one target word to the next.

use crate::grid::LANES;
use crate::pieces::MAX_LENGTH;

/// Jumps of this length and more are counted together.
const FAR: usize = 12;
const BUCKETS: usize = 2 * FAR + 1;
/// How much less likely each further step of a far jump is.
const FAR_DECAY: f32 = 0.93;
/// Where a jump of 0 stands in a row of all jumps.
const CENTRE: usize = MAX_LENGTH + 1;
const WIDTH: usize = 2 * CENTRE + LANES + 1;
/// How many jumps it takes to outweigh what a distribution is smoothed with.
const SMOOTHING: f32 = 200.0;

/// Expected jumps in each context.
pub struct JumpCounts(Vec<[f32; BUCKETS]>);

impl JumpCounts {
    pub fn new(contexts: usize) -> Self {
        JumpCounts(vec![[0.0; BUCKETS]; contexts])
    }

    pub fn add(&mut self, context: usize, jump: isize, count: f32) {
        self.0[context][bucket(jump)] += count;
    }

    pub fn cells(&self) -> &[f32] {
        self.0.as_flattened()
    }

    pub fn cells_mut(&mut self) -> &mut [f32] {
        self.0.as_flattened_mut()
    }

    pub fn merge(&mut self, other: &JumpCounts) {
        self.cells_mut().iter_mut().zip(other.cells()).for_each(|(count, other)| *count += other);
    }

    /// Lets older counts fade.
    pub fn scale(&mut self, factor: f32) {
        self.cells_mut().iter_mut().for_each(|count| *count *= factor);
    }
}

fn bucket(jump: isize) -> usize {
    (jump.clamp(-(FAR as isize), FAR as isize) + FAR as isize) as usize
}

/// What is expected before any training: mostly one step on.
fn untrained() -> [f32; BUCKETS] {
    let weights = std::array::from_fn(|bucket| match bucket as isize - FAR as isize {
        0 => 0.2,
        jump if jump.unsigned_abs() == FAR => 0.06,
        jump if jump > 0 => (jump as f32).powf(-1.6),
        jump => 0.2 * (-jump as f32).powf(-1.1),
    });
    smoothed(&weights, &[0.0; BUCKETS], 0.0)
}

fn smoothed(counts: &[f32; BUCKETS], prior: &[f32; BUCKETS], strength: f32) -> [f32; BUCKETS] {
    let total = counts.iter().sum::<f32>() + strength;
    std::array::from_fn(|bucket| (counts[bucket] + strength * prior[bucket]) / total)
}

/// One context's weight for every jump, and their running sum.
struct Row {
    weights: [f32; WIDTH],
    sums: [f32; WIDTH + 1],
}

/// A distribution of jumps for each context.
pub struct Jumps(Vec<Row>);

impl Jumps {
    pub fn estimate(counts: &JumpCounts) -> Self {
        let all = std::array::from_fn(|bucket| counts.0.iter().map(|row| row[bucket]).sum());
        let shared = smoothed(&all, &untrained(), 10.0 * SMOOTHING);
        let spread: [f32; WIDTH] = std::array::from_fn(|at| {
            let beyond = at.abs_diff(CENTRE).checked_sub(FAR);
            beyond.map_or(1.0, |steps| (1.0 - FAR_DECAY) * FAR_DECAY.powi(steps.min(40) as i32))
        });
        let row = |counts| {
            let shares = smoothed(counts, &shared, SMOOTHING);
            let mut row = Row { weights: spread, sums: [0.0; WIDTH + 1] };
            for at in 0..WIDTH {
                // The floor keeps any order possible, however monotone the corpus is.
                row.weights[at] *= shares[bucket(at as isize - CENTRE as isize)] + 1e-3;
                row.sums[at + 1] = row.sums[at] + row.weights[at];
            }
            row
        };
        Jumps(counts.0.iter().map(row).collect())
    }

    /// The weights of moving to each position, and their sum over `length` positions and the end
    /// after them. State 0 is the start, and state `n + 1` is position `n`.
    pub fn from(&self, context: usize, state: usize, length: usize) -> (&[f32], f32) {
        let (row, first) = (&self.0[context], CENTRE + 1 - state);
        (&row.weights[first..], row.sums[first + length + 1] - row.sums[first])
    }
}
