//! Puts a glossary's terms on the chart.

use crate::boundaries::word_around;
use crate::features::{PARTS, TERM, TRADITIONAL, keys_of};
use crate::index::Index;
use crate::matches::{self, Ban, Match};
use crate::readings::{Fit, Reading};
use crate::spellings::{self, Lines};
use std::ops::Range;
use std::path::PathBuf;
use std::sync::OnceLock;
use weiyi_candidates::{PREFERRED, WORDS, first_words};
use weiyi_chinese::features::ALTERNATIVE;
use weiyi_chinese::fold;
use weiyi_corpus::{Forms, LOCKED, is_chinese};
use weiyi_engine::anyhow::bail;
use weiyi_engine::support::extension::Note;
use weiyi_engine::{Engine, Host, Node, Recognition, Recognizer, Result, keys, log};
use weiyi_glossary::{Role, Source};

weiyi_engine::export! {
    /// Finds the terms of your glossaries, in Chinese or English. Pair it with `terms`.
    ///
    /// Put it after the lexer, whose common words a short term does not cut, and before `protected`.
    /// What a term leaves of a longer word gets a node too, which `terms` declines.
    /// Scores: `term`, a locked term's bonus, which no other path can match; `preferred`, that of a
    /// preferred one; `words`, what the lexer gave the same text; `rest`, the cost of a remainder.
    recognizer "glossary" => Glossary,
}

weiyi_engine::options! {
    pub struct GlossaryOptions {
        /// TSV, CSV, xlsx, TBX or TMX files of Chinese and English terms. Where they clash, the earlier one wins.
        files: Vec<PathBuf> = Vec::new(),
        /// That of a row without one: `locked` always appears, and `preferred` competes in context.
        status: String = "locked".into(),
    }
}

/// For each section: more than it costs to copy all the rest of a word that the term breaks up.
const LOCKED_BONUS: f64 = 1000.0;
/// More than a dictionary's senses differ by, and less than a piece that the grammar cannot join.
const PREFERRED_BONUS: f64 = 6.0;
const DOUBTFUL_BONUS: f64 = 3.0;
/// What a preferred translation loses for each that is listed before it, and for being only admitted.
const LATER: f64 = 0.5;
const ADMITTED: f64 = 2.0;
/// Worse than a dictionary's word.
const REST: f64 = -30.0;
/// Keeps a node that only forbids off every path.
const NO_READING: f64 = -1e9;

pub struct Glossary {
    files: Vec<weiyi_corpus::Glossary>,
    usual: Role,
    /// For each [`Source`]. Only a sentence tells which is needed.
    indexes: [OnceLock<Index>; 2],
}

impl Engine for Glossary {
    type Options = GlossaryOptions;
    const SCORES: &[&str] = &["term", "preferred", WORDS, "rest"];

    fn new(options: GlossaryOptions, _: &Host) -> Result<Self> {
        let usual = match options.status.as_str() {
            "locked" => Role::Locked,
            "preferred" => Role::Preferred,
            other => bail!("`status` cannot be {other:?}; write `locked` or `preferred`"),
        };
        let files = weiyi_corpus::Glossary::read_all(&options.files)?;
        files.iter().for_each(|file| log::info!("{}: {} terms", file.name, file.terms.len()));
        Ok(Glossary { files, usual, indexes: Default::default() })
    }
}

impl Recognizer for Glossary {
    fn recognize(&self, work: &Recognition) -> Result<()> {
        if self.files.is_empty() {
            return Ok(());
        }
        let reads_chinese = work.feature(keys::SOURCE_LANGUAGE).is_none_or(is_chinese);
        let source = if reads_chinese { Source::Chinese } else { Source::English };
        let index = self.indexes[source as usize]
            .get_or_init(|| Index::new(&self.files, source, self.usual));

        let (matches, bans) = matches::find(work, index, &self.files);
        let words =
            if matches.iter().all(|it| it.is_locked) { Vec::new() } else { first_words(work) };
        for found in &matches {
            for (rank, readings) in found.choices.iter().enumerate() {
                let scores = match found.is_locked {
                    true => vec![("term", LOCKED_BONUS * found.span.len() as f64)],
                    false => vec![
                        (WORDS, score_of(&found.span, &words)),
                        ("preferred", bonus(rank, &readings[0])),
                    ],
                };
                self.add(work, found, readings, &scores, index)?;
            }
        }
        bans.iter().try_for_each(|ban| self.add_ban(work, ban, source))?;
        if !index.banned.is_empty() {
            forbid(work, work.span().range(), &index.banned)?;
        }
        if source == Source::Chinese { add_remainders(work, &matches) } else { Ok(()) }
    }
}

impl Glossary {
    fn add(
        &self,
        work: &Recognition,
        found: &Match,
        readings: &[Reading],
        scores: &[(&str, f64)],
        index: &Index,
    ) -> Result<()> {
        let (span, source) = (&found.span, index.source);
        let labels: Vec<_> = readings.iter().map(|reading| keys_of(reading.part).label).collect();
        let (parts, mut forms, mut is_kept) = (labels.join(" "), Lines::default(), false);
        let mut node = work.node(span.clone(), labels[0]);
        node.feature(TERM, "").feature(PARTS, &parts);
        scores.iter().for_each(|&(name, value)| _ = node.score(name, value));
        for Reading { part, row, .. } in readings {
            let term = row.entry.term(&self.files);
            let is_as_written = term.is_kept && row.form.is_none()
                || !found.is_locked && is_introduced(work, span, source.translation(term));
            let text =
                if is_as_written { work.text(span.clone()) } else { source.translation(term) };
            node.feature(keys_of(*part).text, text);
            if let Some(form) = row.form {
                node.feature(keys_of(*part).form, form.name());
            }
            if term.is_kept {
                is_kept = true;
                node.feature(keys::PROTECTED, text).feature(keys::REPEATABLE, "");
            } else if source == Source::English && index.is_traditional(&row.entry) {
                node.feature(TRADITIONAL, "");
            }
            spellings::add_wanted(text, *part, source, &mut forms);
        }
        let status = if is_kept {
            "kept"
        } else if found.is_locked {
            LOCKED
        } else {
            PREFERRED
        };
        if !is_kept {
            node.feature(status, &forms.text);
        }
        let translation = forms.text.lines().next().unwrap_or_default();
        remark(work, span, status, translation, readings[0].row.entry.location(&self.files))?;
        work.add(&node).map(drop)
    }

    fn add_ban(&self, work: &Recognition, Ban { span, rows }: &Ban, source: Source) -> Result<()> {
        let mut forms = Lines::default();
        for rows in rows.chunk_by(|a, b| a.entry.place == b.entry.place) {
            let (term, location) =
                (rows[0].entry.term(&self.files), rows[0].entry.location(&self.files));
            spellings::add_forbidden(term, source, &mut forms);
            remark(work, span, keys::FORBIDDEN, source.translation(term), location)?;
        }
        forbid(work, span.clone(), &forms.text)
    }
}

/// A translation such as 非典（SARS） introduces an abbreviation. That alone serves where the text has
/// it in brackets already, or for the second time.
fn is_introduced(work: &Recognition, span: &Range<usize>, translation: &str) -> bool {
    let text = work.text(span.clone());
    let [before, after] =
        [span.start.wrapping_sub(1), span.end].map(|at| fold(work.section_text(at)));
    let is_repeated = || span.start > 0 && Forms::new(text).are_in(work.text(0..span.start));
    fold(translation).ends_with(&format!("({})", fold(text)))
        && (before == "(" && after == ")" || is_repeated())
}

/// Tells `explain` which row spoke.
fn remark(
    work: &Recognition,
    span: &Range<usize>,
    status: &str,
    translation: &str,
    location: String,
) -> Result<()> {
    let text =
        format!("{:?} as {translation:?} is {status} by {location}", work.text(span.clone()));
    work.call::<Note>(&Note { text }).map(drop)
}

fn forbid(work: &Recognition, span: Range<usize>, forms: &str) -> Result<()> {
    let mut node = work.node(span, keys::FORBIDDEN);
    node.feature(keys::FORBIDDEN, forms).feature(ALTERNATIVE, "yes").score(WORDS, NO_READING);
    work.add(&node).map(drop)
}

fn bonus(rank: usize, best: &Reading) -> f64 {
    let admitted = if best.row.role == Role::Admitted { ADMITTED } else { 0.0 };
    let bonus = match best.fit {
        Fit::Good => PREFERRED_BONUS,
        Fit::Doubtful => DOUBTFUL_BONUS,
        // The tag may be the mistake, so the grammar decides.
        Fit::Wrong => 0.0,
    };
    bonus - admitted - LATER * rank as f64
}

/// What the best reading scores over a span. A word's score is shared by its sections.
fn score_of(span: &Range<usize>, words: &[Node]) -> f64 {
    let from = words.partition_point(|word| word.span().range().end <= span.start);
    let touched = words[from..].iter().take_while(|word| word.span().range().start < span.end);
    let share = |word: &Node| {
        let own = word.span().range();
        word.total() * (own.end.min(span.end) - own.start.max(span.start)) as f64 / own.len() as f64
    };
    touched.map(share).sum()
}

/// Without a node for the rest of a word that a term cuts, no path could go through the term.
fn add_remainders(work: &Recognition, matches: &[Match]) -> Result<()> {
    let edges = matches.iter().flat_map(|found| [found.span.start, found.span.end]);
    let mut words: Vec<_> = edges.filter_map(|at| word_around(work, at)).collect();
    words.dedup_by_key(|word| word.id());
    let is_free = |at: &usize| {
        let next = matches.get(matches.partition_point(|found| found.span.end <= *at));
        next.is_none_or(|found| !found.span.contains(at))
    };
    for at in words.iter().flat_map(|word| word.span().range()).filter(is_free) {
        work.add(work.node(at..at + 1, "xx").feature(ALTERNATIVE, "yes").score("rest", REST))?;
    }
    Ok(())
}
