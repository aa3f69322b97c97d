//! The N best paths through a word graph, in time linear in its edges.

/// A word between two positions.
#[derive(Clone, Copy, Debug)]
pub struct Edge {
    pub start: usize,
    pub end: usize,
    pub score: f32,
}

/// A path from some position to the end: its first edge, and the rank of the rest.
#[derive(Clone, Copy, Default)]
struct Path {
    score: f64,
    edge: usize,
    rest: usize,
}

/// Reusable memory for the search.
#[derive(Default)]
pub struct PathFinder {
    /// `n` slots for each position, best first.
    paths: Vec<Path>,
    counts: Vec<usize>,
    taken: Vec<bool>,
    result: Vec<usize>,
}

impl PathFinder {
    /// The indexes of the edges on the `n` best paths from 0 to `length`, those of the best path
    /// first. The edges must be sorted by start.
    pub fn edges_of_best_paths(&mut self, edges: &[Edge], length: usize, n: usize) -> &[usize] {
        self.search(edges, length, n);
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
                (at, rank) = (edges[path.edge].end, path.rest);
            }
        }
        &self.result
    }

    fn search(&mut self, edges: &[Edge], length: usize, n: usize) {
        self.paths.resize((length + 1) * n, Path::default());
        self.counts.clear();
        self.counts.resize(length + 1, 0);
        self.paths[length * n] = Path::default();
        self.counts[length] = 1;

        for (index, edge) in edges.iter().enumerate().rev() {
            for rest in 0..self.counts[edge.end] {
                let score = self.paths[edge.end * n + rest].score + f64::from(edge.score);
                let count = &mut self.counts[edge.start];
                let slots = &mut self.paths[edge.start * n..][..n];
                if *count == n && score <= slots[n - 1].score {
                    break;
                }
                *count = n.min(*count + 1);
                let mut place = *count - 1;
                while place > 0 && slots[place - 1].score < score {
                    slots[place] = slots[place - 1];
                    place -= 1;
                }
                slots[place] = Path { score, edge: index, rest };
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::collections::BTreeSet;

    fn every_path(edges: &[Edge], from: usize, length: usize) -> Vec<(f64, Vec<usize>)> {
        if from == length {
            return vec![(0.0, Vec::new())];
        }
        let leaving = edges.iter().enumerate().filter(|(_, edge)| edge.start == from);
        let extend = |(index, edge): (usize, &Edge)| {
            let score = f64::from(edge.score);
            every_path(edges, edge.end, length)
                .into_iter()
                .map(move |(s, rest)| (s + score, [vec![index], rest].concat()))
        };
        leaving.flat_map(extend).collect()
    }

    #[test]
    fn agrees_with_listing_every_path() {
        let mut rng = fastrand::Rng::with_seed(7);
        let mut finder = PathFinder::default();
        for _ in 0..500 {
            let (length, n) = (rng.usize(1..9), rng.usize(1..6));
            let spans =
                (0..length).flat_map(|start| (start + 1..=length).map(move |end| (start, end)));
            let mut edges: Vec<_> =
                spans.map(|(start, end)| Edge { start, end, score: -rng.f32() }).collect();
            edges.retain(|edge| edge.end == edge.start + 1 || rng.bool());
            let mut paths = every_path(&edges, 0, length);
            paths.sort_by(|a, b| b.0.total_cmp(&a.0));

            let found = finder.edges_of_best_paths(&edges, length, n);
            assert!(found.starts_with(&paths[0].1));
            let expected: BTreeSet<_> = paths.iter().take(n).flat_map(|path| &path.1).collect();
            assert_eq!(found.iter().collect::<BTreeSet<_>>(), expected);
        }
    }
}
