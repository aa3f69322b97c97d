//! §5.3.3: an HMM that starts at an anchor and runs away from it, over a few Chinese words.

use super::MAX_DISTANCE;
use super::model::Evidence;
use crate::grid::Grid;
use crate::hmm::{JumpCounts, Jumps, Lattice, Observations};
use std::ops::Range;

/// Jumps are learned apart for rightward and leftward chains. The third context is for the step
/// onto the anchor, which is no jump.
pub const CONTEXTS: usize = 3;

/// One half of a bilingual phrase.
#[derive(Clone)]
pub struct Chain {
    pub anchor: [usize; 2],
    /// The Chinese words that may emit.
    pub window: Range<usize>,
    pub is_leftward: bool,
    /// How many English words it has beside the anchor's.
    pub length: usize,
}

/// The best path to a state, with the state that emitted each word, if any did.
#[derive(Clone, Copy, Default)]
pub struct Path {
    pub weight: f64,
    pub emitters: [Option<u8>; MAX_DISTANCE],
}

impl Chain {
    /// The position of the English word so many steps from the anchor.
    pub fn english(&self, steps: usize) -> usize {
        if self.is_leftward { self.anchor[1] - steps } else { self.anchor[1] + steps }
    }

    /// The Viterbi path for each length from 0 to the chain's own.
    pub fn best_paths(&self, evidence: &Evidence, jumps: &Jumps) -> [Path; MAX_DISTANCE] {
        let width = self.window.len();
        let (mut best, mut paths) =
            ([Path::default(); MAX_DISTANCE], [Path::default(); MAX_DISTANCE]);
        best[0].weight = 1.0;
        paths[self.anchor[0] - self.window.start].weight = 1.0;
        for (steps, best) in (1..=self.length).zip(&mut best[1..]) {
            let (before, e) = (paths, self.english(steps));
            let emissions = &evidence.emissions[e][self.window.clone()];
            paths.iter_mut().for_each(|path| path.weight *= f64::from(evidence.unlinked[e]));
            for (from, path) in before.iter().enumerate().filter(|(_, path)| path.weight > 0.0) {
                let (weights, sum) = jumps.from(self.is_leftward.into(), from + 1, width);
                let share = path.weight / f64::from(sum);
                for (to, (jump, emission)) in weights.iter().zip(emissions).enumerate() {
                    let weight = share * f64::from(jump * emission);
                    if weight > paths[to].weight {
                        paths[to] = Path { weight, ..*path };
                        paths[to].emitters[steps] = Some(to as u8);
                    }
                }
            }
            *best =
                paths.into_iter().max_by(|a, b| a.weight.total_cmp(&b.weight)).unwrap_or_default();
        }
        best
    }

    /// §5.3.4: the expected links by forward-backward, as (Chinese, English, probability).
    pub fn expect(
        &self,
        evidence: &Evidence,
        jumps: &Jumps,
        counts: &mut JumpCounts,
    ) -> Vec<(usize, usize, f32)> {
        let (mut emissions, mut unlinked) = (Grid::default(), vec![1e-9]);
        emissions.reset(self.length + 1, self.window.len());
        emissions[0][self.anchor[0] - self.window.start] = 1.0;
        for steps in 1..=self.length {
            emissions[steps]
                .copy_from_slice(&evidence.emissions[self.english(steps)][self.window.clone()]);
            unlinked.push(evidence.unlinked[self.english(steps)]);
        }
        let context = |target, _| if target == 0 { CONTEXTS - 1 } else { self.is_leftward.into() };
        let seen =
            Observations { emissions: &emissions, unlinked: &unlinked, context, is_closed: false };
        let mut lattice = Lattice::default();
        lattice.run(&seen, jumps, counts);
        let links = |steps: usize| {
            let cells = self.window.clone().zip(&lattice.posteriors[steps]);
            cells.map(move |(c, &probability)| (c, self.english(steps), probability))
        };
        (1..=self.length).flat_map(links).collect()
    }
}
