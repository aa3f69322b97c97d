//! Puts a glossary's terms on the chart.

use crate::boundaries::{stands_apart, word_around};
use crate::features::{PARTS, TERM, TRADITIONAL, keys_of};
use crate::index::{File, Index, Source, starting_with};
use crate::key::KeyedSentence;
use crate::readings::{Reading, fitting, readings};
use std::cmp::Reverse;
use std::ops::Range;
use std::path::PathBuf;
use std::sync::OnceLock;
use weiyi_chinese::features::ALTERNATIVE;
use weiyi_corpus::{Document, is_chinese};
use weiyi_engine::anyhow::ensure;
use weiyi_engine::{Engine, Host, Recognition, Recognizer, Result, keys, log};

weiyi_engine::export! {
    /// Finds the terms of your glossaries, in Chinese or English. Pair it with `terms`.
    ///
    /// Put it after the lexer, whose common words a short term does not cut, and before `protected`.
    /// What a term leaves of a longer word gets a node too, which `terms` declines.
    /// Scores: `term`, a bonus for each section that no other path can match; `rest`, the cost of
    /// such a remainder.
    recognizer "glossary" => Glossary,
}

weiyi_engine::options! {
    pub struct GlossaryOptions {
        /// TSV or CSV files of Chinese and English terms. Where they clash, the earlier one wins.
        files: Vec<PathBuf> = Vec::new(),
    }
}

/// More than it costs to copy all the rest of a word that the term breaks up.
const BONUS: f64 = 1000.0;
/// Worse than a dictionary's word.
const REST: f64 = -30.0;
const MAX_TERMS: usize = 5_000_000;

pub struct Glossary {
    files: Vec<File>,
    /// For each [`Source`]. Only a sentence tells which is needed.
    indexes: [OnceLock<Index>; 2],
}

struct Match<'e> {
    span: Range<usize>,
    readings: Vec<Reading<'e>>,
}

impl Engine for Glossary {
    type Options = GlossaryOptions;
    const SCORES: &[&str] = &["term", "rest"];

    fn new(options: GlossaryOptions, _: &Host) -> Result<Self> {
        let (mut files, mut count) = (Vec::new(), 0);
        for path in &options.files {
            let document = Document::read(path)?;
            let (terms, name) = (document.terms()?, document.name);
            log::info!("{name}: {} terms", terms.len());
            count += terms.len();
            ensure!(
                count <= MAX_TERMS,
                "{name}: the glossaries have over {MAX_TERMS} terms in all; use fewer"
            );
            files.push(File { name, terms });
        }
        Ok(Glossary { files, indexes: Default::default() })
    }
}

impl Recognizer for Glossary {
    fn recognize(&self, work: &Recognition) -> Result<()> {
        if self.files.is_empty() {
            return Ok(());
        }
        let reads_chinese = work.feature(keys::SOURCE_LANGUAGE).is_none_or(is_chinese);
        let source = if reads_chinese { Source::Chinese } else { Source::English };
        let index = self.indexes[source as usize].get_or_init(|| Index::new(&self.files, source));

        let mut matches = self.matches(work, index, source);
        matches.sort_by_cached_key(|found| Reverse(work.text(found.span.clone()).chars().count()));
        let mut is_taken = vec![false; if matches.is_empty() { 0 } else { work.sections().len() }];
        matches.retain(|found| {
            let sections = &mut is_taken[found.span.clone()];
            let is_free = !sections.contains(&true);
            if is_free {
                sections.fill(true);
            }
            is_free
        });
        matches.sort_by_key(|found| found.span.start);
        matches.iter().try_for_each(|found| self.add(work, found, index, source))?;
        if source == Source::Chinese { add_remainders(work, &matches, &is_taken) } else { Ok(()) }
    }
}

impl Glossary {
    fn matches<'e>(&self, work: &Recognition, index: &'e Index, source: Source) -> Vec<Match<'e>> {
        let mut sentence = work.scratch::<KeyedSentence>();
        sentence.set(work);
        let mut matches = Vec::new();
        for start in 0..work.sections().len() {
            let mut candidates = &index.entries[..];
            for (key, end) in sentence.runs_from(start) {
                let whole;
                (candidates, whole) = starting_with(candidates, key);
                if candidates.is_empty() {
                    break;
                }
                let span = start..end;
                if !whole.is_empty() && stands_apart(work, &span, source) {
                    let entries = fitting(whole, work.text(span.clone()));
                    let readings = readings(work, span.clone().into(), &entries, &self.files);
                    matches.extend((!readings.is_empty()).then_some(Match { span, readings }));
                }
            }
        }
        matches
    }

    fn add(&self, work: &Recognition, found: &Match, index: &Index, source: Source) -> Result<()> {
        let Match { span, readings } = found;
        let labels: Vec<_> = readings.iter().map(|reading| keys_of(reading.part).label).collect();
        let parts = labels.join(" ");
        let mut node = work.node(span.clone(), labels[0]);
        node.feature(TERM, "").feature(PARTS, &parts).score("term", BONUS * span.len() as f64);
        for Reading { part, entry } in readings {
            let term = entry.term(&self.files);
            let text = match (term.is_kept, entry.form) {
                (false, _) => source.other_side(term),
                (true, None) => work.text(span.clone()),
                (true, Some(_)) => source.side(term),
            };
            node.feature(keys_of(*part).text, text);
            if let Some(form) = entry.form {
                node.feature(keys_of(*part).form, form.name());
            }
            if term.is_kept {
                node.feature(keys::PROTECTED, text).feature(keys::REPEATABLE, "");
            } else if source == Source::English && index.is_traditional(entry) {
                node.feature(TRADITIONAL, "");
            }
        }
        work.add(&node).map(drop)
    }
}

/// Without a node for the rest of a word that a term cuts, no path could go through the term.
fn add_remainders(work: &Recognition, matches: &[Match], is_taken: &[bool]) -> Result<()> {
    let edges = matches.iter().flat_map(|found| [found.span.start, found.span.end]);
    let mut words: Vec<_> = edges.filter_map(|at| word_around(work, at)).collect();
    words.dedup_by_key(|word| word.id());
    for at in words.iter().flat_map(|word| word.span().range()).filter(|&at| !is_taken[at]) {
        work.add(work.node(at..at + 1, "xx").feature(ALTERNATIVE, "yes").score("rest", REST))?;
    }
    Ok(())
}
