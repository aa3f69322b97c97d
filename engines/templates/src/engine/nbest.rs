//! Reads the best translations off the lattice. Each but the first swaps a step of an earlier one
//! for one of that step's rivals.

use super::search::{Last, Lattice, Problem};
use super::ways::{Item, Way};
use rustc_hash::FxHashSet;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// How many derivations are read for each translation that is wanted, since many read the same.
const ATTEMPTS: usize = 20;

pub struct Derivation<'a> {
    pub words: Vec<&'a Item<'a>>,
    /// Each with its node.
    pub ways: Vec<(usize, &'a Way<'a>)>,
}

/// A step and the rival in its place.
type Swap = [usize; 2];

pub fn list<'a>(
    problem: &Problem<'a, '_>,
    lattice: &Lattice,
    wanted: usize,
) -> Vec<Derivation<'a>> {
    let (mut found, mut seen) = (Vec::new(), FxHashSet::default());
    let mut swaps_of: Vec<Vec<Swap>> = vec![Vec::new()];
    // What it loses, as bits, which keep the order of positive numbers; its earlier swaps; its own.
    let mut queue = BinaryHeap::from([Reverse((0.0_f64.to_bits(), 0, [lattice.best; 2]))]);
    let mut choice = vec![0; problem.ways.len()];
    for _ in 0..wanted * ATTEMPTS {
        let Some(Reverse((loss, earlier, swap))) = queue.pop() else { break };
        let swaps = [&swaps_of[earlier][..], &[swap]].concat();
        let steps = steps(lattice, &swaps, &mut choice);
        let derivation = derive(problem, &choice);
        let texts: Vec<_> = derivation.words.iter().map(|item| problem.text(item)).collect();
        if !seen.insert(texts.join(" ")) {
            continue;
        }
        found.push(derivation);
        if found.len() == wanted {
            break;
        }
        // Swapping only further on reaches each derivation once.
        let own = steps.iter().position(|&step| step == swap[1]).unwrap_or_default();
        for &step in &steps[own + usize::from(found.len() > 1)..] {
            for &rival in lattice.rivals.get(&step).into_iter().flatten() {
                let more = (lattice.steps[step].score - lattice.steps[rival].score).abs();
                queue.push(Reverse((
                    (f64::from_bits(loss) + more).to_bits(),
                    swaps_of.len(),
                    [step, rival],
                )));
            }
        }
        swaps_of.push(swaps);
    }
    found
}

/// A derivation's steps from the last back. It notes the way of each node on it.
fn steps(lattice: &Lattice, swaps: &[Swap], choice: &mut [usize]) -> Vec<usize> {
    let (mut steps, mut unvisited) = (Vec::new(), vec![lattice.best]);
    while let Some(step) = unvisited.pop() {
        let step = swaps.iter().rfind(|swap| swap[0] == step).map_or(step, |swap| swap[1]);
        steps.push(step);
        match lattice.steps[step].last {
            Last::Start { node, way } => choice[node] = way,
            Last::Words { before } => unvisited.push(before),
            Last::Node { before, end } => unvisited.extend([before, end]),
        }
    }
    steps
}

fn derive<'a>(problem: &Problem<'a, '_>, choice: &[usize]) -> Derivation<'a> {
    let mut derivation = Derivation { words: Vec::new(), ways: Vec::new() };
    let mut pending: Vec<&Item> = Vec::new();
    let mut next = Some(problem.draft.tree.root());
    while let Some(node) = next.take() {
        let way = &problem.ways[node][choice[node]];
        derivation.ways.push((node, way));
        pending.extend(way.items.iter().rev());
        while next.is_none()
            && let Some(item) = pending.pop()
        {
            match item {
                Item::Node(node) => next = Some(*node),
                word => derivation.words.push(word),
            }
        }
    }
    derivation
}
