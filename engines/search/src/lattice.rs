//! The chart as a graph whose paths run from the sentence's start to its end.

use weiyi_engine::{Chart, Node};

/// The price of a section that a path skips. Any node is better.
const GAP: f64 = -1e6;

/// The nodes that a path may use, with their scores, sorted by start.
pub struct Lattice<'s> {
    pub edges: Vec<(Node<'s>, f64)>,
    length: usize,
}

impl<'s> Lattice<'s> {
    /// Takes each node that `score` gives a score.
    pub fn new(chart: &Chart<'s>, mut score: impl FnMut(Node<'s>) -> Option<f64>) -> Self {
        let mut edges = Vec::with_capacity(chart.nodes().len());
        edges.extend(chart.nodes().filter_map(|node| Some((node, score(node)?))));
        Lattice { edges, length: chart.sections().len() }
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
