//! What each kind of engine is handed: the [`Chart`], and the changes that its kind may make.

use crate::{Chart, Node, NodeBuilder, Result, Span, Target, TargetBuilder};
use std::borrow::Borrow;
use std::ops::Deref;
use weiyi_abi::Place;

/// A recognizer's work on one sentence.
pub struct Recognition<'s> {
    pub(crate) chart: Chart<'s>,
}

impl<'s> Recognition<'s> {
    /// Describes a node over some sections.
    #[inline]
    pub fn node<'a>(&self, span: impl Into<Span>, label: &'a str) -> NodeBuilder<'a> {
        NodeBuilder::new(span.into(), label)
    }

    /// Adds a node. It can be a child or be translated at once, and shows in the chart from the
    /// next step on. Its children must lie within it, in order.
    #[inline]
    pub fn add<'a>(&self, node: impl Borrow<NodeBuilder<'a>>) -> Result<Node<'s>> {
        node.borrow().send(&self.chart)
    }
}

/// A selector's work on one sentence.
pub struct Selection<'s> {
    pub(crate) chart: Chart<'s>,
}

impl<'s> Selection<'s> {
    /// Takes a node off the chart when the call ends. It remains the child of its parents.
    #[inline]
    pub fn prune(&self, node: Node<'s>) {
        self.chart.host.prune(node.0.id);
    }
}

/// A transferrer's work on one node.
pub struct Transfer<'s> {
    pub(crate) chart: Chart<'s>,
    pub(crate) node: Node<'s>,
}

impl<'s> Transfer<'s> {
    /// The node to translate.
    #[inline]
    pub fn node(&self) -> Node<'s> {
        self.node
    }

    /// Describes a word with the node's span and label. Empty text leaves the node unsaid.
    #[inline]
    pub fn word<'a>(&self, text: &'a str) -> TargetBuilder<'a>
    where
        's: 'a,
    {
        TargetBuilder::new(self.node.span(), self.node.label(), text)
    }

    /// Describes a phrase with the node's span and label.
    #[inline]
    pub fn phrase(&self, children: impl IntoIterator<Item = Target<'s>>) -> TargetBuilder<'s> {
        let mut phrase = self.word("");
        phrase.children(children);
        phrase
    }

    /// Describes a copy of a word or phrase, which keeps its origin and engine, and has no scores.
    pub fn revise<'a>(&self, target: Target<'a>) -> TargetBuilder<'a> {
        TargetBuilder::revising(target)
    }

    /// Makes a part of a candidate.
    #[inline]
    pub fn add<'a>(&self, part: impl Borrow<TargetBuilder<'a>>) -> Result<Target<'s>> {
        part.borrow().send(&self.chart, Place::Target)
    }

    /// Offers a candidate translation of the whole node.
    #[inline]
    pub fn offer<'a>(&self, candidate: impl Borrow<TargetBuilder<'a>>) -> Result<()> {
        candidate.borrow().send(&self.chart, Place::Candidate).map(drop)
    }
}

/// A generator's work on one target tree. Its scores do not count: the choice is already made.
pub struct Generation<'s> {
    pub(crate) chart: Chart<'s>,
    pub(crate) tree: Target<'s>,
}

impl<'s> Generation<'s> {
    /// The tree to rewrite.
    pub fn tree(&self) -> Target<'s> {
        self.tree
    }

    /// Describes a new word, which comes from the sections `origin`.
    pub fn word<'a>(&self, text: &'a str, origin: Span) -> TargetBuilder<'a> {
        TargetBuilder::new(origin, "", text)
    }

    /// Describes an edited copy of a word or phrase, which keeps its origin and engine.
    pub fn revise<'a>(&self, target: Target<'a>) -> TargetBuilder<'a> {
        TargetBuilder::revising(target)
    }

    /// Makes a node.
    pub fn add<'a>(&self, node: impl Borrow<TargetBuilder<'a>>) -> Result<Target<'s>> {
        node.borrow().send(&self.chart, Place::Target)
    }

    /// The tree with each word, in order, replaced by what `rewrite` returns for it.
    pub fn map_words(
        &self,
        mut rewrite: impl FnMut(Target<'s>) -> Result<Target<'s>>,
    ) -> Result<Target<'s>> {
        self.map_words_of(self.tree, &mut rewrite)
    }

    /// The same for any tree.
    pub fn map_words_of(
        &self,
        tree: Target<'s>,
        rewrite: &mut impl FnMut(Target<'s>) -> Result<Target<'s>>,
    ) -> Result<Target<'s>> {
        if tree.children().len() == 0 {
            return rewrite(tree);
        }
        let children: Vec<_> = tree
            .children()
            .map(|child| self.map_words_of(child, rewrite))
            .collect::<Result<_>>()?;
        if children.iter().zip(tree.children()).all(|(new, old)| new.id() == old.id()) {
            return Ok(tree);
        }
        self.add(self.revise(tree).children(children))
    }
}

macro_rules! reads_the_chart {
    ($($work:ident),*) => {$(
        impl<'s> Deref for $work<'s> {
            type Target = Chart<'s>;

            #[inline]
            fn deref(&self) -> &Chart<'s> {
                &self.chart
            }
        }
    )*};
}

reads_the_chart!(Recognition, Selection, Transfer, Generation);
