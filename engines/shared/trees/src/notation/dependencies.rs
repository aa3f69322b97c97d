//! Turns dependencies into phrases.

use super::{Flaw, JOINED, MAX_DEPTH};
use crate::tree::{Tree, TreeBuilder};
use std::ops::Range;

pub struct Dependent<'a> {
    pub word: &'a str,
    pub tag: &'a str,
    /// Its head's position.
    pub head: Option<usize>,
    pub relation: &'a str,
}

/// A head takes its dependents in these rounds, and each round makes a phrase. One flat phrase
/// would leave no node for a predicate, or for what a preposition governs.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Layer {
    Core,
    Subject,
    Conjunct,
    Case,
    Mark,
    Edge,
}

/// A head with the words that it has taken.
#[derive(Clone)]
struct Block {
    head: usize,
    node: usize,
    words: Range<usize>,
}

/// A head takes the descendants that adjoin it. Where arcs cross, one that it cannot reach is thus
/// left to a higher head.
pub fn phrases(words: &[Dependent]) -> Result<Tree, Flaw> {
    let order = Order::of(words)?;
    let mut builder = Tree::builder();
    // The widest block so far that has each word at one of its ends.
    let mut blocks: Vec<Option<Block>> = vec![None; words.len()];
    for &head in order.heads_first.iter().rev() {
        let descendant =
            |at: usize| blocks.get(at)?.as_ref().filter(|it| order.rules(head, it.head));
        let (mut span, mut sides) = (head..head + 1, [Vec::new(), Vec::new()]);
        while let Some(block) = span.start.checked_sub(1).and_then(descendant) {
            span.start = block.words.start;
            sides[0].push(block);
        }
        while let Some(block) = descendant(span.end) {
            span.end = block.words.end;
            sides[1].push(block);
        }
        let node = project(&words[head], sides.map(|side| layered(&side, words)), &mut builder);
        for end in [span.start, span.end - 1] {
            blocks[end] = Some(Block { head, node, words: span.clone() });
        }
    }
    let tops = std::iter::successors(blocks[0].as_ref(), |top| blocks.get(top.words.end)?.as_ref());
    let tops: Vec<_> = tops.map(|top| top.node).collect();
    if tops.len() > 1 {
        builder.phrase(JOINED, &tops);
    }
    let tree = builder.finish();
    if tree.heights()[tree.root()] >= MAX_DEPTH { Err(Flaw::too_deep()) } else { Ok(tree) }
}

/// The nodes on one side of a head, from the inside out. None comes before one that is nearer.
fn layered(side: &[&Block], words: &[Dependent]) -> Vec<(Layer, usize)> {
    let mut reached = Layer::Core;
    let place = |(at, block): (usize, &&Block)| {
        reached = reached.max(match words[block.head].relation {
            "nsubj" | "nsubjpass" | "csubj" | "csubjpass" => Layer::Subject,
            "conj" | "parataxis" => Layer::Conjunct,
            "case" => Layer::Case,
            "mark" => Layer::Mark,
            "cc" | "punct" if at + 1 == side.len() => Layer::Edge,
            _ => Layer::Core,
        });
        (reached, block.node)
    };
    side.iter().enumerate().map(place).collect()
}

fn project(head: &Dependent, sides: [Vec<(Layer, usize)>; 2], builder: &mut TreeBuilder) -> usize {
    use Layer::*;
    let mut node = builder.leaf(head.tag, head.word);
    let mut label = match head.tag {
        "NOUN" | "PROPN" | "PRON" => "NP",
        "VERB" | "AUX" => "VP",
        "ADJ" => "ADJP",
        "ADV" => "ADVP",
        "ADP" => "PP",
        "NUM" => "QP",
        _ => "XP",
    };
    for layer in [Core, Subject, Conjunct, Case, Mark, Edge] {
        let [left, right] =
            sides.each_ref().map(|side| side.iter().filter(|it| it.0 == layer).map(|it| it.1));
        let children: Vec<_> = left.rev().chain([node]).chain(right).collect();
        if children.len() > 1 {
            label = match layer {
                Subject => "S",
                Case => "PP",
                Mark => "SBAR",
                Core | Conjunct | Edge => label,
            };
            node = builder.phrase(label, &children);
        }
    }
    node
}

/// The words in pre-order, where a word's descendants come right after it.
struct Order {
    heads_first: Vec<usize>,
    /// The places of each word and its descendants.
    places: Vec<Range<usize>>,
}

impl Order {
    fn of(words: &[Dependent]) -> Result<Self, Flaw> {
        let (mut dependents, mut pending) = (vec![Vec::new(); words.len()], Vec::new());
        for (at, word) in words.iter().enumerate() {
            let list = word.head.map_or(Some(&mut pending), |head| dependents.get_mut(head));
            let outside = || {
                Flaw(format!(
                    "the head of word {} is outside this sentence; correct its seventh column",
                    at + 1
                ))
            };
            list.ok_or_else(outside)?.push(at);
        }
        let mut order = Order { heads_first: Vec::new(), places: vec![0..0; words.len()] };
        while let Some(at) = pending.pop() {
            order.places[at] = order.heads_first.len()..order.heads_first.len() + 1;
            order.heads_first.push(at);
            pending.extend(&dependents[at]);
        }
        if let Some(at) = order.places.iter().position(Range::is_empty) {
            let cure = "correct the seventh column, where the root has 0";
            return Err(Flaw(format!("the heads of word {} lead in a circle; {cure}", at + 1)));
        }
        for &at in order.heads_first.iter().rev() {
            if let Some(head) = words[at].head {
                order.places[head].end = order.places[head].end.max(order.places[at].end);
            }
        }
        Ok(order)
    }

    fn rules(&self, head: usize, word: usize) -> bool {
        self.places[head].contains(&self.places[word].start)
    }
}
