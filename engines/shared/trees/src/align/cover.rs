//! The lowest node over a run of words, in constant time.

use crate::tree::Tree;
use std::ops::Range;

/// Each gap between two words belongs to the node whose children it parts. In post-order, the
/// lowest node over a run is the greatest owner of its gaps, so a sparse table of maxima finds it.
pub struct Cover<'a> {
    tree: &'a Tree,
    /// Row `k` has the greatest owner of the `2^k` gaps from each one on.
    rows: Vec<Vec<u32>>,
}

impl<'a> Cover<'a> {
    pub fn new(tree: &'a Tree) -> Self {
        let mut owners = vec![0; tree.leaves().len() - 1];
        for (id, node) in tree.nodes().iter().enumerate() {
            for &child in node.children.iter().skip(1) {
                owners[tree.nodes()[child].words.start - 1] = id as u32;
            }
        }
        let mut rows = vec![owners];
        for level in 0.. {
            let (row, step) = (&rows[level], 1 << level);
            if row.len() <= step {
                break;
            }
            rows.push(row.iter().zip(&row[step..]).map(|(a, b)| *a.max(b)).collect());
        }
        Cover { tree, rows }
    }

    pub fn tree(&self) -> &'a Tree {
        self.tree
    }

    pub fn lowest(&self, words: Range<usize>) -> usize {
        let Some(level) = (words.len() - 1).checked_ilog2() else {
            return self.tree.leaves()[words.start];
        };
        let row = &self.rows[level as usize];
        row[words.start].max(row[words.end - 1 - (1 << level)]) as usize
    }
}
