//! Which words of a translation belong to each node of its source tree. A corpus's translation and a
//! draft are cut in the same way, so that the two can be compared.

use crate::wording::is_article;
use std::ops::Range;
use weiyi_trees::Tree;

/// For each node, its run of target words. It has none if they are mixed with another node's.
pub type Spans = Vec<Option<Range<usize>>>;

/// A target word, or the place of a slot.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Piece {
    Word(usize),
    Slot(usize),
}

/// Whether a node takes the article before it.
pub fn is_noun_phrase(label: &str) -> bool {
    label.eq_ignore_ascii_case("np")
}

pub fn contains(outer: &Range<usize>, inner: &Range<usize>) -> bool {
    outer.start <= inner.start && inner.end <= outer.end
}

pub fn hull(one: Option<Range<usize>>, other: &Range<usize>) -> Option<Range<usize>> {
    Some(one.map_or(other.clone(), |own| own.start.min(other.start)..own.end.max(other.end)))
}

/// A node and those above it.
pub fn ancestors(tree: &Tree, node: usize) -> impl Iterator<Item = usize> {
    std::iter::successors(Some(node), |&own| tree.nodes()[own].parent)
}

/// The lowest node over some words.
pub fn covering(tree: &Tree, words: &Range<usize>) -> usize {
    let mut nodes = ancestors(tree, tree.leaves()[words.start]);
    nodes.find(|&own| contains(&tree.nodes()[own].words, words)).unwrap_or(tree.root())
}

/// Each word comes with the source words that it translates. One with none belongs to the lowest
/// node that has words on both sides of it.
pub fn project(tree: &Tree, words: &[(&str, Range<usize>)]) -> Spans {
    let mut hulls: Spans = vec![None; tree.nodes().len()];
    for (at, (_, origin)) in words.iter().enumerate().filter(|own| !own.1.1.is_empty()) {
        let owner = &mut hulls[covering(tree, origin)];
        *owner = hull(owner.take(), &(at..at + 1));
    }
    let mut spans = vec![None; hulls.len()];
    for (id, node) in tree.nodes().iter().enumerate() {
        let Some(mut span) = hulls[id].take() else { continue };
        if words[span.clone()].iter().all(|own| own.1.is_empty() || contains(&node.words, &own.1)) {
            let before = words[..span.start].last();
            let is_bare_article = before.is_some_and(|own| own.1.is_empty() && is_article(own.0));
            span.start -= usize::from(is_bare_article && is_noun_phrase(&node.label));
            spans[id] = Some(span.clone());
        }
        if let Some(parent) = node.parent {
            hulls[parent] = hull(hulls[parent].take(), &span);
        }
    }
    spans
}

/// The words of a span, with a slot in place of each span within it.
pub fn pieces<'a>(
    span: &Range<usize>,
    slots: &'a [Range<usize>],
) -> impl Iterator<Item = Piece> + Clone + use<'a> {
    let (mut at, end) = (span.start, span.end);
    std::iter::from_fn(move || {
        let slot = slots.iter().position(|slot| slot.start == at);
        let piece = (at < end).then(|| slot.map_or(Piece::Word(at), Piece::Slot))?;
        at = slot.map_or(at + 1, |slot| slots[slot].end);
        Some(piece)
    })
}
