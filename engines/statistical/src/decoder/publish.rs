//! Puts each translation on the chart, as a node over the sentence with a child for each phrase.

use super::choices::{Choice, Choices, Origin};
use super::nbest::Derivation;
use super::scores::{Scores, Weights};
use super::transfer::{CANDIDATE, ORDER, ORIGINS, PHRASE, SENTENCE, WORDS};
use super::units::Units;
use crate::table::{Entry, Group, Table};
use std::fmt::Write;
use std::ops::Range;
use weiyi_engine::{Node, Recognition, Result};

/// A translation must be this much worse than the first, so that rounding cannot put it ahead.
const LEAST_MARGIN: f32 = 1e-3;

pub struct Publisher<'w, 's> {
    work: &'w Recognition<'s>,
    units: &'w Units<'s>,
    /// The phrases of the earlier stretches, in the target's order, and their scores.
    settled: (Vec<Node<'s>>, Scores),
}

impl<'w, 's> Publisher<'w, 's> {
    pub fn new(work: &'w Recognition<'s>, units: &'w Units<'s>) -> Self {
        Publisher { work, units, settled: Default::default() }
    }

    /// Takes a stretch's translations. Only the last stretch may have more than one.
    pub fn add(
        &mut self,
        table: &Table,
        choices: &Choices<'_, 's>,
        weights: &Weights,
        derivations: &[Derivation],
        is_last: bool,
    ) -> Result<()> {
        let mut nodes = vec![None; choices.all.len()];
        let ceiling = weights.total(&derivations[0].scores) - LEAST_MARGIN;
        let others = derivations[1..].iter().filter(|other| weights.total(&other.scores) < ceiling);
        for derivation in derivations[..1].iter().chain(others) {
            let (mut phrases, mut scores) =
                if is_last { self.settled.clone() } else { std::mem::take(&mut self.settled) };
            scores += &derivation.scores;
            let weighed = weights.named(&scores).map(|(name, value)| (name, value.into()));
            // A phrase over the whole sentence would pass for a translation of its own.
            if let ([only], true) = (&derivation.choices[..], is_last && phrases.is_empty()) {
                self.phrase(table, &choices.all[*only], 0, &weighed.collect::<Vec<_>>())?;
                continue;
            }
            for &at in &derivation.choices {
                if nodes[at].is_none() {
                    nodes[at] =
                        Some(self.phrase(table, &choices.all[at], choices.stretch.start, &[])?);
                }
                phrases.extend(nodes[at]);
            }
            match is_last {
                true => self.sentence(phrases, weighed)?,
                false => self.settled = (phrases, scores.clone()),
            }
        }
        Ok(())
    }

    fn sentence<'a>(
        &self,
        phrases: Vec<Node<'s>>,
        scores: impl Iterator<Item = (&'a str, f64)>,
    ) -> Result<()> {
        let mut children = phrases.clone();
        children.sort_unstable_by_key(|phrase| phrase.span());
        let order = numbers(
            phrases.iter().map(|own| children.partition_point(|other| other.span() < own.span())),
        );
        let mut node = self.work.node(self.work.span(), SENTENCE);
        scores.for_each(|(name, value)| _ = node.score(name, value));
        self.work.add(node.children(children).feature(ORDER, &order)).map(drop)
    }

    fn phrase(
        &self,
        table: &Table,
        choice: &Choice<'_, 's>,
        offset: usize,
        scores: &[(&str, f64)],
    ) -> Result<Node<'s>> {
        let units = offset + choice.units.start..offset + choice.units.end;
        let span = self.units.span(units.clone());
        let (features, child) = match &choice.origin {
            Origin::Table(group, entry) => (
                vec![(WORDS, table.text(*entry)), (ORIGINS, self.origins(*group, *entry, units))],
                None,
            ),
            Origin::Candidate(source, rank, leaves) => {
                let own = source.span().range();
                let place =
                    numbers([own.start, own.end, source.id(), *rank, leaves.start, leaves.end]);
                (vec![(CANDIDATE, place)], Some(*source).filter(|source| source.span() == span))
            }
            Origin::Copy => (Vec::new(), None),
        };
        let mut node = self.work.node(span, PHRASE);
        features.iter().for_each(|(key, value)| _ = node.feature(key, value));
        scores.iter().for_each(|&(name, value)| _ = node.score(name, value));
        self.work.add(node.children(child))
    }

    /// A word that was aligned to nothing comes from the same place as the next that was, or the last.
    fn origins(&self, group: Group, entry: Entry, units: Range<usize>) -> String {
        let (all, sources) = (&self.units.all[units.clone()], group.word_bytes());
        let unit_at = |byte: usize| {
            units.start
                + all.partition_point(|unit| unit.key.start <= all[0].key.start + byte).max(1)
                - 1
        };
        let known: Vec<_> = entry.words().map(|(_, origin)| origin).collect();
        numbers((0..known.len()).flat_map(|at| {
            let nearest = known[at..].iter().chain(known[..at].iter().rev()).find_map(|own| *own);
            let bytes =
                nearest.and_then(|byte| sources.iter().find(|source| source.contains(&byte)));
            let own = bytes
                .map_or(units.clone(), |bytes| unit_at(bytes.start)..unit_at(bytes.end - 1) + 1);
            let sections = self.units.span(own).range();
            [sections.start, sections.end]
        }))
    }
}

fn numbers(all: impl IntoIterator<Item = usize>) -> String {
    let mut text = String::new();
    all.into_iter().for_each(|number| _ = write!(text, "{number} "));
    text.pop();
    text
}
