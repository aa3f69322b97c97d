//! Finds a lexicon's words in a sentence: Chinese in either script, English in any inflected form.

use crate::reading::word_at;
use weiyi_chinese::{FoldedSentence, features};
use weiyi_engine::{Chart, Node};
use weiyi_entries::push_key;
use weiyi_lexicon::{Entry, Lexicon};

/// In sections, after an English phrase's first word.
const MAX_TAIL: usize = 12;

/// A word or phrase that starts at some section.
pub struct Match<'k, 'l> {
    pub end: usize,
    pub entry: Entry<'l>,
    /// What it was found under.
    pub key: &'k str,
    /// The English form that it stands in, if it is inflected.
    pub form: Option<&'k str>,
}

#[derive(Default)]
pub struct Search {
    written: FoldedSentence,
    /// With each English plural made singular.
    singular: FoldedSentence,
    /// For each section: it is such a plural.
    is_plural: Vec<bool>,
}

impl Search {
    pub fn set(&mut self, chart: &Chart, is_english: bool) {
        self.written.set_as(chart.spaced_sections(), push_key);
        self.is_plural.clear();
        if is_english {
            let singular = |at: usize| {
                let word = word_at(chart, at).filter(|word| word.span().range().len() == 1)?;
                word.feature(features::LEMMA)
                    .filter(|_| word.feature(features::FORM) == Some("plural"))
            };
            let sections = chart.spaced_sections().enumerate();
            self.is_plural.extend((0..chart.sections().len()).map(|at| singular(at).is_some()));
            let sections = sections.map(|(at, (gap, text))| (gap, singular(at).unwrap_or(text)));
            self.singular.set_as(sections, push_key);
        }
    }

    /// Shows each match that starts at a section.
    pub fn each<'l, E>(
        &self,
        chart: &Chart,
        lexicon: &Lexicon<'l>,
        start: usize,
        mut show: impl FnMut(Match<'_, 'l>) -> Result<(), E>,
    ) -> Result<(), E> {
        let verbs = self.verbs(chart, start);
        let text = self.written.from(start);
        for (length, entry) in lexicon.prefixes(text) {
            if let Some(end) = self.written.end_of(start, length) {
                show(Match { end, entry, key: &text[..length], form: None })?;
            }
        }
        if self.is_plural.is_empty() {
            return Ok(());
        }
        let text = self.singular.from(start);
        for (length, entry) in lexicon.prefixes(text) {
            if let Some(end) =
                self.singular.end_of(start, length).filter(|end| self.is_plural[end - 1])
            {
                show(Match { end, entry, key: &text[..length], form: Some("plural") })?;
            }
        }
        for verb in verbs {
            let (text, shift) = self.with_lemma(chart, verb);
            for (length, entry) in lexicon.prefixes(&text) {
                let end = length
                    .checked_add_signed(shift)
                    .and_then(|length| self.written.end_of(start, length));
                if let Some(end) = end.filter(|&end| end >= verb.span().range().end) {
                    let form = verb.feature(features::FORM);
                    show(Match { end, entry, key: &text[..length], form })?;
                }
            }
        }
        Ok(())
    }

    /// Where a piece of a pattern ends if it starts at a section, and any form that it has there.
    pub fn piece<'s>(
        &self,
        chart: &Chart<'s>,
        start: usize,
        piece: &str,
    ) -> Option<(usize, Option<&'s str>)> {
        let inflected = self.verbs(chart, start).find_map(|verb| {
            piece.starts_with(verb.feature(features::LEMMA)?).then_some(())?;
            let (text, shift) = self.with_lemma(chart, verb);
            let length =
                piece.len().checked_add_signed(shift).filter(|_| text.starts_with(piece))?;
            Some((self.written.end_of(start, length)?, verb.feature(features::FORM)))
        });
        inflected.or_else(|| {
            self.written.from(start).starts_with(piece).then_some(())?;
            Some((self.written.end_of(start, piece.len())?, None))
        })
    }

    /// The readings of an English word as a verb that is not in its base form.
    fn verbs<'s>(
        &self,
        chart: &Chart<'s>,
        start: usize,
    ) -> impl Iterator<Item = Node<'s>> + use<'s, '_> {
        let nodes = chart.starting_at(start).filter(|_| !self.is_plural.is_empty());
        nodes.filter(|node| node.label().starts_with("VB")).filter(|verb| {
            let is_another = |lemma| lemma != self.written.text(verb.span().range());
            verb.feature(features::FORM).is_some()
                || verb.feature(features::LEMMA).is_some_and(is_another)
        })
    }

    /// The text from a verb on with its lemma in its place, and how many bytes shorter that is.
    fn with_lemma(&self, chart: &Chart, verb: Node) -> (String, isize) {
        let span = verb.span().range();
        let own = self.written.text(span.clone());
        let whole = self.written.text(span.start..chart.sections().len().min(span.end + MAX_TAIL));
        let lemma = verb.feature(features::LEMMA).unwrap_or(own);
        ([lemma, &whole[own.len()..]].concat(), own.len() as isize - lemma.len() as isize)
    }
}
