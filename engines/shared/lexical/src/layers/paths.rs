//! The N best paths through a word graph, in time linear in its edges.

use crate::cost::Cost;
use crate::graph::Edge;

/// A path from some position to the end: its first edge, and the rank of the rest.
#[derive(Clone, Copy, Default)]
struct Path {
    cost: Cost,
    edge: usize,
    rest: usize,
}

/// Reusable memory for the search.
#[derive(Default)]
pub(crate) struct PathFinder {
    /// `n` slots for each position, best first.
    paths: Vec<Path>,
    counts: Vec<usize>,
    taken: Vec<bool>,
    result: Vec<usize>,
}

impl PathFinder {
    /// The indexes of the edges on the `n` best paths from the first start to the last end, those
    /// of the best path first. The edges must be sorted by start.
    pub fn edges_of_best_paths(&mut self, edges: &[Edge], n: usize) -> &[usize] {
        let origin = edges[0].span().start;
        let length = edges.iter().map(|edge| edge.span().end - origin).max().unwrap_or(0);
        self.search(edges, origin, length, n);
        self.result.clear();
        self.taken.clear();
        self.taken.resize(edges.len(), false);
        for best in 0..self.counts[0] {
            let (mut at, mut rank) = (0, best);
            while at < length {
                let path = self.paths[at * n + rank];
                if !std::mem::replace(&mut self.taken[path.edge], true) {
                    self.result.push(path.edge);
                }
                (at, rank) = (edges[path.edge].span().end - origin, path.rest);
            }
        }
        &self.result
    }

    fn search(&mut self, edges: &[Edge], origin: usize, length: usize, n: usize) {
        self.paths.resize((length + 1) * n, Path::default());
        self.counts.clear();
        self.counts.resize(length + 1, 0);
        self.paths[length * n] = Path::default();
        self.counts[length] = 1;

        for (index, edge) in edges.iter().enumerate().rev() {
            let (start, end) = (edge.span().start - origin, edge.span().end - origin);
            for rest in 0..self.counts[end] {
                let cost = self.paths[end * n + rest].cost + edge.cost;
                let (count, slots) = (&mut self.counts[start], &mut self.paths[start * n..][..n]);
                if *count == n && cost >= slots[n - 1].cost {
                    break;
                }
                *count = n.min(*count + 1);
                let mut place = *count - 1;
                while place > 0 && slots[place - 1].cost > cost {
                    slots[place] = slots[place - 1];
                    place -= 1;
                }
                slots[place] = Path { cost, edge: index, rest };
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Tag;
    use crate::graph::Origin;
    use std::collections::BTreeSet;

    fn every_path(edges: &[Edge], from: usize, to: usize) -> Vec<(Cost, Vec<usize>)> {
        if from == to {
            return vec![(0, Vec::new())];
        }
        let leaving = edges.iter().enumerate().filter(|(_, edge)| edge.span().start == from);
        let extend = |(index, &edge): (usize, &Edge)| {
            let rests = every_path(edges, edge.span().end, to).into_iter();
            rests.map(move |(cost, rest)| (cost + edge.cost, [vec![index], rest].concat()))
        };
        leaving.flat_map(extend).collect()
    }

    #[test]
    fn agrees_with_listing_every_path() {
        let mut rng = fastrand::Rng::with_seed(7);
        let mut finder = PathFinder::default();
        for _ in 0..500 {
            let (to, n) = (rng.usize(4..12), rng.usize(1..6));
            let spans = (3..to).flat_map(|start| (start + 1..=to).map(move |end| start..end));
            let edge = |span| Edge::unlisted(span, Tag::NOUN, rng.i32(0..1 << 24), Origin::Derived);
            let mut edges: Vec<_> = spans.map(edge).collect();
            edges.retain(|edge| edge.span().len() == 1 || rng.bool());
            let mut paths = every_path(&edges, 3, to);
            paths.sort();

            let found = finder.edges_of_best_paths(&edges, n);
            assert!(found.starts_with(&paths[0].1));
            let expected: BTreeSet<_> = paths.iter().take(n).flat_map(|path| &path.1).collect();
            assert_eq!(found.iter().collect::<BTreeSet<_>>(), expected);
        }
    }
}
