//! The word links, before and after the search.

use crate::links::{NodeLink, WordLink};
use crate::tree::Tree;

/// Sorted by source and then target, with the best of any that repeat.
pub fn usable(source: &Tree, target: &Tree, links: &[WordLink]) -> Vec<WordLink> {
    let is_usable = |link: &&WordLink| {
        leaves_of(source, target, link).is_some() && link.score > 0.0 && link.score.is_finite()
    };
    let mut links: Vec<_> = links.iter().filter(is_usable).copied().collect();
    let places = |link: &WordLink| (link.source, link.target);
    links.sort_unstable_by(|a, b| places(a).cmp(&places(b)).then(b.score.total_cmp(&a.score)));
    links.dedup_by_key(|link| places(link));
    links
}

/// The same links as the target sees them, and sorted so.
pub fn reversed(links: &[WordLink]) -> Vec<WordLink> {
    let mut links: Vec<_> = links.iter().map(|link| link.reversed()).collect();
    links.sort_unstable_by_key(|link| (link.source, link.target));
    links
}

/// The search keeps the spans of sibling phrases apart even where it links neither, so a wrong
/// parse costs it good word links. This adds, best first, those that break no constraint.
pub fn restore(source: &Tree, target: &Tree, mut words: Vec<WordLink>, nodes: &mut Vec<NodeLink>) {
    let mut enclosing = Enclosing::new(source, target, nodes);
    words.sort_by(|a, b| b.score.total_cmp(&a.score));
    for word in words {
        let leaves = (source.leaves()[word.source], target.leaves()[word.target]);
        if enclosing.shared(leaves).is_some_and(|at| !touches(&nodes[at], leaves)) {
            enclosing.sources[leaves.0] = None;
            enclosing.targets[leaves.1] = None;
            nodes.push(NodeLink { source: leaves.0, target: leaves.1, score: word.score });
        }
    }
    nodes.sort_by_key(|link| link.source);
}

/// The word links that an alignment has kept: those whose words it links to each other, or one of
/// them to a phrase around the other.
pub fn survivors(
    source: &Tree,
    target: &Tree,
    words: &[WordLink],
    nodes: &[NodeLink],
) -> Vec<WordLink> {
    let enclosing = Enclosing::new(source, target, nodes);
    let is_kept = |leaves| enclosing.shared(leaves).is_some_and(|at| touches(&nodes[at], leaves));
    let mut words = usable(source, target, words);
    words.retain(|word| leaves_of(source, target, word).is_some_and(is_kept));
    words
}

fn leaves_of(source: &Tree, target: &Tree, link: &WordLink) -> Option<(usize, usize)> {
    Some((*source.leaves().get(link.source)?, *target.leaves().get(link.target)?))
}

fn touches(link: &NodeLink, (source, target): (usize, usize)) -> bool {
    link.source == source || link.target == target
}

/// For each node, the place of the lowest link at or above it.
struct Enclosing {
    sources: Vec<Option<usize>>,
    targets: Vec<Option<usize>>,
}

impl Enclosing {
    fn new(source: &Tree, target: &Tree, links: &[NodeLink]) -> Self {
        let of_side = |tree: &Tree, end: fn(&NodeLink) -> usize| {
            let mut lowest = vec![None; tree.nodes().len()];
            links.iter().enumerate().for_each(|(at, link)| lowest[end(link)] = Some(at));
            for (id, node) in tree.nodes().iter().enumerate().rev() {
                lowest[id] = lowest[id].or_else(|| lowest[node.parent?]);
            }
            lowest
        };
        Enclosing {
            sources: of_side(source, |it| it.source),
            targets: of_side(target, |it| it.target),
        }
    }

    fn shared(&self, (source, target): (usize, usize)) -> Option<usize> {
        self.sources[source].filter(|&at| self.targets[target] == Some(at))
    }
}
