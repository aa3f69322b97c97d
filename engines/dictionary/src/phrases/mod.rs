//! Finds phrases. Each node carries its senses, so one transferrer serves every table.

mod patterns;

use crate::choice::{self, suits};
use crate::cues::Context;
use crate::reading::{CUT, Reading, is_word, word_at};
use crate::search::Search;
use crate::tables::{self, Table as _, is_english};
use std::path::PathBuf;
use weiyi_chinese::features;
use weiyi_engine::anyhow::{Error, anyhow, ensure};
use weiyi_engine::support::text::read_to_string;
use weiyi_engine::{Engine, Host, Recognition, Recognizer, Result, Transfer, Transferrer};
use weiyi_entries::{Table, senses};
use weiyi_lexicon::Lexicon;

const SCORES: &[&str] = &["probability", "phrase", "doubt"];
/// The feature that holds a node's senses.
const ENTRY: &str = "entry";
const MAX_FILE_BYTES: u64 = 64 << 20;

/// How much a phrase beats the same words from elsewhere.
struct Lead {
    word: f64,
    phrase: f64,
}

pub struct PhraseBase;

impl Engine for PhraseBase {
    type Options = ();
    const SCORES: &[&str] = SCORES;

    fn new((): (), _: &Host) -> Result<Self> {
        Ok(PhraseBase)
    }
}

impl Recognizer for PhraseBase {
    fn recognize(&self, work: &Recognition) -> Result<()> {
        recognize(
            work,
            tables::Phrases::of(work),
            &Lead { word: 0.3, phrase: tables::Phrases::PHRASE },
        )
    }
}

weiyi_engine::options! {
    pub struct UserOptions {
        /// Dictionary files. A row is a word, its part of speech, its translations and any features.
        files: Vec<PathBuf> = Vec::new(),
    }
}

self_cell::self_cell! {
    struct Compiled {
        owner: Vec<u8>,
        #[covariant]
        dependent: Lexicon,
    }
}

pub struct UserDictionary(Option<Compiled>);

impl Engine for UserDictionary {
    type Options = UserOptions;
    const SCORES: &[&str] = SCORES;

    fn new(options: UserOptions, _: &Host) -> Result<Self> {
        let mut table = Table::default();
        for path in &options.files {
            let (name, length) = (path.display(), path.metadata().map_or(0, |file| file.len()));
            ensure!(
                length <= MAX_FILE_BYTES,
                "{name}: it is over {} MiB; split it",
                MAX_FILE_BYTES >> 20
            );
            let text = read_to_string(path)?;
            table
                .read(text.lines())
                .map_err(|(line, message)| anyhow!("{name}:{line}: {message}"))?;
        }
        if table.is_empty() {
            return Ok(UserDictionary(None));
        }
        let bytes = table.compile(|_| 0.0).map_err(Error::msg)?;
        Ok(UserDictionary(Some(Compiled::try_new(bytes, |bytes| Lexicon::new(bytes))?)))
    }
}

impl Recognizer for UserDictionary {
    fn recognize(&self, work: &Recognition) -> Result<()> {
        let Some(compiled) = &self.0 else { return Ok(()) };
        recognize(work, compiled.borrow_dependent(), &Lead { word: 5.0, phrase: 7.0 })
    }
}

fn recognize(work: &Recognition, lexicon: &Lexicon, lead: &Lead) -> Result<()> {
    let (mut search, mut reading) = (work.scratch::<Search>(), work.scratch::<Reading>());
    let is_english = is_english(work);
    search.set(work, is_english);
    reading.set(work);
    let mut entry = String::new();
    for start in 0..work.sections().len() {
        search.each(work, lexicon, start, |found| {
            let span = start..found.end;
            let (cuts, context) = (reading.cuts(&span), Context::new(work, span.clone()));
            let mut lead_of_word = lead.word;
            entry.clear();
            for sense in senses(found.entry.text) {
                let is_pattern = sense.feature(features::PATTERN).is_some();
                let is_doubtful = is_pattern || is_english || !sense.cues.is_empty();
                if (cuts > 0 && is_doubtful) || !suits(sense, work.text(span.clone()), found.form) {
                    continue;
                }
                if is_pattern {
                    let site = patterns::Site { work, search: &search, reading: &reading };
                    site.add(sense, found.key, span.clone(), found.form, lead.phrase)?;
                } else if sense.cues.is_empty() || context.cue(sense.cues).is_some() {
                    lead_of_word = lead_of_word.max(if sense.cues.is_empty() { 0.0 } else { 1.0 });
                    sense.encode(&mut entry);
                }
            }
            if entry.is_empty() {
                return Ok(());
            }

            let rivals =
                work.spanning(span.clone().into()).filter(is_word).map(|rival| rival.total());
            let same = word_at(work, start).filter(|word| word.span().range() == span);
            let mut node = work.node(span.clone(), same.map_or("word", |word| word.label()));
            found.form.map(|form| node.feature(features::FORM, form));
            if cuts > 0 {
                node.feature(features::ALTERNATIVE, "yes").score("doubt", CUT * cuts as f64);
            }
            node.feature(ENTRY, entry.trim_end())
                .score("probability", rivals.fold(reading.score(&span), f64::max));
            work.add(node.score("phrase", if same.is_some() { lead_of_word } else { lead.phrase }))
                .map(drop)
        })?;
    }
    Ok(())
}

pub struct Entries;

impl Engine for Entries {
    type Options = ();
    const SCORES: &[&str] = choice::SCORES;

    fn new((): (), _: &Host) -> Result<Self> {
        Ok(Entries)
    }
}

impl Transferrer for Entries {
    fn transfer(&self, work: &Transfer) -> Result<()> {
        let node = work.node();
        let senses = senses(node.feature(ENTRY).unwrap_or_default());
        choice::offer(work, senses.map(|sense| (sense, node.feature(features::FORM))))
    }
}
