//! Views of the host's nodes. They are pointers, and cost nothing to copy.

use crate::Span;
use weiyi_abi as abi;

/// A node of the chart.
#[derive(Clone, Copy, Debug)]
pub struct Node<'s>(pub(crate) &'s abi::Node<'s>);

/// A word or phrase of a target tree.
#[derive(Clone, Copy, Debug)]
pub struct Target<'s>(pub(crate) &'s abi::Node<'s>);

/// A sequence of [`Node`]s or [`Target`]s.
pub trait Nodes<T>: ExactSizeIterator<Item = T> + DoubleEndedIterator + Clone {}

impl<T, I: ExactSizeIterator<Item = T> + DoubleEndedIterator + Clone> Nodes<T> for I {}

macro_rules! shared_accessors {
    ($view:ident) => {
        impl<'s> $view<'s> {
            /// Distinguishes it from the sentence's other nodes of this type. Ids count from 0.
            #[inline]
            pub fn id(self) -> usize {
                self.0.id as usize
            }

            /// The source sections that it stands for.
            #[inline]
            pub fn span(self) -> Span {
                self.0.span
            }

            /// Its category, such as a part of speech.
            #[inline]
            pub fn label(self) -> &'s str {
                self.0.label.as_str()
            }

            /// The name of the pipeline step that made it.
            #[inline]
            pub fn engine(self) -> &'s str {
                self.0.engine.as_str()
            }

            /// Its children, in order.
            #[inline]
            pub fn children(self) -> impl Nodes<$view<'s>> {
                self.0.children.as_slice().iter().map(|&child| $view(child))
            }

            /// The value of a feature.
            #[inline]
            pub fn feature(self, key: &str) -> Option<&'s str> {
                self.0.feature(key)
            }

            /// All its features, as keys and values.
            pub fn features(self) -> impl Iterator<Item = (&'s str, &'s str)> {
                self.0.features.as_slice().iter().map(|f| (f.key.as_str(), f.value.as_str()))
            }

            /// Its own scores by name, before weighting.
            pub fn scores(self) -> impl Iterator<Item = (&'s str, f64)> {
                self.0.scores.as_slice().iter().map(|score| (score.name.as_str(), score.value))
            }

            /// The weighted sum of the scores of its whole tree. Higher is better.
            #[inline]
            pub fn total(self) -> f64 {
                self.0.total
            }
        }
    };
}

shared_accessors!(Node);
shared_accessors!(Target);

impl<'s> Node<'s> {
    /// The original text that it covers.
    #[inline]
    pub fn text(self) -> &'s str {
        self.0.text.as_str()
    }
}

impl<'s> Target<'s> {
    /// A word's text. Empty for a phrase, and for a source word that is left unsaid.
    #[inline]
    pub fn text(self) -> &'s str {
        self.0.text.as_str()
    }

    /// The source node that it translates, if it is the root of a candidate translation.
    pub fn source(self) -> Option<Node<'s>> {
        self.0.history().find_map(|node| node.source).map(Node)
    }

    /// It as it was first made, before any edit.
    pub fn original(self) -> Target<'s> {
        self.0.history().last().map_or(self, Target)
    }

    /// Its leaves, in order.
    pub fn words(self) -> Vec<Target<'s>> {
        let mut words = Vec::new();
        self.0.each_leaf(&mut |word| words.push(Target(word)));
        words
    }
}
