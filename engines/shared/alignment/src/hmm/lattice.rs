//! The forward-backward algorithm. Unlikely states are dropped on the way forward, so a word costs
//! a few passes over the other sentence, and not one for each of its words.

use super::{JumpCounts, Jumps};
use crate::grid::{Grid, LANES, Lanes};
use std::array::from_fn;

/// A state with less of the forward probability is dropped. The best of 256 always has more.
const BEAM: f32 = 1e-3;
/// Jumps to a less likely link are not counted.
const MIN_COUNTED: f32 = 0.05;

/// One sentence pair, seen in one direction.
pub struct Observations<'a, Context> {
    /// For each target word, its weight under each source word.
    pub emissions: &'a Grid,
    /// Each target word's weight under the empty word. It must be positive.
    pub unlinked: &'a [f32],
    /// Which distribution of jumps applies, given a target position and a state.
    pub context: Context,
    /// Whether a last jump leads to the end of the source.
    pub is_closed: bool,
}

/// A state that survived the beam.
#[derive(Clone, Copy)]
struct Survivor<'a> {
    state: usize,
    context: usize,
    probability: f32,
    /// Of the jumps from it.
    weights: &'a [Lanes],
    /// What makes those probabilities.
    normaliser: f32,
}

/// Reusable memory, and the last result.
#[derive(Default)]
pub struct Lattice<'a> {
    /// For each target word, the probability that each source word emitted it.
    pub posteriors: Grid,
    survivors: Vec<Survivor<'a>>,
    /// Where the survivors before each target word start.
    starts: Vec<usize>,
    scales: Vec<f32>,
    states: Vec<f32>,
    arrivals: Vec<Lanes>,
    likely: Vec<usize>,
}

impl<'a> Lattice<'a> {
    /// Finds the posteriors, and adds the expected jumps to `counts`.
    pub fn run(
        &mut self,
        seen: &Observations<impl Fn(usize, usize) -> usize>,
        jumps: &'a Jumps,
        counts: &mut JumpCounts,
    ) {
        self.forward(seen, jumps);
        self.backward(seen, counts);
    }

    fn forward(&mut self, seen: &Observations<impl Fn(usize, usize) -> usize>, jumps: &'a Jumps) {
        let Lattice { posteriors, survivors, starts, scales, states, likely, .. } = self;
        let (targets, sources) = (seen.emissions.rows(), seen.emissions.columns());
        let survivor = |target, state, probability| {
            let context = (seen.context)(target, state);
            let (weights, sum) = jumps.from(context, state, sources);
            let weights = weights.as_chunks().0;
            Survivor { state, context, probability, weights, normaliser: sum.recip() }
        };
        posteriors.reset(targets, sources);
        survivors.clear();
        survivors.push(survivor(0, 0, 1.0));
        starts.clear();
        starts.push(0);
        scales.clear();
        states.resize(sources.next_multiple_of(LANES) + 1, 0.0);
        for target in 0..targets {
            let before = &survivors[starts[target]..];
            let (mut total, emissions) = ([0.0; LANES], seen.emissions.padded(target));
            let outputs =
                posteriors.padded_mut(target).iter_mut().zip(states[1..].as_chunks_mut().0);
            for (at, (linked, state)) in outputs.enumerate() {
                let arriving = before.iter().fold([0.0; LANES], |sum, from| {
                    add(sum, times(from.weights[at], [from.probability * from.normaliser; LANES]))
                });
                *linked = times(arriving, emissions[at]);
                (*state, total) = (*linked, add(total, *linked));
            }
            states[0] = 0.0;
            let mut total: f32 = total.iter().sum();
            for from in before {
                states[from.state] += from.probability * seen.unlinked[target];
                total += from.probability * seen.unlinked[target];
            }
            let scale = total.recip();
            scales.push(scale);
            starts.push(survivors.len());
            let kept = above(BEAM * total, &states[..=sources], likely).iter();
            survivors.extend(kept.map(|&state| survivor(target + 1, state, states[state] * scale)));
        }
    }

    fn backward<Context>(&mut self, seen: &Observations<Context>, counts: &mut JumpCounts) {
        let Lattice { posteriors, survivors, starts, scales, states, arrivals, likely } = self;
        let (targets, sources) = (seen.emissions.rows(), seen.emissions.columns());
        let ending = |from: &Survivor| match seen.is_closed {
            true => from.weights.as_flattened()[sources] * from.normaliser,
            false => 1.0,
        };
        let mut after = &survivors[starts[targets]..];
        let total: f32 = after.iter().map(|from| from.probability * ending(from)).sum();
        states.fill(0.0);
        after.iter().for_each(|from| states[from.state] = ending(from) / total);
        arrivals.resize(sources.div_ceil(LANES), [0.0; LANES]);
        let mut rests = [0.0; 256];
        for target in (0..targets).rev() {
            let (scale, emissions) = (scales[target], seen.emissions.padded(target));
            let outputs = posteriors.padded_mut(target).iter_mut().zip(&mut *arrivals);
            for ((posterior, arrival), (emission, rest)) in
                outputs.zip(emissions.iter().zip(states[1..].as_chunks().0))
            {
                let rest = times(*rest, [scale; LANES]);
                (*posterior, *arrival) = (times(*posterior, rest), times(*emission, rest));
            }
            let likely = above(MIN_COUNTED, &posteriors[target], likely);
            let before = &survivors[starts[target]..starts[target + 1]];
            for (from, rest) in before.iter().zip(&mut rests) {
                let products = arrivals.iter().zip(from.weights).map(|(a, b)| times(*a, *b));
                let moving: f32 = products.fold([0.0; LANES], add).iter().sum();
                let staying = states[from.state] * seen.unlinked[target] * scale;
                *rest = moving * from.normaliser + staying;
                let share = from.probability * from.normaliser;
                if share * moving > MIN_COUNTED {
                    for &to in likely {
                        let weight = from.weights.as_flattened()[to] * arrivals.as_flattened()[to];
                        let jump = to as isize + 1 - from.state as isize;
                        counts.add(from.context, jump, share * weight);
                    }
                }
            }
            after.iter().for_each(|from| states[from.state] = 0.0);
            before.iter().zip(&rests).for_each(|(from, rest)| states[from.state] = *rest);
            after = before;
        }
    }
}

/// The places of the values that pass a limit. It has no branch to mispredict.
fn above<'a>(limit: f32, values: &[f32], places: &'a mut Vec<usize>) -> &'a [usize] {
    places.resize(places.len().max(values.len()), 0);
    let mut found = 0;
    for (at, &value) in values.iter().enumerate() {
        places[found] = at;
        found += usize::from(value > limit);
    }
    &places[..found]
}

fn add(a: Lanes, b: Lanes) -> Lanes {
    from_fn(|lane| a[lane] + b[lane])
}

fn times(a: Lanes, b: Lanes) -> Lanes {
    from_fn(|lane| a[lane] * b[lane])
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Sums over every alignment. A choice of `sources` stands for the empty word.
    fn enumerated(emissions: &Grid, unlinked: &[f32], jumps: &Jumps) -> Vec<Vec<f32>> {
        let (targets, sources) = (emissions.rows(), emissions.columns());
        let (mut sums, mut total) = (vec![vec![0.0; sources + 1]; targets], 0.0);
        for code in 0..(sources + 1).pow(targets as u32) {
            let choice = |target: usize| code / (sources + 1).pow(target as u32) % (sources + 1);
            let jump = |state, to: usize| {
                let (weights, sum) = jumps.from(0, state, sources);
                weights[to] / sum
            };
            let (mut state, mut weight) = (0, 1.0);
            for target in 0..targets {
                match choice(target) {
                    to if to == sources => weight *= unlinked[target],
                    to => {
                        (weight, state) = (weight * jump(state, to) * emissions[target][to], to + 1)
                    }
                }
            }
            weight *= jump(state, sources);
            total += weight;
            (0..targets).for_each(|target| sums[target][choice(target)] += weight);
        }
        sums.iter().map(|row| row.iter().map(|sum| sum / total).collect()).collect()
    }

    #[test]
    fn posteriors_agree_with_enumeration() {
        let (mut rng, mut counts) = (fastrand::Rng::with_seed(3), JumpCounts::new(1));
        let jumps = Jumps::estimate(&counts);
        let (mut lattice, mut emissions) = (Lattice::default(), Grid::default());
        for _ in 0..50 {
            let (targets, sources) = (rng.usize(1..5), rng.usize(1..11));
            emissions.reset(targets, sources);
            (0..targets).for_each(|target| emissions[target].fill_with(|| 0.5 + rng.f32()));
            let unlinked: Vec<_> = (0..targets).map(|_| 0.1 + rng.f32()).collect();
            let (emissions, unlinked, context) = (&emissions, &*unlinked, |_, _| 0);
            let seen = Observations { emissions, unlinked, context, is_closed: true };
            lattice.run(&seen, &jumps, &mut counts);
            for (target, expected) in enumerated(emissions, unlinked, &jumps).iter().enumerate() {
                for (found, expected) in lattice.posteriors[target].iter().zip(expected) {
                    assert!((found - expected).abs() < 0.02, "{found} is not {expected}");
                }
            }
        }
    }
}
