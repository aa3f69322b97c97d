//! The chart as a graph whose paths run from the sentence's start to its end.

use weiyi_engine::{Chart, Node, keys};

/// The price of a section that a path skips. Any node is better.
const GAP: f64 = -1e6;

/// The nodes that a path may use, with their scores, sorted by start.
pub struct Lattice<'s> {
    pub edges: Vec<(Node<'s>, f64)>,
    length: usize,
}

impl<'s> Lattice<'s> {
    /// Takes each node that `score` gives a score, and that leaves protected spans whole.
    pub fn new(chart: &Chart<'s>, mut score: impl FnMut(Node<'s>) -> Option<f64>) -> Self {
        let length = chart.sections().len();
        let guarded = Guarded::new(chart);
        let mut edges = Vec::with_capacity(chart.nodes().len());
        edges.extend(
            chart
                .nodes()
                .filter(|&node| guarded.allows(node))
                .filter_map(|node| Some((node, score(node)?))),
        );
        Lattice { edges, length }
    }

    /// For each position, the best score from the start to there.
    pub fn forward(&self) -> Vec<f64> {
        let mut best = vec![f64::NEG_INFINITY; self.length + 1];
        best[0] = 0.0;
        let mut edges = self.edges.iter().peekable();
        for at in 0..self.length {
            best[at + 1] = best[at + 1].max(best[at] + GAP);
            while let Some((node, score)) =
                edges.next_if(|(node, _)| node.span().range().start == at)
            {
                let end = node.span().range().end;
                best[end] = best[end].max(best[at] + score);
            }
        }
        best
    }

    /// For each position, the best score from there to the end, and that path's first node.
    /// Of equals, the shortest and oldest node wins.
    pub fn backward(&self) -> Vec<(f64, Option<Node<'s>>)> {
        let mut best = vec![(0.0, None); self.length + 1];
        let mut edges = self.edges.iter().rev().peekable();
        for at in (0..self.length).rev() {
            best[at] = (best[at + 1].0 + GAP, None);
            while let Some(&(node, score)) =
                edges.next_if(|(node, _)| node.span().range().start == at)
            {
                let score = score + best[node.span().range().end].0;
                if score >= best[at].0 {
                    best[at] = (score, Some(node));
                }
            }
        }
        best
    }
}

/// For each position, how many protected sections lie before it. Empty if none is protected.
struct Guarded(Vec<usize>);

impl Guarded {
    fn new(chart: &Chart<'_>) -> Self {
        let mut before = Vec::new();
        for node in chart.nodes().filter(|&node| is_protected(node)) {
            before.resize(chart.sections().len() + 1, 0);
            node.span().range().for_each(|section| before[section + 1] = 1);
        }
        (1..before.len()).for_each(|at| before[at] += before[at - 1]);
        Guarded(before)
    }

    /// A node may cover protected sections only through the nodes that protect them.
    fn allows(&self, node: Node<'_>) -> bool {
        let count =
            |node: Node<'_>| self.0[node.span().range().end] - self.0[node.span().range().start];
        self.0.is_empty()
            || count(node) == 0
            || is_protected(node)
            || (node.children().map(count).sum::<usize>() == count(node)
                && node.children().all(|c| self.allows(c)))
    }
}

pub fn is_protected(node: Node<'_>) -> bool {
    node.feature(keys::PROTECTED).is_some()
}
