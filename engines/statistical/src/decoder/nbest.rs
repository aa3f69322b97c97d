//! The best distinct translations in a finished search. Each after the first leaves an earlier one
//! at one place, for a hypothesis that was recombined there.

use super::scores::{Score, Scores};
use super::search::{NONE, Problem, Search};
use rustc_hash::FxHashSet;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Many paths spell the same text. This many are tried for each translation that is wanted.
const TRIES: usize = 5;
/// Losses are compared as whole numbers of this many to a point.
const LOSS_STEPS: f32 = 1e4;

pub struct Derivation {
    /// In the target's order.
    pub choices: Vec<usize>,
    pub scores: Scores,
}

/// A path that is yet to be read: what it loses to the best; the path that it follows from the end,
/// and for how many hypotheses; and the one that it takes then.
type Branch = Reverse<(u64, usize, usize, u32)>;

/// At least one, the best first.
pub fn list(search: &Search, problem: &Problem, wanted: usize) -> Vec<Derivation> {
    let hypothesis = |at: u32| &search.hypotheses[at as usize];
    let loss = |best: u32, other: u32| {
        ((hypothesis(best).score - hypothesis(other).score) * LOSS_STEPS) as u64
            + u64::from(best != other)
    };
    let ends = search.complete.iter().take(wanted * TRIES);
    let mut branches: BinaryHeap<Branch> =
        ends.map(|&end| Reverse((loss(search.complete[0], end), 0, 0, end))).collect();
    // Each path's hypotheses, from the last to the first.
    let mut paths: Vec<Vec<u32>> = vec![Vec::new()];
    let (mut derivations, mut seen, mut text) = (Vec::new(), FxHashSet::default(), Vec::new());

    while derivations.len() < wanted && paths.len() <= wanted * TRIES {
        let Some(Reverse((lost, parent, shared, turn))) = branches.pop() else { break };
        let mut path = paths[parent][..shared].to_vec();
        path.extend(
            std::iter::successors(Some(turn), |&at| Some(hypothesis(at).previous))
                .take_while(|&at| at != 0),
        );

        text.clear();
        for &at in path.iter().rev() {
            let own = problem.choices.text(&problem.choices.all[hypothesis(at).choice as usize]);
            text.extend(own.bytes().filter(|&byte| byte != b' '));
        }
        if seen.insert(xxhash_rust::xxh3::xxh3_64(&text)) {
            derivations.push(derivation(search, problem, &path));
        }
        // A turn's own rivals were queued with it.
        let first_open = shared + usize::from(parent > 0);
        for (place, &at) in path.iter().enumerate().skip(first_open).filter(|_| wanted > 1) {
            let mut rival = hypothesis(at).rival;
            while rival != NONE {
                branches.push(Reverse((
                    lost.saturating_add(loss(at, rival)),
                    paths.len(),
                    place,
                    rival,
                )));
                rival = hypothesis(rival).rival;
            }
        }
        paths.push(path);
    }
    derivations
}

fn derivation(search: &Search, problem: &Problem, path: &[u32]) -> Derivation {
    let (mut scores, mut choices) = (Scores::default(), Vec::with_capacity(path.len()));
    for own in path.iter().rev().map(|&at| &search.hypotheses[at as usize]) {
        let (before, choice) =
            (&search.hypotheses[own.previous as usize], &problem.choices.all[own.choice as usize]);
        let run = &problem.spans.runs[own.run as usize];
        let step = problem.spans.move_to(run, before.coverage, problem.last(before).0.end);
        scores += &choice.scores;
        let others = [
            (Score::LanguageModel, own.fluency[0]),
            (Score::Background, own.fluency[1]),
            (Score::Distortion, step.distortion),
            (Score::Detour, step.detour),
            (Score::Crossing, step.crossing),
        ];
        others
            .into_iter()
            .chain(problem.reordering(before, choice))
            .for_each(|(score, value)| scores[score] += value);
        choices.push(own.choice as usize);
    }
    Derivation { choices, scores }
}
