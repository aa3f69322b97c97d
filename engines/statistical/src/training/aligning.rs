//! Tokenises the corpus and aligns it, in as few parts as the memory allows.

use super::aligned::{self, lines};
use super::{ALIGNED, ENGLISH, SEGMENTED, Trainer};
use crate::commands::align::resources;
use std::io::Write;
use weiyi_alignment::{Bitext, Method, Settings};
use weiyi_engine::{Result, log};
use weiyi_fluency::{Casing, model_words};
use weiyi_tokens::Language;

const DENSE_FROM: usize = 20_000;

/// Each pair's Chinese and English words, apart by spaces.
fn tokenised<'a>(
    trainer: &Trainer,
    casing: &'a Casing,
) -> Result<impl Iterator<Item = Result<[String; 2]>> + use<'a>> {
    let [chinese, english] = [SEGMENTED, ENGLISH].map(|name| lines(&trainer.work.path(name)));
    let is_target = trainer.language == Language::Chinese;
    Ok(chinese?.zip(english?).map(move |(chinese, english)| {
        let (chinese, english) = (chinese?, english?);
        let written =
            |word| if is_target { model_words::in_output_form(word) } else { String::from(word) };
        Ok([
            chinese.split_whitespace().map(written).collect::<Vec<_>>().join(" "),
            casing.tokens(&english).join(" "),
        ])
    }))
}

/// Articles and particles stand in like places and never translate each other. Linked, they would bar
/// the phrases around them.
fn is_chance(chinese: &str, english: &str) -> bool {
    ["了", "的", "着", "过", "地"].contains(&chinese) && ["the", "a", "an"].contains(&english)
}

pub fn align(trainer: &Trainer, casing: &Casing) -> Result<()> {
    let plan = trainer.plan;
    // A small corpus cannot tell which function words go together.
    let is_dense = trainer.pairs.count > DENSE_FROM;
    let thesaurus =
        if plan.method == Method::Liu { resources::thesaurus(&plan.pack)? } else { None };
    let settings = Settings { method: plan.method, is_dense, thesaurus, ..Settings::default() };
    // The text is read twice, so that only the aligner's ids are held.
    let (mut pairs, mut again) = (tokenised(trainer, casing)?, tokenised(trainer, casing)?);
    let (count, mut done, mut parts) = (trainer.pairs.count, 0, 0);
    trainer.work.write(ALIGNED, |file| {
        loop {
            let mut bitext = Bitext::default();
            while (bitext.is_empty() || bitext.memory_to_align() < trainer.plan.memory * 3 / 4)
                && let Some(pair) = pairs.next()
            {
                let [chinese, english] = pair?;
                bitext.push(chinese.split(' '), english.split(' '));
            }
            if bitext.is_empty() {
                break;
            }
            let mut progress = |share| trainer.progress("aligning", (done as f64 + share * bitext.len() as f64) / count as f64);
            let alignments = weiyi_alignment::align(&bitext, &settings, &mut progress);
            for (at, pair) in again.by_ref().take(bitext.len()).enumerate() {
                let [chinese, english] = pair?;
                let words = [&chinese, &english].map(|side| side.split(' ').collect::<Vec<_>>());
let is_sound = |link: &&(u16, u16)| !is_chance(words[0][usize::from(link.0)], words[1][usize::from(link.1)]);
let links = alignments.links(at).iter().filter(is_sound).map(|&link| trainer.language.sides(link.into()));
                file.write_all(aligned::line(trainer.language.sides([&chinese, &english]), links).as_bytes())?;
            }
            (done, parts) = (done + bitext.len(), parts + 1);
        }
        if parts > 1 {
            log::warn!("to stay within --memory, the corpus was aligned in {parts} parts; more memory aligns a little better");
        }
        Ok(())
    })
}
