//! The parser's own chart. Analyses of one span that no rule can tell apart are packed into one item.

use crate::rules::{Bits, CategoryId, Condition, MAX_SYMBOLS, Symbol, Test, WordId};
use std::ops::Range;

/// The most analyses that an item keeps.
const MAX_WAYS: usize = 3;

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Origin {
    #[default]
    None,
    /// A place among the input's leaves.
    Leaf(u32),
    /// A rule of the grammar or, past those, of the input.
    Rule(u32),
}

/// One analysis of an item.
#[derive(Clone, Copy, Default)]
pub struct Way {
    pub origin: Origin,
    pub score: f32,
    /// Its own part of the score, before the pipeline weights it.
    pub weight: f32,
    pub children: [u32; MAX_SYMBOLS],
}

#[derive(Clone, Copy, Default)]
pub struct Item {
    pub bits: Bits,
    pub category: CategoryId,
    pub word: WordId,
    pub start: u32,
    pub end: u32,
    pub score: f32,
    pub depth: u32,
}

impl Item {
    #[inline]
    pub fn fits(&self, symbol: &Symbol) -> bool {
        symbol.tests.is_empty() || symbol.tests.iter().all(|test| self.passes(test))
    }

    #[inline]
    pub fn passes(&self, test: &Test) -> bool {
        match test {
            Test::Feature { values, holds, .. } => self.bits.has(*values) == *holds,
            Test::Word { words, holds } => words.binary_search(&self.word).is_ok() == *holds,
            Test::Longer { than, holds } => (self.end - self.start > *than) == *holds,
        }
    }
}

/// An item with its analyses, best first.
#[derive(Clone, Copy)]
pub struct Packed {
    pub item: Item,
    pub ways: [Way; MAX_WAYS],
}

/// Adds an analysis to the unfinished items of a span.
pub fn pack(cell: &mut Vec<Packed>, item: Item, way: Way, rivals: f32) {
    let is_alike = |other: &&mut Packed| {
        (other.item.category, other.item.word) == (item.category, item.word)
            && other.item.bits == item.bits
    };
    let Some(packed) = cell.iter_mut().find(is_alike) else {
        let mut ways = [Way::default(); MAX_WAYS];
        ways[0] = way;
        return cell.push(Packed { item, ways });
    };
    let place =
        packed.ways.iter().position(|old| old.origin == Origin::None || old.score < way.score);
    let Some(place) = place.filter(|_| way.score > packed.item.score - rivals) else { return };
    packed.ways[place..].rotate_right(1);
    packed.ways[place] = way;
    packed.item.score = packed.ways[0].score;
    packed.item.depth = packed.item.depth.max(item.depth);
    for old in packed.ways[1..].iter_mut().filter(|old| old.score <= packed.item.score - rivals) {
        old.origin = Origin::None;
    }
}

/// The finished items, and buffers that are kept between sentences.
#[derive(Default)]
pub struct Items {
    pub all: Vec<Item>,
    pub ways: Vec<[Way; MAX_WAYS]>,
    /// Every item's id, by end and then by category.
    pub sorted: Vec<u32>,
    /// For each end and category, where its ids start in `sorted`.
    pub offsets: Vec<u32>,
    /// By start: the unfinished items that end where the parser has come to.
    pub open: Vec<Vec<Packed>>,
}

impl Items {
    pub fn ending(&self, end: u32, category: CategoryId, categories: usize) -> Range<usize> {
        let at = end as usize * categories + usize::from(category);
        self.offsets[at] as usize..self.offsets[at + 1] as usize
    }

    /// Whether a rule's children meet a condition. `beside` answers for the words around them.
    #[inline]
    pub fn meet(
        &self,
        children: &[u32],
        condition: &Condition,
        beside: &super::leaves::Neighbours,
    ) -> bool {
        let child = |at: usize| &self.all[children[at] as usize];
        match condition {
            Condition::Child(at, test) => child(*at).passes(test),
            Condition::Agree { children: [a, b], feature, holds } => {
                child(*a).bits.has(child(*b).bits.get(*feature)) == *holds
            }
            Condition::Repeats { children: [a, b], holds } => {
                beside.repeats(child(*a), child(*b)) == *holds
            }
            Condition::Beside { is_after, words, edge, holds } => {
                let gap = if *is_after { child(children.len() - 1).end } else { child(0).start };
                beside.has(gap, *is_after, words, *edge) == *holds
            }
            Condition::Settled(holds) | Condition::Absent(holds) => *holds,
        }
    }
}
