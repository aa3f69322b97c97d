//! Estimates the language model from the corpus's target side and any other text.

use super::casing::Casing;
use super::{LANGUAGE_MODEL, Trainer, aligned, pack_text, report};
use crate::text::{Language, model_words, tokens};
use std::borrow::Cow;
use weiyi_engine::{Result, log};
use weiyi_ngram::{Builder, Settings};

const STAGE: &str = "estimating the language model";
/// With more pairs than this, the longest n-grams that occur once are left out.
const PRUNED_FROM: usize = 100_000;

struct Feeder<'a> {
    builder: Builder,
    casing: &'a Casing,
    language: Language,
}

/// Says what the model holds.
pub fn estimate(trainer: &Trainer, corpus: &aligned::File, casing: &Casing) -> Result<String> {
    let (plan, language) = (trainer.plan, trainer.language);
    let pack = pack_text::file(&plan.pack, language);
    let is_large = corpus.count > PRUNED_FROM || pack.is_some() || !plan.monolingual.is_empty();
    let mut prune = vec![0; plan.order];
    prune.iter_mut().skip(3).for_each(|threshold| *threshold = is_large.into());
    let settings = Settings { order: plan.order, prune, memory: plan.memory / 2 };
    let mut feeder =
        Feeder { builder: Builder::new(settings, trainer.folder())?, casing, language };

    corpus.each_batch(|lines, done| {
        trainer.progress(STAGE, 0.3 * done);
        lines.iter().try_for_each(|line| match (&line.words()[1], language) {
            (words, Language::English) => feeder.add_sentence(words.iter().copied()),
            (words, Language::Chinese) => {
                feeder.add_sentence(words.iter().flat_map(|word| tokens(word)).map(|own| own.text))
            }
        })
    })?;
    for path in &plan.monolingual {
        let (mut lines, mut foreign) = (weiyi_corpus::open_lines(path)?, 0);
        for line in lines.by_ref() {
            let line = line?;
            match line.contains(weiyi_chinese::is_han) == (language == Language::Chinese) {
                true => feeder.add_paragraph(&line)?,
                false => foreign += 1,
            }
        }
        report(lines.tally());
        if foreign > 0 {
            log::warn!(
                "{}: skipped {foreign} lines that are not {} alone",
                path.display(),
                language.name()
            );
        }
    }
    if let Some(path) = &pack {
        pack_text::each_paragraph(path, language, |text| feeder.add_paragraph(text))?;
    }

    let mut progress = |done| trainer.progress(STAGE, 0.5 + done / 2.0);
    let found = feeder.builder.finish(&trainer.work.path(LANGUAGE_MODEL), &mut progress)?;
    found.fallback_warning().iter().for_each(|warning| log::warn!("{warning}"));
    let news = if pack.is_some() { ", the pack's news among them" } else { "" };
    Ok(format!(
        "{} n-grams from {} sentences{news}",
        found.counts.iter().sum::<u64>(),
        found.sentences
    ))
}

impl Feeder<'_> {
    fn add_sentence<'t>(&mut self, tokens: impl Iterator<Item = &'t str>) -> Result<()> {
        let words: Vec<_> = tokens.map(|token| model_words::plain(token, self.language)).collect();
        Ok(self.builder.add(words.iter().map(AsRef::as_ref))?)
    }

    fn add_paragraph(&mut self, text: &str) -> Result<()> {
        let words: Vec<Cow<str>> = match self.language {
            Language::English => self.casing.tokens(text),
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
