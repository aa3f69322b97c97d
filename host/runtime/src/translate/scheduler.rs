//! The fixed algorithm of Liu 2004 §7.5: analysis, transfer, generation. Whatever the engines do,
//! it ends with a translation.

use super::sentence::Sentence;
use super::transfer::is_silent;
use crate::{Slot, Stop};
use weiyi_abi::{Draft, Feature, Node, Span, keys};
use weiyi_chart::{Duty, is_space};
use weiyi_support::manifest::Kind;

/// How many translations of a piece are tried, and how many pieces before it are checked with it,
/// lest they spell something forbidden together.
const PIECE_CHOICES: u32 = 16;
const NEIGHBOURS: usize = 64;

/// One translation of a sentence.
#[derive(Clone, Copy)]
pub(super) struct Derivation<'s> {
    /// The tree that transfer gave, which carries the scores.
    pub transferred: &'s Node<'s>,
    /// The tree after generation.
    pub generated: &'s Node<'s>,
}

impl<'s> Derivation<'s> {
    /// The source node that it translates, or the pieces that the host joined.
    pub fn roots(self) -> Vec<&'s Node<'s>> {
        match self.transferred.source {
            Some(root) => vec![root],
            None => self.transferred.children.iter().filter_map(|piece| piece.source).collect(),
        }
    }
}

pub(super) struct Scheduler<'s> {
    pub sentence: Sentence<'s>,
    /// Every node that was put on the chart.
    pub added: Vec<&'s Node<'s>>,
    /// Each pruned node's id, with its selector's step.
    pub pruned: Vec<(u32, usize)>,
    whole: Span,
    wanted: u32,
}

impl<'s> Scheduler<'s> {
    pub fn new(sentence: Sentence<'s>, wanted: u32) -> Self {
        let whole = sentence.store.chart().span();
        Scheduler { sentence, added: Vec::new(), pruned: Vec::new(), whole, wanted }
    }

    /// At least one translation and at most the number wanted, best first.
    pub fn translate(&mut self) -> Result<Vec<Derivation<'s>>, String> {
        let mut trees = self.analyse();
        if trees.is_empty() {
            trees.push(self.join_pieces()?);
        }
        let derive =
            |tree| Derivation { transferred: tree, generated: self.sentence.generated(tree) };
        Ok(trees.into_iter().map(derive).collect())
    }

    /// Runs the recognizers and selectors, and returns the translations of the root.
    fn analyse(&mut self) -> Vec<&'s Node<'s>> {
        let (pipeline, whole, wanted) = (self.sentence.pipeline, self.whole, self.wanted);
        let translate = |root: &&'s Node<'s>| {
            let mut trees = self.sentence.translations(root, wanted).to_vec();
            if self.sentence.terms.borrow().is_rival(root) {
                trees.retain(|tree| self.sentence.offence(whole, &[tree]).is_none());
            }
            trees
        };
        for step in pipeline.steps_in(Slot::Analysis) {
            let is_selector = pipeline.steps[step].kind == Kind::Selector;
            let duty = if is_selector { Duty::Select } else { Duty::Recognize };
            let Some(mut effects) = self.sentence.run(step, duty, wanted) else { continue };
            self.sentence.commit(&mut effects);
            self.added.extend(&effects.nodes);
            self.pruned.extend(effects.pruned.iter().map(|&id| (id, step)));

            let roots = effects.nodes.iter().filter(|node| node.span == whole);
            if pipeline.stop == Stop::First
                && let Some(trees) = roots.map(translate).find(|trees| !trees.is_empty())
            {
                return trees;
            }
        }

        let mut roots = self.sentence.store.chart().spanning(whole);
        if pipeline.stop == Stop::Last {
            // They stand in the order of their steps.
            let mut by_step = roots.chunk_by(|a, b| a.step == b.step).rev();
            let is_translated = |root| !translate(root).is_empty();
            roots = by_step.find(|own| own.iter().any(is_translated)).unwrap_or_default();
        }
        let mut trees: Vec<_> = roots.iter().flat_map(translate).collect();
        trees.sort_by(|a, b| b.total.total_cmp(&a.total));
        trees.truncate(wanted as usize);
        trees
    }

    /// The last resort: from left to right, the longest node that has a translation, or else the
    /// source text itself.
    fn join_pieces(&self) -> Result<&'s Node<'s>, String> {
        let chart = self.sentence.store.chart();
        let mut pieces = Vec::new();
        let mut at = 0;
        while at < chart.sections.len() {
            let mut nodes = chart.starting_at(at).to_vec();
            nodes.sort_by(|a, b| b.span.end.cmp(&a.span.end).then(b.total.total_cmp(&a.total)));
            let translate = |node: &&'s Node<'s>| {
                let fitting = |limit| {
                    self.sentence
                        .translations(node, limit)
                        .iter()
                        .find(|piece| self.may_follow(&pieces, piece, node.span))
                };
                Some((node.span, *fitting(1).or_else(|| fitting(PIECE_CHOICES))?))
            };
            let (span, piece) =
                nodes.iter().find_map(translate).map_or_else(|| self.copy_source(at), Ok)?;
            pieces.push(piece);
            at = span.end as usize;
        }
        if pieces.iter().all(|piece| is_silent(piece)) {
            return self.sentence.make(&Draft {
                text: chart.text_of(self.whole).into(),
                ..Draft::new(self.whole, "")
            });
        }
        let ids: Vec<u32> = pieces.iter().map(|piece| piece.id).collect();
        self.sentence.make(&Draft { children: ids[..].into(), ..Draft::new(self.whole, "") })
    }

    /// Whether a translation of `span` keeps to the glossary when it comes after `pieces`.
    fn may_follow(&self, pieces: &[&'s Node<'s>], piece: &'s Node<'s>, span: Span) -> bool {
        let near = &pieces[pieces.len().saturating_sub(NEIGHBOURS)..];
        let start =
            near.first().map_or(span.start, |first| first.source.unwrap_or(first).span.start);
        self.sentence.offence(Span { start, ..span }, &[near, &[piece]].concat()).is_none()
    }

    /// Writes the locked term at `at`, or else copies the protected text or the single section there,
    /// spaced as in the source.
    fn copy_source(&self, at: usize) -> Result<(Span, &'s Node<'s>), String> {
        let chart = self.sentence.store.chart();
        let section = Span::from(at..at + 1);
        if let Some((span, text)) = self.sentence.terms.borrow().locked_at(section) {
            return Ok((
                span,
                self.sentence.make(&Draft { text: text.into(), ..Draft::new(span, "") })?,
            ));
        }
        let protected = self.sentence.protection.borrow().overlapping(section).next();
        let (span, text) =
            protected.map_or((section, chart.text_of(section)), |p| (p.node.span, p.text));
        let before = &chart.text.as_str()[..chart.sections[at].start as usize];
        let space = &before[before.trim_end_matches(is_space).len()..];

        let feature =
            |key: &'s str, value: &'s str| Feature { key: key.into(), value: value.into() };
        let features = [feature(keys::SPACE, space), feature(keys::PROTECTED, text)];
        let features = features[..1 + usize::from(protected.is_some())].into();
        Ok((
            span,
            self.sentence.make(&Draft { text: text.into(), features, ..Draft::new(span, "") })?,
        ))
    }
}
