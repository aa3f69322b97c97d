//! The promise that a locked term appears and a forbidden translation does not, whatever the engines
//! do. The engine that finds a term lists its spellings.

use super::protection::Protection;
use std::collections::BTreeMap;
use std::ops::Range;
use weiyi_abi::{Node, Span, keys};
use weiyi_corpus::{Forms, LOCKED};

struct Rule<'s> {
    node: &'s Node<'s>,
    /// The spellings, one on each line.
    listed: &'s str,
    forms: Forms<'s>,
}

/// A sentence's terms. Pruning does not end one.
#[derive(Default)]
pub(super) struct Terms<'s> {
    /// By start. None overlaps another.
    locked: BTreeMap<u32, Rule<'s>>,
    forbidden: Vec<Rule<'s>>,
}

/// How a translation breaks the promise.
pub(super) struct Offence {
    /// The ids of the words that are to blame.
    pub words: Vec<u32>,
    pub message: String,
}

/// Some words as text, with the bytes of each.
struct Wording<'s> {
    text: String,
    words: Vec<(&'s Node<'s>, Range<usize>)>,
}

impl<'s> Terms<'s> {
    /// Takes in the terms among `nodes`, and says whether there were any. Protected text outranks a
    /// locked term, unless the term holds it on both sides.
    pub fn add(&mut self, nodes: &[&'s Node<'s>], protection: &Protection<'s>) -> bool {
        let mut changed = false;
        for &node in nodes {
            let rule = |key| {
                node.feature(key).map(|listed| Rule { node, listed, forms: Forms::new(listed) })
            };
            if let Some(rule) = rule(keys::FORBIDDEN) {
                self.forbidden.push(rule);
                changed = true;
            }
            if let Some(rule) = rule(LOCKED).filter(|rule| rule.forms.are_in(rule.first()))
                && self.overlapping(node.span).next().is_none()
            {
                self.locked.insert(node.span.start, rule);
                changed = true;
            }
        }
        self.locked.retain(|_, rule| {
            let mut inside = protection.overlapping(rule.node.span);
            inside.all(|own| {
                rule.node.span.contains(own.node.span) && rule.first().contains(own.text)
            })
        });
        changed
    }

    /// Whether `span` takes only part of a locked term.
    pub fn cuts(&self, span: Span) -> bool {
        self.overlapping(span).any(|rule| !span.contains(rule.node.span))
    }

    /// Whether a node is another reading of just a locked term. Its translations tell the term's own
    /// transferrer the word's grammar, so they are checked only where they are used.
    pub fn is_rival(&self, node: &Node<'_>) -> bool {
        let is_beside = |rule: &Rule<'_>| rule.node.span == node.span && rule.node.id != node.id;
        node.children.is_empty() && self.overlapping(node.span).any(is_beside)
    }

    /// The locked term that holds a section, and its plain translation.
    pub fn locked_at(&self, section: Span) -> Option<(Span, &'s str)> {
        self.overlapping(section).next().map(|rule| (rule.node.span, rule.first()))
    }

    /// Checks some trees, one after the other, as a translation of `span`.
    pub fn offence(
        &self,
        span: Span,
        trees: &[&'s Node<'s>],
        protection: &Protection<'s>,
    ) -> Option<Offence> {
        let mut bans = self
            .forbidden
            .iter()
            .filter(|rule| overlap(rule.node.span.range(), span.range()))
            .peekable();
        if bans.peek().is_none() && self.overlapping(span).next().is_none() {
            return None;
        }
        let wording = Wording::new(trees, |word| word.text.as_str());
        self.missing(span, trees, &wording)
            .or_else(|| bans.find_map(|rule| self.broken(rule, span, &wording, protection)))
    }

    fn overlapping(&self, span: Span) -> impl Iterator<Item = &Rule<'s>> {
        let earlier = self.locked.range(..span.end).rev().map(|(_, rule)| rule);
        earlier.take_while(move |rule| rule.node.span.end > span.start)
    }

    /// A term that the source has twice must appear twice.
    fn missing(
        &self,
        span: Span,
        trees: &[&'s Node<'s>],
        wording: &Wording<'s>,
    ) -> Option<Offence> {
        let mut rules = Vec::from_iter(self.overlapping(span));
        rules.sort_by_key(|rule| rule.listed);
        let alike = rules.chunk_by(|a, b| a.listed == b.listed).find(|alike| {
            let is_short = |text: &str| alike[0].forms.find(text).nth(alike.len() - 1).is_none();
            is_short(&wording.text)
                && is_short(&Wording::new(trees, |word| self.first_script(word)).text)
        })?;
        let is_its = |word: &&Node<'_>| alike.iter().any(|rule| rule.node.span.contains(word.span));
        Some(Offence {
            words: wording
                .words
                .iter()
                .map(|own| own.0)
                .filter(is_its)
                .map(|word| word.id)
                .collect(),
            message: format!(
                "lacks {:?}, the locked translation of {:?}",
                alike[0].first(),
                alike[0].node.text.as_str()
            ),
        })
    }

    /// No list can foresee every script that a generator may put a word into. So one beyond ASCII
    /// counts as it was first written, if it is as long or holds more than a term.
    fn first_script(&self, word: &'s Node<'s>) -> &'s str {
        let (text, first) =
            (word.text.as_str(), word.history().last().unwrap_or(word).text.as_str());
        let is_term = self.overlapping(word.span).any(|rule| rule.node.span == word.span);
        let is_as_long = text.chars().count() == first.chars().count();
        if !text.is_ascii() && !first.is_ascii() && (is_as_long || !is_term) { first } else { text }
    }

    /// A forbidden text counts where one of its words comes from the term. It is excused within
    /// protected text, a locked term, or a word for a node of the step that forbids it.
    fn broken(
        &self,
        rule: &Rule<'s>,
        span: Span,
        wording: &Wording<'s>,
        protection: &Protection<'s>,
    ) -> Option<Offence> {
        let text = &wording.text;
        rule.forms.find(text).find_map(|found| {
            let words = wording
                .words
                .iter()
                .filter(|own| overlap(own.1.clone(), found.clone()))
                .map(|own| own.0);
            let is_own = |word: &Node<'_>| {
                word.history()
                    .find_map(|it| it.source)
                    .is_some_and(|source| source.step == rule.node.step)
            };
            let locked = self.overlapping(span).flat_map(|own| own.forms.find(text));
            let protected =
                protection.overlapping(span).flat_map(|own| text.match_indices(own.text));
            let mut excused = locked.chain(protected.map(|(at, own)| at..at + own.len()));
            let counts =
                words.clone().any(|word| overlap(word.span.range(), rule.node.span.range()))
                    && !words.clone().all(is_own)
                    && !excused.any(|own| own.start <= found.start && found.end <= own.end);
            counts.then(|| Offence {
                words: words.map(|word| word.id).collect(),
                message: format!(
                    "has {:?}, which is forbidden for {:?}",
                    &text[found.clone()],
                    rule.node.text.as_str()
                ),
            })
        })
    }
}

impl<'s> Rule<'s> {
    fn first(&self) -> &'s str {
        self.listed.lines().next().unwrap_or_default()
    }
}

impl<'s> Wording<'s> {
    fn new(trees: &[&'s Node<'s>], text_of: impl Fn(&'s Node<'s>) -> &'s str) -> Self {
        let (mut text, mut words) = (String::new(), Vec::new());
        for tree in trees {
            tree.each_leaf(&mut |word| {
                if !word.text.is_empty() {
                    text.push_str(word.feature(keys::SPACE).unwrap_or(" "));
                }
                let start = text.len();
                text.push_str(text_of(word));
                words.push((word, start..text.len()));
            });
        }
        Wording { text, words }
    }
}

/// Whether a node only says what is forbidden, and is no reading of its text.
pub(super) fn only_forbids(node: &Node<'_>) -> bool {
    node.label.as_str() == keys::FORBIDDEN
}

fn overlap(one: Range<usize>, other: Range<usize>) -> bool {
    one.start.max(other.start) < one.end.min(other.end)
}
