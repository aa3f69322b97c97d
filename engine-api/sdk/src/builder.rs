//! Describes new nodes. Builders borrow their strings and seldom allocate. Their setters work in
//! place, as those of `Command` do: moving a builder would cost more than crossing the ABI.

use crate::{Chart, Node, Result, Span, Target};
use smallvec::SmallVec;
use weiyi_abi as abi;

#[derive(Clone)]
struct Parts<'a> {
    span: Span,
    label: &'a str,
    text: &'a str,
    children: SmallVec<[u32; 4]>,
    features: SmallVec<[abi::Feature<'a>; 2]>,
    scores: SmallVec<[abi::Score<'a>; 2]>,
    revises: u32,
}

impl<'a> Parts<'a> {
    #[inline]
    fn new(span: Span, label: &'a str, text: &'a str) -> Self {
        Parts {
            span,
            label,
            text,
            children: SmallVec::new(),
            features: SmallVec::new(),
            scores: SmallVec::new(),
            revises: abi::NO_NODE,
        }
    }

    #[inline]
    fn send<'s>(&self, chart: &Chart<'s>, place: abi::Place) -> Result<&'s abi::Node<'s>> {
        let draft = abi::Draft {
            span: self.span,
            label: self.label.into(),
            text: self.text.into(),
            children: self.children.as_slice().into(),
            features: self.features.as_slice().into(),
            scores: self.scores.as_slice().into(),
            revises: self.revises,
        };
        chart.host.add(place, &draft).into_result().map_err(anyhow::Error::msg)
    }
}

/// A source node to be, from [`Recognition::node`](crate::Recognition::node).
#[derive(Clone)]
#[must_use = "pass it to `add`"]
pub struct NodeBuilder<'a>(Parts<'a>);

/// A target node to be, from [`Transfer`](crate::Transfer) or [`Generation`](crate::Generation).
#[derive(Clone)]
#[must_use = "pass it to `offer` or `add`"]
pub struct TargetBuilder<'a>(Parts<'a>);

macro_rules! shared_setters {
    ($builder:ident, $child:ident) => {
        impl<'a> $builder<'a> {
            /// Sets its children. Their scores count towards its total.
            #[inline]
            pub fn children<'s>(
                &mut self,
                children: impl IntoIterator<Item = $child<'s>>,
            ) -> &mut Self {
                self.0.children = children.into_iter().map(|child| child.0.id).collect();
                self
            }

            /// Sets a feature, replacing any with the same key.
            #[inline]
            pub fn feature(&mut self, key: &'a str, value: &'a str) -> &mut Self {
                match self.0.features.iter_mut().find(|feature| feature.key.as_str() == key) {
                    Some(feature) => feature.value = value.into(),
                    None => {
                        self.0.features.push(abi::Feature { key: key.into(), value: value.into() })
                    }
                }
                self
            }

            /// Adds a score, usually a log probability. Pipelines weight it by name.
            #[inline]
            pub fn score(&mut self, name: &'a str, value: f64) -> &mut Self {
                self.0.scores.push(abi::Score { name: name.into(), value });
                self
            }
        }
    };
}

shared_setters!(NodeBuilder, Node);
shared_setters!(TargetBuilder, Target);

impl<'a> NodeBuilder<'a> {
    #[inline]
    pub(crate) fn new(span: Span, label: &'a str) -> Self {
        NodeBuilder(Parts::new(span, label, ""))
    }

    #[inline]
    pub(crate) fn send<'s>(&self, chart: &Chart<'s>) -> Result<Node<'s>> {
        self.0.send(chart, abi::Place::Chart).map(Node)
    }
}

impl<'a> TargetBuilder<'a> {
    #[inline]
    pub(crate) fn new(span: Span, label: &'a str, text: &'a str) -> Self {
        TargetBuilder(Parts::new(span, label, text))
    }

    /// A copy of `target` that keeps its origin.
    pub(crate) fn revising(target: Target<'a>) -> Self {
        let mut copy = Self::new(target.span(), target.label(), target.text());
        copy.children(target.children());
        copy.0.features.extend_from_slice(&target.0.features);
        copy.0.revises = target.0.id;
        copy
    }

    /// Sets its label.
    #[inline]
    pub fn label(&mut self, label: &'a str) -> &mut Self {
        self.0.label = label;
        self
    }

    /// Sets a word's text, which may hold spaces but no line break.
    #[inline]
    pub fn text(&mut self, text: &'a str) -> &mut Self {
        self.0.text = text;
        self
    }

    /// Sets the source sections that it comes from.
    #[inline]
    pub fn origin(&mut self, span: impl Into<Span>) -> &mut Self {
        self.0.span = span.into();
        self
    }

    #[inline]
    pub(crate) fn send<'s>(&self, chart: &Chart<'s>, place: abi::Place) -> Result<Target<'s>> {
        self.0.send(chart, place).map(Target)
    }
}
