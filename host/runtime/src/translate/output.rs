//! Translations, with where each word came from.

use super::generation::unfinished;
use super::scheduler::Derivation;
use super::tally::{each_score, full_name};
use std::collections::BTreeMap;
use std::fmt;
use std::ops::Range;
use weiyi_abi::{Chart, Node};
use weiyi_chart::{render, space_before};

/// The result for one text.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Translation {
    /// Distinct translations, best first. Never empty.
    pub candidates: Vec<Candidate>,
    /// The first failure of each engine that failed. The others covered for it.
    pub faults: Vec<Fault>,
    /// With [`values`](crate::Request::values): what the candidates' values are, named as in
    /// [`Candidate::scores`].
    pub value_names: Vec<String>,
}

impl Translation {
    /// The best translation.
    pub fn text(&self) -> &str {
        &self.candidates[0].text
    }
}

/// One translation of a text.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Candidate {
    /// The translation, with the source's line breaks, tabs and indentation.
    pub text: String,
    /// The weighted sum of its scores.
    pub score: f64,
    /// With [`details`](crate::Request::details): its unweighted scores, as `step.score`, and under
    /// `step` the number of nodes or translations that each step contributed.
    pub scores: BTreeMap<String, f64>,
    /// With [`values`](crate::Request::values): the same sums, one for each of
    /// [`Translation::value_names`].
    pub values: Vec<f64>,
    /// With [`details`](crate::Request::details): its words, in order.
    pub words: Vec<Word>,
    /// With [`details`](crate::Request::details): its phrases, each after those within it.
    pub phrases: Vec<Phrase>,
}

/// A phrase of a translation, and the steps that put its parts in order.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Phrase {
    /// The bytes of the source text that gave it.
    pub source: Range<usize>,
    /// Any generators that rearranged it, the last first; its writer; and its recognizer.
    pub steps: Vec<String>,
}

/// A word of a translation, and its origin.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Word {
    /// Its bytes in the translation. Empty if the source word is left unsaid.
    pub target: Range<usize>,
    /// The bytes of the source text that gave it.
    pub source: Range<usize>,
    /// The step that found that source, unless a generator or the host added the word.
    pub recognizer: Option<String>,
    /// The step that wrote it.
    pub engine: String,
    /// Its text as that step wrote it.
    pub unedited: String,
    /// The steps that edited it afterwards, in order.
    pub edited_by: Vec<String>,
}

/// An engine's failure: an error, a panic, an impossible node, or lost text.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fault {
    /// The name of its step.
    pub engine: String,
    /// What went wrong.
    pub message: String,
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the engine `{}` failed: {}", self.engine, self.message)
    }
}

/// One sentence's candidate, before it takes its place in the text.
pub(super) struct Part {
    /// What parts it from a sentence before it in the same paragraph.
    pub space: String,
    pub candidate: Candidate,
}

impl Part {
    pub fn new<'s>(derivation: Derivation<'s>, chart: &Chart<'s>, details: bool) -> Self {
        let mut candidate =
            Candidate { score: derivation.transferred.total, ..Candidate::default() };
        let mut placed = Vec::new();
        render(derivation.generated, &mut candidate.text, |word, bytes| {
            placed.extend(details.then_some((word, bytes)));
        });
        if details {
            let mut recognizers = BTreeMap::new();
            tally(derivation.transferred, None, &mut candidate.scores, &mut recognizers);
            let describe = |(word, target): (&'s Node<'s>, _)| {
                let mut history: Vec<_> = word.history().collect();
                let first = history.pop().unwrap_or(word);
                Word {
                    target,
                    source: chart.bytes(word.span).unwrap_or_default(),
                    recognizer: (recognizers.get(&first.id).copied())
                        .or(first.source.map(|source| source.engine.as_str()))
                        .map(String::from),
                    engine: first.engine.to_string(),
                    unedited: first.text.to_string(),
                    edited_by: history.iter().rev().map(|edit| edit.engine.to_string()).collect(),
                }
            };
            candidate.words = placed.into_iter().map(describe).collect();
            list_phrases(derivation.generated, chart, &mut candidate.phrases);
        }
        Part { space: space_before(derivation.generated).into(), candidate }
    }

    /// Appends it to the translation of the text before it.
    pub fn append_to(&self, whole: &mut Candidate) {
        let shift = whole.text.len();
        whole.text.push_str(&self.candidate.text);
        whole.score += self.candidate.score;
        for (name, value) in &self.candidate.scores {
            *whole.scores.entry(name.clone()).or_default() += value;
        }
        whole.values.iter_mut().zip(&self.candidate.values).for_each(|(sum, value)| *sum += value);
        let shifted = |word: &Word| Word {
            target: word.target.start + shift..word.target.end + shift,
            ..word.clone()
        };
        whole.words.extend(self.candidate.words.iter().map(shifted));
        whole.phrases.extend_from_slice(&self.candidate.phrases);
    }
}

fn list_phrases(tree: &Node<'_>, chart: &Chart<'_>, phrases: &mut Vec<Phrase>) {
    if tree.children.is_empty() {
        return;
    }
    tree.children.iter().for_each(|child| list_phrases(child, chart, phrases));
    let order = |node: &Node<'_>| node.children.iter().map(|child| child.span).collect::<Vec<_>>();
    let arrangers =
        tree.history().filter(|node| node.revises.is_none_or(|old| order(old) != order(node)));
    let steps = arrangers.chain(tree.history().find_map(|node| node.source));
    let source = chart.bytes(tree.span).unwrap_or_default();
    phrases.push(Phrase { source, steps: steps.map(|node| node.engine.to_string()).collect() });
}

/// Sums a tree's scores by name, and notes the recognizer behind each word.
fn tally<'s>(
    tree: &'s Node<'s>,
    recognizer: Option<&'s str>,
    sums: &mut BTreeMap<String, f64>,
    recognizers: &mut BTreeMap<u32, &'s str>,
) {
    let tree = unfinished(tree);
    each_score(tree, &mut |node, score, value| {
        *sums.entry(full_name(node, score)).or_default() += value
    });
    let recognizer = tree.source.map(|source| source.engine.as_str()).or(recognizer);
    recognizers.extend(recognizer.map(|name| (tree.id, name)));
    for child in tree.children.as_slice() {
        tally(child, recognizer, sums, recognizers);
    }
}
