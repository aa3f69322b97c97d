//! An owned record of how a text was translated.

use super::scheduler::{Derivation, Scheduler};
use super::{Candidate, Translation};
use serde::Serialize;
use std::collections::{HashMap, HashSet};
use weiyi_abi::Node;
use weiyi_chart::text_of;
pub use weiyi_support::extension::Tree;

/// How many of each chart node's translations are shown.
const SHOWN_TRANSLATIONS: u32 = 3;

/// A translation, and the work behind it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Explanation {
    /// The result, with its details.
    pub translation: Translation,
    /// Each sentence in turn.
    pub sentences: Vec<SentenceExplanation>,
}

/// The work behind one sentence.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SentenceExplanation {
    /// The source sentence.
    pub text: String,
    /// The text of each of its sections.
    pub sections: Vec<String>,
    /// Every node that was on the chart, by span.
    pub chart: Vec<ChartNode>,
    /// The root, or the pieces that the host joined because no node covered the sentence.
    pub source_trees: Vec<Tree>,
    /// The target tree after generation.
    pub target_tree: Tree,
    /// What engines had to say, each with its step's name.
    pub notes: Vec<(String, String)>,
    /// The sentence's translation, with its details.
    pub candidate: Candidate,
}

/// A node of the chart.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct ChartNode {
    /// The node, without its children.
    #[serde(flatten)]
    pub node: Tree,
    /// Its best few translations.
    pub translations: Vec<String>,
    /// Whether it is in the source tree.
    pub chosen: bool,
    /// The selector that pruned it.
    pub pruned_by: Option<String>,
}

fn alone(node: &Node<'_>) -> Tree {
    let first = node.history().last().unwrap_or(node);
    Tree {
        span: [node.span.start, node.span.end],
        label: node.label.to_string(),
        text: node.text.to_string(),
        engine: first.engine.to_string(),
        features: node.features.iter().map(|f| (f.key.to_string(), f.value.to_string())).collect(),
        score: first.total,
        children: Vec::new(),
    }
}

/// By a source node's id: the node of the same span that its transferrer took for its only child.
#[derive(Default)]
pub(super) struct StandIns<'s>(HashMap<u32, &'s Node<'s>>);

impl<'s> StandIns<'s> {
    pub fn of(derivation: Derivation<'s>) -> Self {
        let mut stand_ins = StandIns::default();
        stand_ins.note(derivation.transferred);
        stand_ins
    }

    fn note(&mut self, target: &'s Node<'s>) {
        if let (Some(source), [only]) = (target.source, target.children.as_slice())
            && let (Some(taken), [child]) = (only.source, source.children.as_slice())
            && taken.span == child.span
            && taken.id < source.id
        {
            self.0.insert(source.id, taken);
        }
        target.children.iter().for_each(|child| self.note(child));
    }

    pub fn children(&self, node: &'s Node<'s>) -> &[&'s Node<'s>] {
        self.0.get(&node.id).map_or(node.children.as_slice(), std::slice::from_ref)
    }

    fn tree(&self, node: &'s Node<'s>) -> Tree {
        let children = self.children(node).iter().map(|child| self.tree(child)).collect();
        Tree { children, ..alone(node) }
    }
}

impl SentenceExplanation {
    pub(super) fn new<'s>(
        scheduler: &Scheduler<'s>,
        best: Derivation<'s>,
        candidate: Candidate,
    ) -> Self {
        let sentence = &scheduler.sentence;
        let (roots, stand_ins) = (best.roots(), StandIns::of(best));
        let mut chosen = HashSet::new();
        let mut unvisited = roots.clone();
        while let Some(node) = unvisited.pop() {
            chosen.insert(node.id);
            unvisited.extend(stand_ins.children(node));
        }
        let pruned_by: HashMap<_, _> = scheduler.pruned.iter().copied().collect();

        // Taken first, since showing more translations calls the engines again.
        let notes = sentence.notes.take();

        let mut nodes = scheduler.added.clone();
        nodes.sort_by_key(|node| node.span);
        let describe = |node: &'s Node<'s>| ChartNode {
            node: alone(node),
            translations: (sentence.translations(node, SHOWN_TRANSLATIONS).iter())
                .map(|tree| text_of(tree))
                .collect(),
            chosen: chosen.contains(&node.id),
            pruned_by: pruned_by
                .get(&node.id)
                .map(|&step| sentence.pipeline.steps[step].name.clone()),
        };
        let chart = sentence.store.chart();
        SentenceExplanation {
            text: chart.text_of(chart.span()).into(),
            sections: chart
                .sections
                .iter()
                .map(|s| chart.text.as_str()[s.bytes()].into())
                .collect(),
            chart: nodes.into_iter().map(describe).collect(),
            source_trees: roots.into_iter().map(|root| stand_ins.tree(root)).collect(),
            target_tree: StandIns::default().tree(best.generated),
            notes,
            candidate,
        }
    }
}
