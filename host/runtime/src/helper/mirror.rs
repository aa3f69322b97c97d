//! A child's copy of the host's chart, in the form that a library reads in place.

use abi_stable::std_types::{RSlice, RStr};
use bumpalo::Bump;
use std::collections::HashMap;
use weiyi_abi::{Chart, Class, Draft, Feature, NO_NODE, Node, Place, Score, Section, Span};
use weiyi_chart::index_by_start;
use weiyi_remote::protocol::{self, CLASSES, Entries, HostMessage, Text};
use weiyi_support::extension::TaskFacts;

const SOURCE: usize = 0;
const TARGET: usize = 1;

/// One sentence, as far as the host has sent it.
pub(super) struct Mirror<'s> {
    bump: &'s Bump,
    pub chart: Chart<'s>,
    /// The source and the target nodes, by id.
    sides: [HashMap<u32, &'s Node<'s>>; 2],
    next_ids: [u32; 2],
}

impl<'s> Mirror<'s> {
    pub fn new(bump: &'s Bump) -> Self {
        let (text, sections, nodes, starts, features) = Default::default();
        let chart = Chart { text, sections, nodes, starts, features };
        Mirror { bump, chart, sides: Default::default(), next_ids: [0; 2] }
    }

    /// # Panics
    /// Like [`source`](Self::source), if the host names a node that it has not sent.
    pub fn update(&mut self, message: &HostMessage<'_>) {
        if let Some(sentence) = &message.sentence {
            self.begin(sentence);
        }
        for (side, nodes) in [(SOURCE, &message.nodes), (TARGET, &message.targets)] {
            for node in nodes {
                self.sides[side].insert(node.id, self.received(side, node));
            }
        }
        if let Some(ids) = &message.chart {
            let nodes = self.bump.alloc_slice_fill_iter(ids.iter().map(|&id| self.source(id)));
            self.chart.starts = index_by_start(self.bump, nodes, self.chart.sections.len()).into();
            self.chart.nodes = RSlice::from_slice(nodes);
        }
        self.next_ids = message.facts.as_ref().map_or(self.next_ids, |facts| facts.next_ids);
    }

    pub fn source(&self, id: u32) -> &'s Node<'s> {
        self.sides[SOURCE][&id]
    }

    pub fn target(&self, id: u32) -> &'s Node<'s> {
        self.sides[TARGET][&id]
    }

    /// The node that the host will make of a draft, unless it refuses it, which fails the task.
    /// `None` if the draft names a node that does not exist.
    pub fn predict(
        &mut self,
        place: Place,
        draft: &Draft<'_>,
        own_score: f64,
        source: Option<&'s Node<'s>>,
        facts: &TaskFacts,
    ) -> Option<&'s Node<'s>> {
        let side = if place == Place::Chart { SOURCE } else { TARGET };
        let find = |id: &u32| self.sides[side].get(id).copied();
        let children: Vec<_> = draft.children.iter().map(find).collect::<Option<_>>()?;
        let revises = match draft.revises {
            id if id == NO_NODE || side == SOURCE => None,
            id => Some(find(&id)?),
        };
        let node = self.bump.alloc(Node {
            id: self.next_ids[side],
            step: facts.step,
            engine: self.copy(&facts.name),
            span: draft.span,
            label: self.copy(&draft.label),
            text: self.copy(if side == SOURCE {
                self.chart.text_of(draft.span)
            } else {
                &draft.text
            }),
            total: children.iter().fold(own_score, |total, child| total + child.total),
            children: self.list(children.into_iter()),
            features: self.list(draft.features.iter().map(|f| self.feature(&f.key, &f.value))),
            scores: self.list(
                draft.scores.iter().map(|s| Score { name: self.copy(&s.name), value: s.value }),
            ),
            source,
            revises,
        });
        self.next_ids[side] += 1;
        self.sides[side].insert(node.id, node);
        Some(node)
    }

    fn begin(&mut self, sentence: &protocol::Sentence<'_>) {
        let mut end = 0;
        let parts = sentence.spaces.iter().zip(&sentence.sections).zip(&sentence.classes);
        self.chart.sections = self.list(parts.map(|((space, text), name)| {
            let start = end + space.len() as u32;
            end = start + text.len() as u32;
            let class =
                CLASSES.iter().find(|known| known.1 == name).map_or(Class::Mark, |known| known.0);
            Section { start, end, class }
        }));
        self.chart.text = self.copy(&sentence.text);
        self.chart.features = self.features(&sentence.features);
    }

    fn received(&self, side: usize, node: &protocol::Node<'_>) -> &'s Node<'s> {
        let score =
            |(name, value): &(Text<'_>, f64)| Score { name: self.copy(name), value: *value };
        self.bump.alloc(Node {
            id: node.id,
            step: node.step,
            engine: self.copy(&node.engine),
            span: Span { start: node.span[0], end: node.span[1] },
            label: self.copy(&node.label),
            text: self.copy(&node.text),
            children: self.list(node.children.iter().map(|id| self.sides[side][id])),
            features: self.features(&node.features),
            scores: self.list(node.scores.0.iter().map(score)),
            total: node.total,
            source: node.source.map(|id| self.source(id)),
            revises: node.revises.map(|id| self.target(id)),
        })
    }

    fn features(&self, features: &Entries<'_, Text<'_>>) -> RSlice<'s, Feature<'s>> {
        self.list(features.0.iter().map(|(key, value)| self.feature(key, value)))
    }

    fn feature(&self, key: &str, value: &str) -> Feature<'s> {
        Feature { key: self.copy(key), value: self.copy(value) }
    }

    fn list<T>(&self, items: impl ExactSizeIterator<Item = T>) -> RSlice<'s, T> {
        RSlice::from_slice(self.bump.alloc_slice_fill_iter(items))
    }

    fn copy(&self, text: &str) -> RStr<'s> {
        RStr::from_str(self.bump.alloc_str(text))
    }
}
