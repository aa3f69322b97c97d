//! The fixed algorithm of Liu 2004 §7.5: analysis, transfer, generation. Whatever the engines do,
//! it ends with a translation that holds every protected span.

use super::sentence::Sentence;
use crate::{Slot, Stop};
use weiyi_abi::{Draft, Feature, Node, Span, keys};
use weiyi_chart::{Duty, Maker, Transfer, is_line_break, text_of};
use weiyi_support::manifest::Kind;

/// One translation of a sentence.
#[derive(Clone, Copy)]
pub(super) struct Derivation<'s> {
    /// The tree that transfer gave, which carries the scores.
    pub transferred: &'s Node<'s>,
    /// The tree after generation.
    pub generated: &'s Node<'s>,
}

pub(super) struct Scheduler<'s> {
    pub sentence: Sentence<'s>,
    /// Every node that was put on the chart.
    pub added: Vec<&'s Node<'s>>,
    /// Each pruned node's id, with its selector's step.
    pub pruned: Vec<(u32, usize)>,
    wanted: u32,
}

impl<'s> Scheduler<'s> {
    pub fn new(sentence: Sentence<'s>, wanted: u32) -> Self {
        Scheduler { sentence, added: Vec::new(), pruned: Vec::new(), wanted }
    }

    /// At least one translation and at most the number wanted, best first.
    pub fn translate(&mut self) -> Result<Vec<Derivation<'s>>, String> {
        let mut trees = self.analyse();
        if trees.is_empty() {
            trees.push(self.join_pieces()?);
        }
        Ok(trees
            .into_iter()
            .map(|tree| Derivation { transferred: tree, generated: self.generate(tree) })
            .collect())
    }

    /// Runs the recognizers and selectors, and returns the translations of the root.
    fn analyse(&mut self) -> Vec<&'s Node<'s>> {
        let pipeline = self.sentence.pipeline;
        let whole = self.sentence.store.chart().span();
        for step in pipeline.steps_in(Slot::Analysis) {
            let duty = if pipeline.steps[step].kind == Kind::Selector {
                Duty::Select
            } else {
                Duty::Recognize
            };
            let Some(mut effects) = self.sentence.run(step, duty) else { continue };
            self.pruned.extend(effects.pruned.iter().map(|&id| (id, step)));

            for nodes in effects
                .nodes
                .split_inclusive(|node| node.span == whole && pipeline.stop == Stop::First)
            {
                self.added.extend(nodes);
                self.sentence.store.update_chart(nodes, &mut []);
                if let Some(root) =
                    nodes.last().filter(|n| n.span == whole && pipeline.stop == Stop::First)
                {
                    let trees = self.sound_translations(root);
                    if !trees.is_empty() {
                        return trees;
                    }
                }
            }
            self.sentence.store.update_chart(&[], &mut effects.pruned);
        }
        if pipeline.stop == Stop::First {
            return Vec::new();
        }

        let roots = self.sentence.store.chart().spanning(whole);
        let mut trees: Vec<_> =
            roots.iter().flat_map(|root| self.sound_translations(root)).collect();
        trees.sort_by(|a, b| b.total.total_cmp(&a.total));
        trees.truncate(self.wanted as usize);
        trees
    }

    /// A node's translations, or none if the best loses protected text. So the best translation
    /// does not depend on how many are wanted.
    fn sound_translations(&self, node: &'s Node<'s>) -> Vec<&'s Node<'s>> {
        let trees = self.sentence.translations(node, self.wanted);
        let Some((&best, others)) = trees.split_first() else { return Vec::new() };
        if let Some(lost) = self.lost_text(best, node.span) {
            self.sentence.blame(&culprit(best, lost.span).engine, lost_message(lost));
            return Vec::new();
        }
        let others =
            others.iter().copied().filter(|tree| self.lost_text(tree, node.span).is_none());
        std::iter::once(best).chain(others).collect()
    }

    fn generate(&self, mut tree: &'s Node<'s>) -> &'s Node<'s> {
        let whole = self.sentence.store.chart().span();
        for step in self.sentence.pipeline.steps_in(Slot::Generation) {
            let Some(effects) = self.sentence.run(step, Duty::Generate(tree)) else { continue };
            match self.lost_text(effects.nodes[0], whole) {
                Some(lost) => self
                    .sentence
                    .blame(&self.sentence.pipeline.steps[step].name, lost_message(lost)),
                None => tree = effects.nodes[0],
            }
        }
        tree
    }

    /// The protected nodes on the chart that start within `span`, in order, with their text.
    fn protected(&self, span: Span) -> impl Iterator<Item = (&'s Node<'s>, &'s str)> + use<'s> {
        let chart = self.sentence.store.chart();
        let nodes = span.range().flat_map(move |section| chart.starting_at(section));
        nodes.filter_map(|&node| Some((node, node.feature(keys::PROTECTED)?)))
    }

    /// A protected node within `span` whose text `tree` does not hold, or not often enough.
    fn lost_text(&self, tree: &'s Node<'s>, span: Span) -> Option<&'s Node<'s>> {
        let mut needed: Vec<_> = self.protected(span).collect();
        if needed.is_empty() {
            return None;
        }
        // Two engines may protect the same text.
        needed.dedup_by(|later, earlier| later.0.span.overlaps(earlier.0.span));
        let output = text_of(tree);

        // Text usually keeps its order, and one pass then proves that all of it is there.
        if needed
            .iter()
            .try_fold(&output[..], |rest, (_, text)| Some(rest.split_once(text)?.1))
            .is_some()
        {
            return None;
        }
        needed.sort_by_key(|&(_, text)| text);
        let mut groups = needed.chunk_by(|a, b| a.1 == b.1);
        groups.find(|same| output.matches(same[0].1).count() < same.len()).map(|same| same[0].0)
    }

    /// The last resort: from left to right, the longest node that has a sound translation, or
    /// else the source text itself.
    fn join_pieces(&self) -> Result<&'s Node<'s>, String> {
        let chart = self.sentence.store.chart();
        let mut pieces = Vec::new();
        let mut at = 0;
        while at < chart.sections.len() {
            let mut nodes = chart.starting_at(at).to_vec();
            nodes.retain(|node| {
                self.protected(node.span).all(|(inner, _)| node.span.contains(inner.span))
            });
            nodes.sort_by(|a, b| b.span.end.cmp(&a.span.end).then(b.total.total_cmp(&a.total)));
            let translate =
                |node: &&'s Node<'s>| Some((node.span, *self.sound_translations(node).first()?));
            let (span, piece) =
                nodes.iter().find_map(translate).map_or_else(|| self.copy_source(at), Ok)?;
            pieces.push(piece.id);
            at = span.end as usize;
        }
        self.make(&Draft { children: pieces[..].into(), ..Draft::new(chart.span(), "") })
    }

    /// Copies the protected text or the single section at `at`, spaced as in the source.
    fn copy_source(&self, at: usize) -> Result<(Span, &'s Node<'s>), String> {
        let chart = self.sentence.store.chart();
        let section = Span::from(at..at + 1);
        let protected = self.protected(section).last().map(|(node, text)| (node.span, text));
        let (span, text) = protected.unwrap_or((section, chart.text_of(section)));
        let before = &chart.text.as_str()[..chart.sections[at].start as usize];
        let space = &before
            [before.trim_end_matches(|c: char| c.is_whitespace() && !is_line_break(c)).len()..];

        let feature =
            |key: &'s str, value: &'s str| Feature { key: key.into(), value: value.into() };
        let features = [feature(keys::SPACE, space), feature(keys::PROTECTED, text)];
        let features = features[..1 + usize::from(protected.is_some())].into();
        Ok((span, self.make(&Draft { text: text.into(), features, ..Draft::new(span, "") })?))
    }

    /// Makes a target node in the host's own name.
    fn make(&self, draft: &Draft<'_>) -> Result<&'s Node<'s>, String> {
        let step = self.sentence.pipeline.steps.len() as u32;
        self.sentence.store.add_target(
            Maker { step, name: "host", weight: 0.0, weights: &[] },
            draft,
            None,
        )
    }
}

/// The smallest part of `tree` that stands for `span`.
fn culprit<'s>(tree: &'s Node<'s>, span: Span) -> &'s Node<'s> {
    tree.children
        .iter()
        .find(|child| child.span.contains(span))
        .map_or(tree, |child| culprit(child, span))
}

fn lost_message(node: &Node<'_>) -> String {
    format!("lost the protected text {:?}", node.text.as_str())
}
