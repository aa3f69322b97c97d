//! Sends each part of a sentence to a process once.

use crate::protocol::{self, CLASSES, Entries, HostMessage, Text};
use rustc_hash::FxHashSet;
use weiyi_abi::{Chart, Feature, Node};
use weiyi_support::extension::TaskFacts;

/// What one process knows.
#[derive(Default)]
pub struct Sent {
    pub sentence: Option<u64>,
    revision: Option<u32>,
    sources: FxHashSet<u32>,
    targets: FxHashSet<u32>,
}

impl Sent {
    /// A message with whatever the process lacks of the chart, and of these nodes.
    pub fn update<'a>(
        &mut self,
        facts: &TaskFacts,
        chart: &Chart<'a>,
        source: Option<&'a Node<'a>>,
        targets: &[&'a Node<'a>],
    ) -> HostMessage<'a> {
        let mut message = HostMessage::default();
        if self.sentence != Some(facts.sentence) {
            *self = Sent { sentence: Some(facts.sentence), ..Sent::default() };
            message.sentence = Some(sentence(chart));
        }
        let mut sources = Vec::from_iter(source);
        if self.revision.replace(facts.revision) != Some(facts.revision) {
            message.chart = Some(chart.nodes.iter().map(|node| node.id).collect());
            sources.extend(chart.nodes);
        }
        let targets = reachable(targets.to_vec(), |node| self.targets.insert(node.id));
        sources.extend(targets.iter().filter_map(|target| target.source));
        let sources = reachable(sources, |node| self.sources.insert(node.id));
        message.nodes = sources.into_iter().map(node).collect();
        message.targets = targets.into_iter().map(node).collect();
        message
    }
}

/// The new ones among `nodes` and all that they are built from, each after its parts.
pub fn reachable<'a>(
    mut nodes: Vec<&'a Node<'a>>,
    mut is_new: impl FnMut(&'a Node<'a>) -> bool,
) -> Vec<&'a Node<'a>> {
    let mut found = Vec::new();
    while let Some(node) = nodes.pop() {
        if is_new(node) {
            found.push(node);
            nodes.extend(node.children.iter().copied().chain(node.revises));
        }
    }
    found.sort_unstable_by_key(|node| node.id);
    found
}

fn sentence<'a>(chart: &Chart<'a>) -> protocol::Sentence<'a> {
    let (text, sections) = (chart.text.as_str(), chart.sections.as_slice());
    let gaps = sections.windows(2).map(|pair| &text[pair[0].end as usize..pair[1].start as usize]);
    let name = |class| CLASSES.iter().find(|known| known.0 == class).map_or("", |known| known.1);
    protocol::Sentence {
        text: chart.text_of(chart.span()).into(),
        sections: sections.iter().map(|section| text[section.bytes()].into()).collect(),
        spaces: std::iter::once("").chain(gaps).map(Text::from).collect(),
        classes: sections.iter().map(|section| name(section.class).into()).collect(),
        features: features(&chart.features),
    }
}

fn node<'a>(node: &'a Node<'a>) -> protocol::Node<'a> {
    protocol::Node {
        id: node.id,
        step: node.step,
        engine: node.engine.as_str().into(),
        span: [node.span.start, node.span.end],
        label: node.label.as_str().into(),
        text: node.text.as_str().into(),
        children: node.children.iter().map(|child| child.id).collect(),
        features: features(&node.features),
        scores: node.scores.iter().map(|score| (score.name.as_str(), score.value)).collect(),
        total: node.total,
        source: node.source.map(|source| source.id),
        revises: node.revises.map(|revised| revised.id),
    }
}

fn features<'a>(features: &[Feature<'a>]) -> Entries<'a, Text<'a>> {
    features.iter().map(|feature| (feature.key.as_str(), feature.value.as_str().into())).collect()
}
