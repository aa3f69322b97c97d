//! Cuts a template's target side out of a tree.

use crate::notation::{Kind, Part};
use crate::projection::{contains, covering};
use std::ops::Range;
use weiyi_trees::Tree;

/// The label of a slot whose words are no phrase of the tree.
const NO_PHRASE: &str = "X";

/// The root or a slot.
pub struct Place {
    pub words: Range<usize>,
    /// Its node, if the trees were aligned. Otherwise its words may cross the tree's brackets, and
    /// nodes with one child are left out.
    pub node: Option<usize>,
}

struct Cutter<'a, 'c> {
    tree: &'a Tree,
    root: &'c Place,
    slots: &'c [Place],
    text: &'c dyn Fn(usize) -> &'a str,
    parts: Vec<Part<'a>>,
}

/// `text` gives the word at a position.
pub fn cut<'a>(
    tree: &'a Tree,
    root: &Place,
    slots: &[Place],
    text: &dyn Fn(usize) -> &'a str,
) -> Vec<Part<'a>> {
    let mut cutter = Cutter { tree, root, slots, text, parts: Vec::new() };
    cutter.add(root.node.unwrap_or_else(|| covering(tree, &root.words)));
    cutter.parts
}

impl Cutter<'_, '_> {
    /// Says whether anything of the node was added.
    fn add(&mut self, id: usize) -> bool {
        let (node, span) = (&self.tree.nodes()[id], &self.root.words);
        let words = node.words.start.max(span.start)..node.words.end.min(span.end);
        if words.is_empty() {
            return false;
        }
        let is_here =
            |slot: &Place| slot.node.map_or(contains(&slot.words, &words), |own| own == id);
        if let Some((number, slot)) = (1..).zip(self.slots).find(|own| is_here(own.1)) {
            let label = if node.words == slot.words { &node.label } else { NO_PHRASE };
            let is_first = words.start == slot.words.start;
            self.parts.extend(is_first.then(|| Part::new(label, Kind::Slot(number))));
            return is_first;
        }
        if node.word.is_some() {
            self.parts.push(Part::new(&node.label, Kind::Word((self.text)(words.start).into())));
            return true;
        }
        let at = self.parts.len();
        let children = node.children.iter().filter(|&&child| self.add(child)).count();
        if children > usize::from(self.root.node.is_none()) {
            self.parts.insert(at, Part::new(&node.label, Kind::Phrase(children)));
        }
        children > 0
    }
}
