//! The subtrees of a source tree that may be a template's source side, and their hashes.
//!
//! A parse has chains of nodes with one child, such as `NP(NB(N(书)))`. A fragment has one node of
//! each: in a learned template, the top for a slot and else the bottom; in a written one, any.

use crate::notation::{Kind, Part};
use crate::wording::is_verb;
use weiyi_tokens::Key;
use weiyi_trees::Tree;

/// A node of a fragment, which lists them in pre-order.
#[derive(Clone, Copy, Debug)]
pub struct Step {
    pub node: usize,
    pub is_slot: bool,
}

/// A fragment, or the start of one.
#[derive(Clone, Copy)]
pub struct Fragment<'a> {
    pub tree: &'a Tree,
    pub steps: &'a [Step],
    pub hash: u64,
    /// How many nodes it must still take.
    pub pending: usize,
    /// Whether it has the nodes of each chain that a learned template would.
    pub is_usual: bool,
}

impl<'a> Fragment<'a> {
    pub fn root(&self) -> usize {
        self.steps[0].node
    }

    pub fn slots(&self) -> impl Iterator<Item = usize> + use<'a> {
        self.steps.iter().filter(|step| step.is_slot).map(|step| step.node)
    }

    /// The leaves that it spells out.
    pub fn words(&self) -> impl Iterator<Item = &'a weiyi_trees::Node> + Clone + use<'a> {
        let tree = self.tree;
        let nodes = self.steps.iter().filter(|step| !step.is_slot);
        nodes.map(move |step| &tree.nodes()[step.node]).filter(|node| node.word.is_some())
    }

    pub fn has_verb(&self) -> bool {
        self.words().any(|word| is_verb(&word.label))
    }

    /// Its words, apart by spaces.
    pub fn text(&self) -> String {
        self.words().filter_map(|own| own.word.as_deref()).collect::<Vec<_>>().join(" ")
    }

    pub fn parts(&self) -> Vec<Part<'a>> {
        let mut numbers = 1..;
        let part = |step: &Step| {
            part(self.tree, step.node, step.is_slot.then(|| numbers.next()).flatten())
        };
        self.steps.iter().map(part).collect()
    }
}

fn part(tree: &Tree, node: usize, slot: Option<u32>) -> Part<'_> {
    let node = &tree.nodes()[node];
    let word = || node.word.as_deref().map(|word| Kind::Word(word.into()));
    let kind = slot.map(Kind::Slot).or_else(word).unwrap_or(Kind::Phrase(node.children.len()));
    Part::new(&node.label, kind)
}

/// Case, script and the numbers of slots do not count.
fn hash_of(part: &Part) -> u64 {
    let label = part.label.bytes().map(|byte| byte.to_ascii_lowercase().into()).fold(0, extended);
    extended(
        label,
        match &part.kind {
            Kind::Slot(_) => 0,
            Kind::Phrase(children) => *children as u64,
            Kind::Word(word) => Key::hash(&Key::of(word).text),
        },
    )
}

fn extended(hash: u64, part: u64) -> u64 {
    let product =
        u128::from(hash ^ 0x243F_6A88_85A3_08D3) * u128::from(part ^ 0x1319_8A2E_0370_7344);
    (product as u64 ^ (product >> 64) as u64).wrapping_add(part)
}

/// The hash of each start of a source side. The last is that of the whole.
pub fn hashes(source: &[Part]) -> impl Iterator<Item = u64> {
    source.iter().scan(0, |hash, part| {
        *hash = extended(*hash, hash_of(part));
        Some(*hash)
    })
}

/// Lists the fragments of one tree.
pub struct Walker<'a> {
    tree: &'a Tree,
    /// By node: as itself, and as a slot.
    hashes: Vec<[u64; 2]>,
    steps: Vec<Step>,
    pending: Vec<usize>,
}

impl<'a> Walker<'a> {
    pub fn new(tree: &'a Tree) -> Self {
        let both = |node| [None, Some(1)].map(|slot| hash_of(&part(tree, node, slot)));
        let hashes = (0..tree.nodes().len()).map(both).collect();
        Walker { tree, hashes, steps: Vec::new(), pending: Vec::new() }
    }

    /// Shows `visit` each start of a fragment at `root`, and goes on from those that it accepts.
    pub fn walk(&mut self, root: usize, visit: &mut impl FnMut(Fragment) -> bool) {
        self.take(Step { node: root, is_slot: false }, 0, true, visit);
    }

    fn take(
        &mut self,
        step: Step,
        hash: u64,
        is_usual: bool,
        visit: &mut impl FnMut(Fragment) -> bool,
    ) {
        let (tree, before) = (self.tree, self.pending.len());
        let hash = extended(hash, self.hashes[step.node][usize::from(step.is_slot)]);
        self.steps.push(step);
        if !step.is_slot {
            self.pending.extend(tree.nodes()[step.node].children.iter().rev());
        }
        if visit(Fragment { tree, steps: &self.steps, hash, pending: self.pending.len(), is_usual })
            && let Some(top) = self.pending.pop()
        {
            let is_in_chain = self.steps.len() == 1 && self.pending.is_empty();
            for node in chain(tree, top) {
                let is_bottom = tree.nodes()[node].children.len() != 1;
                let is_usual_slot = if is_in_chain { is_bottom } else { node == top };
                self.take(Step { node, is_slot: true }, hash, is_usual && is_usual_slot, visit);
                self.take(Step { node, is_slot: false }, hash, is_usual && is_bottom, visit);
            }
            self.pending.push(top);
        }
        self.pending.truncate(before);
        self.steps.pop();
    }
}

/// A node, and each only child below it.
pub fn chain(tree: &Tree, top: usize) -> impl Iterator<Item = usize> {
    std::iter::successors(Some(top), |&node| match tree.nodes()[node].children[..] {
        [only] => Some(only),
        _ => None,
    })
}
