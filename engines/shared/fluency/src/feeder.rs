//! Estimates a model from text, in the words that a search will ask it about.

use crate::{Casing, model_words};
use anyhow::Result;
use std::borrow::Cow;
use std::path::Path;
use weiyi_ngram::{Builder, Report, Settings};
use weiyi_tokens::{Language, tokens};

/// With more pairs than this, the longest n-grams that occur once are left out.
const PRUNED_FROM: usize = 100_000;

/// The longest n-gram that pays, in English words or Chinese characters.
pub fn usual_order(language: Language) -> usize {
    if language == Language::English { 5 } else { 6 }
}

/// What a model is made from, which says how it is pruned.
#[derive(Clone, Copy)]
pub enum Text {
    /// The target side of this many pairs.
    Pairs(usize),
    /// Any other text.
    Background,
}

/// A model that is being estimated.
pub struct Feeder {
    builder: Builder,
    language: Language,
}

impl Feeder {
    /// What does not fit in `memory` bytes is sorted in `folder`.
    pub fn new(
        text: Text,
        language: Language,
        order: usize,
        memory: usize,
        folder: &Path,
    ) -> Result<Self> {
        // From this order up, an n-gram must occur twice.
        let pruned = match (text, language) {
            (Text::Pairs(count), _) if count <= PRUNED_FROM => usize::MAX,
            (Text::Background, Language::English) => 3,
            _ => 4,
        };
        let prune = (1..=order).map(|own| (own >= pruned).into()).collect();
        Ok(Feeder { builder: Builder::new(Settings { order, prune, memory }, folder)?, language })
    }

    /// Writes the model.
    pub fn finish(self, path: &Path, progress: &mut dyn FnMut(f64)) -> Result<Report> {
        Ok(self.builder.finish(path, progress)?)
    }

    /// Adds a sentence's tokens, whose case is settled.
    pub fn add_sentence<'t>(&mut self, tokens: impl Iterator<Item = &'t str>) -> Result<()> {
        let words: Vec<_> = tokens.map(|token| model_words::plain(token, self.language)).collect();
        Ok(self.builder.add(words.iter().map(AsRef::as_ref))?)
    }

    /// Adds plain text.
    pub fn add_paragraph(&mut self, text: &str, casing: &Casing) -> Result<()> {
        let words: Vec<Cow<str>> = match self.language {
            Language::English => casing.tokens(text),
            Language::Chinese => {
                tokens(text).map(|token| model_words::in_output_form(token.text).into()).collect()
            }
        };
        let is_stop = |word: &str| [".", "!", "?", "。", "！", "？"].contains(&word);
        let mut has_stopped = false;
        // A closing quote stays with the sentence that it ends.
        let goes_on = |word: &Cow<str>, next: &Cow<str>| {
            has_stopped = is_stop(word) || (has_stopped && word == "”");
            !has_stopped || is_stop(next) || next == "”"
        };
        words
            .chunk_by(goes_on)
            .try_for_each(|sentence| self.add_sentence(sentence.iter().map(AsRef::as_ref)))
    }
}
