//! Which labels go with which, as §5.4 of the thesis proposes.

use crate::links::NodeLink;
use crate::tree::Tree;
use rustc_hash::FxHashMap;

/// Every pair counts as seen this often, so that a few trees decide little.
const PRIOR: f64 = 2.0;

/// How often each pair of labels was linked.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct LabelScores {
    by_source: FxHashMap<String, Partners>,
}

#[derive(Clone, Debug, Default, PartialEq)]
struct Partners {
    counts: FxHashMap<String, u64>,
    most: u64,
}

impl LabelScores {
    /// Counts the links between the phrases of an aligned pair. The roots are linked whatever they
    /// are, so they are left out.
    pub fn count(&mut self, source: &Tree, target: &Tree, links: &[NodeLink]) {
        for link in links {
            let (own, other) = (&source.nodes()[link.source], &target.nodes()[link.target]);
            if own.word.is_none() && own.parent.is_some() {
                self.add(&own.label, &other.label, 1);
            }
        }
    }

    /// Adds what was counted elsewhere. The order of merging does not matter.
    pub fn merge(&mut self, other: &LabelScores) {
        for (source, partners) in &other.by_source {
            partners.counts.iter().for_each(|(target, &count)| self.add(source, target, count));
        }
    }

    fn add(&mut self, source: &str, target: &str, count: u64) {
        let partners = self.by_source.entry(source.to_owned()).or_default();
        let total = partners.counts.entry(target.to_owned()).or_default();
        *total += count;
        partners.most = partners.most.max(*total);
    }

    /// How well a target label suits a source label: above 0, and 1 for its likeliest.
    pub fn fit(&self, source: &str, target: &str) -> f64 {
        self.by_source.get(source).map_or(1.0, |partners| {
            let count = partners.counts.get(target).copied().unwrap_or(0);
            (count as f64 + PRIOR) / (partners.most as f64 + PRIOR)
        })
    }
}
