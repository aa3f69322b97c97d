//! What engines read in place. The host owns all of it, and none of it moves or changes until the
//! sentence is finished.

use abi_stable::StableAbi;
use abi_stable::std_types::{RSlice, RStr, RString};
use std::ops::Range;

/// The sections `start..end` of a sentence.
#[repr(C)]
#[derive(StableAbi, Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    /// The first section.
    pub start: u32,
    /// One past the last section.
    pub end: u32,
}

impl Span {
    /// The span as indexes into the sentence's sections.
    #[inline]
    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    /// Whether `other` lies within this span.
    #[inline]
    pub fn contains(self, other: Span) -> bool {
        self.start <= other.start && other.end <= self.end
    }

    /// Whether the two spans share a section.
    #[inline]
    pub fn overlaps(self, other: Span) -> bool {
        self.start < other.end && other.start < self.end
    }
}

impl From<Range<usize>> for Span {
    /// Saturates, so that an absurd index is refused and does not wrap to a valid one.
    #[inline]
    fn from(range: Range<usize>) -> Self {
        let narrow = |index: usize| u32::try_from(index).unwrap_or(u32::MAX);
        Span { start: narrow(range.start), end: narrow(range.end) }
    }
}

/// What kind of characters a section holds.
#[repr(u8)]
#[derive(StableAbi, Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    /// One Han character.
    Han,
    /// A run of ASCII or full-width digits.
    Digits,
    /// A run of letters of any script but Han.
    Letters,
    /// One emoji, with its modifiers and joined parts.
    Emoji,
    /// Any other character: punctuation, a symbol, a control.
    Mark,
}

/// The smallest unit of text. White space lies between sections.
#[repr(C)]
#[derive(StableAbi, Clone, Copy, Debug, PartialEq, Eq)]
pub struct Section {
    /// The offset of its first byte in [`Chart::text`].
    pub start: u32,
    /// The offset past its last byte.
    pub end: u32,
    /// What it holds.
    pub class: Class,
}

impl Section {
    /// The section's bytes in the original text.
    #[inline]
    pub fn bytes(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

/// A key/value pair.
#[repr(C)]
#[derive(StableAbi, Clone, Copy, Debug)]
pub struct Feature<'a> {
    /// The key.
    pub key: RStr<'a>,
    /// The value.
    pub value: RStr<'a>,
}

/// The value of `key` among `features`.
#[inline]
pub fn find_feature<'a>(features: RSlice<'a, Feature<'a>>, key: &str) -> Option<&'a str> {
    features.as_slice().iter().find(|f| f.key.as_str() == key).map(|f| f.value.as_str())
}

/// A term of the log-linear model, before weighting. Higher is better.
#[repr(C)]
#[derive(StableAbi, Clone, Copy, Debug)]
pub struct Score<'a> {
    /// The name that the pipeline's weights refer to.
    pub name: RStr<'a>,
    /// A finite value.
    pub value: f64,
}

/// The pipeline's weight for one of an engine's scores.
#[repr(C)]
#[derive(StableAbi, Clone, Debug)]
pub struct Weight {
    /// The score's name.
    pub name: RString,
    /// The factor.
    pub value: f64,
}

/// The weight of the score `name`: 1 unless `weights` has it.
#[inline]
pub fn find_weight(weights: &[Weight], name: &str) -> f64 {
    weights.iter().find(|weight| weight.name == name).map_or(1.0, |weight| weight.value)
}

/// A node of the chart or of a target tree. Trees share their subtrees.
#[repr(C)]
#[derive(StableAbi, Clone, Copy, Debug)]
pub struct Node<'a> {
    /// Counts from 0 in each sentence, separately for source and target nodes.
    pub id: u32,
    /// The position in the pipeline of the step that made it.
    pub step: u32,
    /// The name of that step.
    pub engine: RStr<'a>,
    /// The sections that a source node covers, or that a target node comes from.
    pub span: Span,
    /// A category, such as a part of speech.
    pub label: RStr<'a>,
    /// A source node's original text, or a target word's. Empty for a target phrase.
    pub text: RStr<'a>,
    /// In source order on the chart, in target order in a target tree.
    pub children: RSlice<'a, &'a Node<'a>>,
    /// Key/value pairs, with distinct keys.
    pub features: RSlice<'a, Feature<'a>>,
    /// Its own scores.
    pub scores: RSlice<'a, Score<'a>>,
    /// The weighted sum of the scores of its whole tree.
    pub total: f64,
    /// At the root of a candidate translation: the source node that it translates.
    pub source: Option<&'a Node<'a>>,
    /// The target node that this one is an edited copy of.
    pub revises: Option<&'a Node<'a>>,
}

impl<'a> Node<'a> {
    /// The value of a feature.
    #[inline]
    pub fn feature(&self, key: &str) -> Option<&'a str> {
        find_feature(self.features, key)
    }

    /// This node, then each one that it was edited from, back to the first.
    pub fn history(&self) -> impl Iterator<Item = &Node<'a>> {
        std::iter::successors(Some(self), |node| node.revises)
    }

    /// Calls `visit` on each leaf, left to right.
    pub fn each_leaf(&'a self, visit: &mut impl FnMut(&'a Node<'a>)) {
        if self.children.is_empty() {
            visit(self);
        }
        for child in self.children.as_slice() {
            child.each_leaf(visit);
        }
    }
}

/// One sentence's chart, as it stood when the call began.
#[repr(C)]
#[derive(StableAbi, Clone, Copy, Debug)]
pub struct Chart<'a> {
    /// The text that the sections point into. It may reach beyond the sentence.
    pub text: RStr<'a>,
    /// The sentence. Never empty.
    pub sections: RSlice<'a, Section>,
    /// The nodes that no selector has pruned, by start, then end, then id.
    pub nodes: RSlice<'a, &'a Node<'a>>,
    /// `nodes[starts[i]..starts[i + 1]]` start at section `i`.
    pub starts: RSlice<'a, u32>,
    /// Facts about the sentence as a whole; see [`keys`](crate::keys).
    pub features: RSlice<'a, Feature<'a>>,
}

impl<'a> Chart<'a> {
    /// The span of the whole sentence.
    #[inline]
    pub fn span(&self) -> Span {
        (0..self.sections.len()).into()
    }

    /// Where a span lies in the original text. `None` if it is empty or outside the sentence.
    #[inline]
    pub fn bytes(&self, span: Span) -> Option<Range<usize>> {
        let sections = self.sections.as_slice().get(span.range())?;
        Some(sections.first()?.start as usize..sections.last()?.end as usize)
    }

    /// The original text of a span; empty where [`bytes`](Self::bytes) gives `None`.
    #[inline]
    pub fn text_of(&self, span: Span) -> &'a str {
        self.bytes(span).map_or("", |bytes| &self.text.as_str()[bytes])
    }

    /// The nodes that start at a section, shortest first.
    #[inline]
    pub fn starting_at(&self, section: usize) -> &'a [&'a Node<'a>] {
        match self.starts.as_slice().get(section..) {
            Some(&[from, to, ..]) => &self.nodes.as_slice()[from as usize..to as usize],
            _ => &[],
        }
    }

    /// The nodes with exactly this span, oldest first.
    #[inline]
    pub fn spanning(&self, span: Span) -> &'a [&'a Node<'a>] {
        let nodes = self.starting_at(span.start as usize);
        let from = nodes.partition_point(|node| node.span.end < span.end);
        let to = nodes.partition_point(|node| node.span.end <= span.end);
        &nodes[from..to]
    }
}

/// A node that an engine asks the host to make. The host copies it before the call returns.
#[repr(C)]
#[derive(StableAbi, Clone, Copy, Debug)]
pub struct Draft<'a> {
    /// See [`Node::span`].
    pub span: Span,
    /// See [`Node::label`].
    pub label: RStr<'a>,
    /// A target word's text. Ignored for a source node.
    pub text: RStr<'a>,
    /// The ids of its children, which are on the same side as the node itself.
    pub children: RSlice<'a, u32>,
    /// See [`Node::features`].
    pub features: RSlice<'a, Feature<'a>>,
    /// See [`Node::scores`].
    pub scores: RSlice<'a, Score<'a>>,
    /// The id of the target node that it is an edited copy of, or [`NO_NODE`].
    pub revises: u32,
}

impl<'a> Draft<'a> {
    /// A node with nothing but a span and a label.
    pub fn new(span: Span, label: &'a str) -> Self {
        let (text, children, features, scores) = Default::default();
        Draft { span, label: label.into(), text, children, features, scores, revises: NO_NODE }
    }
}

/// An id that no node has.
pub const NO_NODE: u32 = u32::MAX;
