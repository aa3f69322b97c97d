//! Estimates the language models: one from the corpus's target side, and one from any other text.

use super::casing::Casing;
use super::{BACKGROUND, LANGUAGE_MODEL, Trainer, aligned, pack_text, report};
use crate::model_words;
use std::borrow::Cow;
use weiyi_engine::{Result, log};
use weiyi_ngram::{Builder, Settings};
use weiyi_tokens::{Language, tokens};

/// With more pairs than this, the longest n-grams that occur once are left out.
const PRUNED_FROM: usize = 100_000;

struct Feeder<'a> {
    trainer: &'a Trainer<'a>,
    builder: Builder,
    language: Language,
}

/// Says what the model holds.
pub fn of_corpus(trainer: &Trainer, corpus: &aligned::File) -> Result<String> {
    const STAGE: &str = "estimating the language model";
    let mut feeder = Feeder::new(trainer, (corpus.count > PRUNED_FROM).then_some(4))?;
    corpus.each_batch(|lines, done| {
        trainer.progress(STAGE, done / 2.0);
        lines.iter().try_for_each(|line| match (&line.words()[1], trainer.language) {
            (words, Language::English) => feeder.add_sentence(words.iter().copied()),
            (words, Language::Chinese) => {
                feeder.add_sentence(words.iter().flat_map(|word| tokens(word)).map(|own| own.text))
            }
        })
    })?;
    Ok(format!("{} n-grams", feeder.finish(LANGUAGE_MODEL, STAGE)?.counts.iter().sum::<u64>()))
}

/// Says what the model was made from. With no other text there is no model, and nothing to say.
pub fn of_other_text(trainer: &Trainer, casing: &Casing) -> Result<String> {
    const STAGE: &str = "estimating the background model";
    trainer.progress(STAGE, 0.0);
    let (plan, language) = (trainer.plan, trainer.language);
    let pack = pack_text::file(&plan.pack, language);
    let (mut feeder, mut has_text) = (
        Feeder::new(trainer, Some(if language == Language::English { 3 } else { 4 }))?,
        pack.is_some(),
    );
    for path in &plan.monolingual {
        let (mut lines, mut foreign) = (weiyi_corpus::open_lines(path)?, 0);
        for line in lines.by_ref() {
            let line = line?;
            if line.contains(weiyi_chinese::is_han) == (language == Language::Chinese) {
                feeder.add_paragraph(&line, casing)?;
                has_text = true;
            } else {
                foreign += 1;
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
        pack_text::each_paragraph(path, language, |text| feeder.add_paragraph(text, casing))?;
    }
    if !has_text {
        return Ok(String::new());
    }
    let news = if pack.is_some() { ", the pack's news among them" } else { "" };
    Ok(format!(
        "The background model has {} more sentences{news}.",
        feeder.finish(BACKGROUND, STAGE)?.sentences
    ))
}

impl<'a> Feeder<'a> {
    /// From the order `pruned` up, an n-gram must occur twice.
    fn new(trainer: &'a Trainer, pruned: Option<usize>) -> Result<Self> {
        let order = trainer.plan.order;
        let prune = (1..=order).map(|own| pruned.is_some_and(|from| own >= from).into()).collect();
        let builder = Builder::new(
            Settings { order, prune, memory: trainer.plan.memory / 2 },
            trainer.folder(),
        )?;
        Ok(Feeder { trainer, builder, language: trainer.language })
    }

    fn finish(self, name: &str, stage: &str) -> Result<weiyi_ngram::Report> {
        let mut progress = |done| self.trainer.progress(stage, 0.5 + done / 2.0);
        let report = self.builder.finish(&self.trainer.work.path(name), &mut progress)?;
        report.fallback_warning().iter().for_each(|warning| log::warn!("{name}: {warning}"));
        Ok(report)
    }

    fn add_sentence<'t>(&mut self, tokens: impl Iterator<Item = &'t str>) -> Result<()> {
        let words: Vec<_> = tokens.map(|token| model_words::plain(token, self.language)).collect();
        Ok(self.builder.add(words.iter().map(AsRef::as_ref))?)
    }

    fn add_paragraph(&mut self, text: &str, casing: &Casing) -> Result<()> {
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
