//! One pair of trees, whose leaves need not be the words that the user counts.

use std::ops::Range;
use weiyi_trees::{Aligner, Node, NodeLink, Tree, WordLink, survivors};

/// A word as links count it.
pub struct Token {
    pub text: String,
    /// The positions of the tree's words that share a character with it.
    pub leaves: Range<usize>,
}

/// The Chinese side comes first.
pub struct Pair {
    pub trees: [Tree; 2],
    pub tokens: [Vec<Token>; 2],
}

pub struct Aligned {
    pub pair: Pair,
    pub nodes: Vec<NodeLink>,
    /// The links between tokens that the search was given.
    pub before: Vec<WordLink>,
    /// Those that it kept.
    pub after: Vec<WordLink>,
}

impl Pair {
    /// A pair whose tokens are its leaves.
    pub fn of_trees(trees: [Tree; 2]) -> Self {
        let token = |(at, word): (usize, &str)| Token { text: word.into(), leaves: at..at + 1 };
        let tokens = |tree: &Tree| tree.words(tree.root()).enumerate().map(token).collect();
        Pair { tokens: trees.each_ref().map(tokens), trees }
    }

    pub fn lengths(&self) -> [usize; 2] {
        self.tokens.each_ref().map(Vec::len)
    }

    /// The links must lie within its tokens.
    pub fn align(self, mut before: Vec<WordLink>, aligner: &Aligner) -> Aligned {
        let places = |link: &WordLink| (link.source, link.target);
        let [source, target] = &self.trees;
        let links: Vec<_> = before.iter().flat_map(|link| self.between_leaves(link)).collect();
        let nodes = aligner.align(source, target, &links);
        let kept = survivors(source, target, &links, &nodes);
        let is_kept = |link| kept.binary_search_by_key(&places(&link), places).is_ok();
        before.sort_unstable_by_key(places);
        before.dedup_by_key(|link| places(link));
        let after = before.iter().filter(|link| self.between_leaves(link).any(is_kept));
        let after = after.copied().collect();
        Aligned { pair: self, nodes, before, after }
    }

    fn between_leaves(&self, link: &WordLink) -> impl Iterator<Item = WordLink> {
        let (targets, score) = (&self.tokens[1][link.target].leaves, link.score);
        let of_source =
            move |source| targets.clone().map(move |target| WordLink { source, target, score });
        self.tokens[0][link.source].leaves.clone().flat_map(of_source)
    }
}

impl Aligned {
    pub fn ends(&self, link: &NodeLink) -> [&Node; 2] {
        [&self.pair.trees[0].nodes()[link.source], &self.pair.trees[1].nodes()[link.target]]
    }

    /// The links with several words at an end. Of those over the same words, it is the highest.
    pub fn phrases(&self) -> impl Iterator<Item = &NodeLink> {
        let words = |link: &NodeLink| self.ends(link).map(|node| &node.words);
        let highest = self.nodes.chunk_by(move |a, b| words(a) == words(b)).filter_map(<[_]>::last);
        highest.filter(move |link| words(link).iter().any(|words| words.len() > 1))
    }
}
