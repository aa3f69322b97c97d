//! What every kind of engine can read.

use crate::{Node, Nodes, Result, Section, Span, Target};
use std::any::Any;
use std::cell::RefCell;
use std::ops::{Deref, DerefMut};
use weiyi_abi as abi;
use weiyi_support::extension::Extension;

/// The buffers that a worker keeps from one call to the next.
pub(crate) type Shelf = RefCell<Vec<Box<dyn Any + Send>>>;

/// One sentence's chart, read in place, as it stood when the call began.
#[derive(Clone, Copy)]
pub struct Chart<'s> {
    pub(crate) task: &'s abi::Task<'s>,
    pub(crate) host: &'s dyn abi::ChartHost,
    pub(crate) shelf: &'s Shelf,
}

impl<'s> Chart<'s> {
    /// The sentence's sections. There is at least one.
    #[inline]
    pub fn sections(&self) -> &'s [Section] {
        self.task.chart.sections.as_slice()
    }

    /// The span of the whole sentence.
    #[inline]
    pub fn span(&self) -> Span {
        self.task.chart.span()
    }

    /// The original text of some sections, with any white space between them.
    #[inline]
    pub fn text(&self, span: impl Into<Span>) -> &'s str {
        self.task.chart.text_of(span.into())
    }

    /// The text of one section; empty past the end of the sentence.
    #[inline]
    pub fn section_text(&self, section: usize) -> &'s str {
        self.sections().get(section).map_or("", |s| &self.task.chart.text.as_str()[s.bytes()])
    }

    /// The white space between a section and the one before it.
    #[inline]
    pub fn gap_before(&self, section: usize) -> &'s str {
        match self.sections().get(section.wrapping_sub(1)..) {
            Some([before, this, ..]) => {
                &self.task.chart.text.as_str()[before.end as usize..this.start as usize]
            }
            _ => "",
        }
    }

    /// Each section in turn: the white space before it, and its text.
    #[inline]
    pub fn spaced_sections(&self) -> impl Iterator<Item = (&'s str, &'s str)> + use<'s> {
        let chart = *self;
        (0..self.sections().len()).map(move |at| (chart.gap_before(at), chart.section_text(at)))
    }

    /// Every node, by start, then end, then age.
    #[inline]
    pub fn nodes(&self) -> impl Nodes<Node<'s>> + use<'s> {
        view(self.task.chart.nodes.as_slice())
    }

    /// The nodes that start at a section, shortest first.
    #[inline]
    pub fn starting_at(&self, section: usize) -> impl Nodes<Node<'s>> + use<'s> {
        view(self.task.chart.starting_at(section))
    }

    /// The nodes with exactly this span, oldest first.
    #[inline]
    pub fn spanning(&self, span: Span) -> impl Nodes<Node<'s>> + use<'s> {
        view(self.task.chart.spanning(span))
    }

    /// A fact about the whole sentence; see [`keys`](crate::keys).
    pub fn feature(&self, key: &str) -> Option<&'s str> {
        abi::find_feature(self.task.chart.features, key)
    }

    /// The pipeline's weight for one of this engine's scores, for engines that search.
    pub fn weight(&self, score: &str) -> f64 {
        abi::find_weight(&self.task.weights, score)
    }

    /// How many of a transferrer's candidates the host will keep; offering more is harmless. In
    /// analysis, how many translations of the sentence it will ask for.
    #[inline]
    pub fn wanted(&self) -> usize {
        self.task.wanted as usize
    }

    /// Calls one of the host's extensions that concern this sentence. `None` if it is not offered.
    pub fn call<X: Extension>(&self, request: &X::Request) -> Result<Option<X::Reply>> {
        X::call(request, |id, bytes| abi::from_reply(self.host.extension(id.into(), bytes.into())))
            .map_err(anyhow::Error::msg)
    }

    /// Up to `limit` finished translations of any node, best first. The host remembers them, and a
    /// longer list starts with a shorter one. A node that cuts a protected span has none.
    /// They have been through the generators that the pipeline lists in the step's `finish`.
    #[inline]
    pub fn translations(&self, node: Node<'s>, limit: usize) -> impl Nodes<Target<'s>> + use<'s> {
        let limit = u32::try_from(limit).unwrap_or(u32::MAX);
        self.host.translations(node.0.id, limit).as_slice().iter().map(|&target| Target(target))
    }

    /// Has `forward` do this task through the bare ABI, as a proxy for another process must. A
    /// generator gets back the target node that it returns.
    pub fn forward<E>(
        &self,
        forward: impl FnOnce(
            &'s abi::Task<'s>,
            &'s dyn abi::ChartHost,
        ) -> Result<Option<&'s abi::Node<'s>>, E>,
    ) -> Result<Option<Target<'s>>, E> {
        forward(self.task, self.host).map(|root| root.map(Target))
    }

    /// A value that is kept between calls, so that its memory can be reused. It holds whatever an
    /// earlier call left, which must not affect the result.
    pub fn scratch<T: Default + Send + 'static>(&self) -> Scratch<'s, T> {
        let mut shelf = self.shelf.borrow_mut();
        let kept = shelf.iter().position(|item| item.is::<T>());
        let value = kept.and_then(|at| shelf.swap_remove(at).downcast().ok()).unwrap_or_default();
        Scratch { value: Some(value), shelf: self.shelf }
    }
}

#[inline]
fn view<'s>(nodes: &'s [&'s abi::Node<'s>]) -> impl Nodes<Node<'s>> {
    nodes.iter().map(|&node| Node(node))
}

/// A reusable value on loan from [`Chart::scratch`].
pub struct Scratch<'s, T: Send + 'static> {
    /// `None` only while it is dropped.
    value: Option<Box<T>>,
    shelf: &'s Shelf,
}

impl<T: Send> Deref for Scratch<'_, T> {
    type Target = T;

    fn deref(&self) -> &T {
        self.value.as_ref().expect("present until dropped")
    }
}

impl<T: Send> DerefMut for Scratch<'_, T> {
    fn deref_mut(&mut self) -> &mut T {
        self.value.as_mut().expect("present until dropped")
    }
}

impl<T: Send> Drop for Scratch<'_, T> {
    fn drop(&mut self) {
        if let Some(value) = self.value.take() {
            self.shelf.borrow_mut().push(value);
        }
    }
}
