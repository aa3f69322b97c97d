//! Estimates the language models: one from the corpus's target side, and one from any other text.

use super::{BACKGROUND, LANGUAGE_MODEL, Trainer, aligned, report};
use weiyi_engine::{Result, log};
use weiyi_fluency::{Casing, Feeder, Text, pack_text};
use weiyi_ngram::Report;
use weiyi_tokens::{Language, tokens};

/// Says what the model holds.
pub fn of_corpus(trainer: &Trainer, corpus: &aligned::File) -> Result<String> {
    const STAGE: &str = "estimating the language model";
    let mut feeder = feeder(trainer, Text::Pairs(corpus.count))?;
    corpus.each_batch(|lines, done| {
        trainer.progress(STAGE, done / 2.0);
        lines.iter().try_for_each(|line| match (&line.words()[1], trainer.language) {
            (words, Language::English) => feeder.add_sentence(words.iter().copied()),
            (words, Language::Chinese) => {
                feeder.add_sentence(words.iter().flat_map(|word| tokens(word)).map(|own| own.text))
            }
        })
    })?;
    Ok(format!(
        "{} n-grams",
        finish(trainer, feeder, LANGUAGE_MODEL, STAGE)?.counts.iter().sum::<u64>()
    ))
}

/// Says what the model was made from. With no other text there is no model, and nothing to say.
pub fn of_other_text(trainer: &Trainer, casing: &Casing) -> Result<String> {
    const STAGE: &str = "estimating the background model";
    trainer.progress(STAGE, 0.0);
    let (plan, language) = (trainer.plan, trainer.language);
    let pack = pack_text::file(&plan.pack, language);
    let (mut feeder, mut has_text) = (feeder(trainer, Text::Background)?, pack.is_some());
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
        finish(trainer, feeder, BACKGROUND, STAGE)?.sentences
    ))
}

fn feeder(trainer: &Trainer, text: Text) -> Result<Feeder> {
    let plan = trainer.plan;
    Feeder::new(text, trainer.language, plan.order, plan.memory / 2, trainer.folder())
}

fn finish(trainer: &Trainer, feeder: Feeder, name: &str, stage: &str) -> Result<Report> {
    let mut progress = |done| trainer.progress(stage, 0.5 + done / 2.0);
    let report = feeder.finish(&trainer.work.path(name), &mut progress)?;
    report.fallback_warning().iter().for_each(|warning| log::warn!("{name}: {warning}"));
    Ok(report)
}
