//! The forward-backward algorithm. Unlikely states are dropped on the way forward, so a word costs
//! a few passes over the other sentence, and not one for each of its words.

use super::{JumpCounts, Jumps};
use crate::grid::Grid;

/// A state with less of the forward probability is dropped.
const BEAM: f32 = 1e-4;
/// Jumps to a less likely link are not counted.
const MIN_COUNTED: f32 = 0.05;

/// One sentence pair, seen in one direction.
pub struct Observations<'a> {
    /// For each target word, its weight under each source word.
    pub emissions: &'a Grid,
    /// Each target word's weight under the empty word. It must be positive.
    pub unlinked: &'a [f32],
    /// Which distribution of jumps applies, given a target position and a state.
    pub context: &'a dyn Fn(usize, usize) -> usize,
}

/// A state that survived the beam.
#[derive(Clone, Copy)]
struct Survivor {
    state: usize,
    context: usize,
    probability: f32,
}

/// Reusable memory, and the last result.
#[derive(Default)]
pub struct Lattice {
    /// For each target word, the probability that each source word emitted it.
    pub posteriors: Grid,
    survivors: Vec<Survivor>,
    /// Where the survivors before each target word start.
    starts: Vec<usize>,
    scales: Vec<f32>,
    states: Vec<f32>,
    arrivals: Vec<f32>,
    likely: Vec<usize>,
}

impl Lattice {
    /// Finds the posteriors, and adds the expected jumps to `counts`.
    pub fn run(&mut self, seen: &Observations, jumps: &Jumps, counts: &mut JumpCounts) {
        self.forward(seen, jumps);
        self.backward(seen, jumps, counts);
    }

    fn forward(&mut self, seen: &Observations, jumps: &Jumps) {
        let Lattice { posteriors, survivors, starts, scales, states, .. } = self;
        let (targets, sources) = (seen.emissions.rows(), seen.emissions.columns());
        posteriors.reset(targets, sources);
        survivors.clear();
        survivors.push(Survivor { state: 0, context: (seen.context)(0, 0), probability: 1.0 });
        starts.clear();
        starts.push(0);
        scales.clear();
        states.resize(sources + 1, 0.0);
        for target in 0..targets {
            let (linked, before) = (&mut posteriors[target], &survivors[starts[target]..]);
            for from in before {
                let (weights, sum) = jumps.from(from.context, from.state, sources);
                let share = from.probability / sum;
                linked.iter_mut().zip(weights).for_each(|(to, weight)| *to += share * weight);
            }
            linked.iter_mut().zip(&seen.emissions[target]).for_each(|(to, weight)| *to *= weight);
            states[0] = 0.0;
            states[1..].copy_from_slice(linked);
            for from in before {
                states[from.state] += from.probability * seen.unlinked[target];
            }
            let scale = states.iter().sum::<f32>().recip();
            scales.push(scale);
            starts.push(survivors.len());
            for (state, weight) in states.iter().enumerate() {
                let probability = weight * scale;
                if probability > BEAM {
                    let context = (seen.context)(target + 1, state);
                    survivors.push(Survivor { state, context, probability });
                }
            }
        }
    }

    fn backward(&mut self, seen: &Observations, jumps: &Jumps, counts: &mut JumpCounts) {
        let Lattice { posteriors, survivors, starts, scales, states, arrivals, likely } = self;
        let (targets, sources) = (seen.emissions.rows(), seen.emissions.columns());
        let ending = |from: &Survivor| {
            let (weights, sum) = jumps.from(from.context, from.state, sources);
            weights[sources] / sum
        };
        let last = &survivors[starts[targets]..];
        let total: f32 = last.iter().map(|from| from.probability * ending(from)).sum();
        states.fill(0.0);
        last.iter().for_each(|from| states[from.state] = ending(from) / total);
        arrivals.resize(sources, 0.0);
        for target in (0..targets).rev() {
            let (scale, row) = (scales[target], &mut posteriors[target]);
            let cells = row.iter_mut().zip(&mut *arrivals).zip(&seen.emissions[target]);
            for (((posterior, arrival), emission), after) in cells.zip(&states[1..]) {
                *arrival = emission * after * scale;
                *posterior *= after * scale;
            }
            likely.clear();
            likely.extend((0..sources).filter(|&source| row[source] > MIN_COUNTED));
            let mut cleared = 0;
            for from in &survivors[starts[target]..starts[target + 1]] {
                let (weights, sum) = jumps.from(from.context, from.state, sources);
                let stay = states[from.state] * seen.unlinked[target] * scale;
                let rest = dot(&weights[..sources], arrivals) / sum + stay;
                states[cleared..from.state].fill(0.0);
                (states[from.state], cleared) = (rest, from.state + 1);
                if from.probability * rest > MIN_COUNTED {
                    for &to in &*likely {
                        let count = from.probability * weights[to] * arrivals[to] / sum;
                        counts.add(from.context, to as isize + 1 - from.state as isize, count);
                    }
                }
            }
            states[cleared..].fill(0.0);
        }
    }
}

/// Sums in four lanes, which the compiler may not do on its own.
fn dot(a: &[f32], b: &[f32]) -> f32 {
    let ((a, a_rest), (b, b_rest)) = (a.as_chunks::<4>(), b.as_chunks::<4>());
    let mut lanes = [0.0; 4];
    for (a, b) in a.iter().zip(b) {
        lanes = std::array::from_fn(|lane| lanes[lane] + a[lane] * b[lane]);
    }
    lanes.iter().sum::<f32>() + a_rest.iter().zip(b_rest).map(|(a, b)| a * b).sum::<f32>()
}
