//! A tree in one array, and its builder.

use std::mem;
use std::ops::Range;

/// A phrase, or a tagged word.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Node {
    /// The phrase's category, or the word's tag.
    pub label: String,
    /// The word of a leaf.
    pub word: Option<String>,
    /// The ids of its children, from left to right.
    pub children: Vec<usize>,
    /// The id of its parent, unless it is the root.
    pub parent: Option<usize>,
    /// The positions of the words below it.
    pub words: Range<usize>,
}

/// A phrase-structure tree of at least one word. A node's id is its place in post-order.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tree {
    nodes: Vec<Node>,
    leaves: Vec<usize>,
}

/// A step of a walk from left to right.
pub(crate) enum Step {
    Enter(usize),
    Leave(usize),
}

impl Tree {
    /// Starts a tree.
    pub fn builder() -> TreeBuilder {
        TreeBuilder::default()
    }

    /// The nodes by id, so children come before their parent.
    pub fn nodes(&self) -> &[Node] {
        &self.nodes
    }

    /// The id of the root, which is the last.
    pub fn root(&self) -> usize {
        self.nodes.len() - 1
    }

    /// The id of the leaf at each word position.
    pub fn leaves(&self) -> &[usize] {
        &self.leaves
    }

    /// The words below a node.
    pub fn words(&self, node: usize) -> impl Iterator<Item = &str> {
        let leaves = &self.leaves[self.nodes[node].words.clone()];
        leaves.iter().filter_map(|&leaf| self.nodes[leaf].word.as_deref())
    }

    /// The words below a node, with a separator between them.
    pub fn text(&self, node: usize, separator: &str) -> String {
        self.words(node).collect::<Vec<_>>().join(separator)
    }

    /// How far each node is above its deepest word.
    pub(crate) fn heights(&self) -> Vec<usize> {
        let mut heights = Vec::with_capacity(self.nodes.len());
        for node in &self.nodes {
            heights.push(node.children.iter().map(|&child| heights[child] + 1).max().unwrap_or(0));
        }
        heights
    }

    pub(crate) fn walk(&self) -> impl Iterator<Item = Step> {
        let mut pending = vec![Step::Enter(self.root())];
        std::iter::from_fn(move || {
            let step = pending.pop()?;
            if let Step::Enter(id) = step {
                pending.push(Step::Leave(id));
                pending.extend(self.nodes[id].children.iter().rev().copied().map(Step::Enter));
            }
            Some(step)
        })
    }
}

/// Builds a tree from its leaves up. If the nodes are made in post-order, they keep their ids.
#[derive(Debug, Default)]
pub struct TreeBuilder {
    nodes: Vec<Node>,
}

impl TreeBuilder {
    /// Adds a tagged word.
    pub fn leaf(&mut self, label: impl Into<String>, word: impl Into<String>) -> usize {
        self.nodes.push(Node { label: label.into(), word: Some(word.into()), ..Node::default() });
        self.nodes.len() - 1
    }

    /// Adds a phrase.
    ///
    /// # Panics
    ///
    /// If it has no children, or one of them has a parent already.
    pub fn phrase(&mut self, label: impl Into<String>, children: &[usize]) -> usize {
        assert!(!children.is_empty(), "a phrase needs children");
        let id = self.nodes.len();
        for &child in children {
            assert!(self.nodes[child].parent.replace(id).is_none(), "a node has one parent");
        }
        let children = children.to_vec();
        self.nodes.push(Node { label: label.into(), children, ..Node::default() });
        id
    }

    /// The tree below the node that was added last.
    ///
    /// # Panics
    ///
    /// If no node was added.
    pub fn finish(mut self) -> Tree {
        assert!(!self.nodes.is_empty(), "a tree needs a word");
        // A walk that takes parents first and children from the right is post-order, reversed.
        let (mut order, mut pending) = (Vec::new(), vec![self.nodes.len() - 1]);
        while let Some(old) = pending.pop() {
            order.push(old);
            pending.extend(&self.nodes[old].children);
        }
        let mut ids = vec![0; self.nodes.len()];
        let mut tree = Tree { nodes: Vec::with_capacity(order.len()), leaves: Vec::new() };
        for (id, old) in order.into_iter().rev().enumerate() {
            ids[old] = id;
            let mut node = mem::take(&mut self.nodes[old]);
            for child in &mut node.children {
                *child = ids[*child];
                tree.nodes[*child].parent = Some(id);
            }
            let start = match node.children.first() {
                Some(&first) => tree.nodes[first].words.start,
                None => {
                    tree.leaves.push(id);
                    tree.leaves.len() - 1
                }
            };
            node.words = start..tree.leaves.len();
            tree.nodes.push(node);
        }
        tree
    }
}
