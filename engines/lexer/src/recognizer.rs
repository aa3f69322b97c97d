//! Puts the words on the chart.

use crate::models;
use std::ops::Range;
use std::path::PathBuf;
use weiyi_chinese::{features, fold};
use weiyi_engine::anyhow::{Error, ensure};
use weiyi_engine::{Class, Data, Engine, Host, Node, Recognition, Recognizer, Result};
use weiyi_lexical::{
    Analysis, Analyzer, Layer, Layers, MAX_PATHS, Model, Settings, Standard, Tag, UserWords, Word,
};

weiyi_engine::export! {
    /// Finds Chinese words, names and their parts of speech, in simplified, traditional or mixed script.
    ///
    /// It adds the best reading, which covers the sentence, and the readings that come close. Those
    /// have the feature `alternative`. Labels are ICTPOS tags. A place or an organisation of several
    /// words has them as children.
    /// Scores: `probability`, the log probability of the best reading's words over the same text;
    /// `doubt`, how much less likely an alternative is; `whole`, for each word in a nested name.
    recognizer "lexer" => Lexer,
}

weiyi_engine::options! {
    pub struct LexerOptions {
        /// `auto` takes the standard pack's model if it is installed. A path names one from `weiyi lexer train`.
        model: Data = Data::new(Data::AUTO),
        /// Lists of words to keep whole: on each line a word, then perhaps a count and a tag.
        words: Vec<PathBuf> = Vec::new(),
        /// How many readings of an ambiguous stretch each layer passes up, from 1 to 64.
        paths: usize = Settings::default().paths,
        /// Keeps alternatives whose log probability is this near the best. With 0 there are none.
        margin: f64 = 3.0,
        /// Layers to switch off: morphology, numbers, persons, places, others, nested-places,
        /// organisations, classes, tagger, characters.
        without: Vec<String> = Vec::new(),
    }
}

/// The doubt of a run of digits or letters inside a longer word, which a dictionary may need alone.
const PIECE: f64 = -6.0;
/// The probability of a section that no word starts and ends with.
const STRAY: f64 = -18.0;
/// A name that translates whole beats its parts by this much for each.
const WHOLE: f64 = 2.0;

pub struct Lexer {
    model: Model,
    settings: Settings,
    margin: f64,
}

#[derive(Default)]
struct Workspace {
    analyzer: Analyzer,
    /// Each section's share of the probability of the word that it is in.
    shares: Vec<Option<f64>>,
}

impl Engine for Lexer {
    type Options = LexerOptions;
    const SCORES: &[&str] = &["probability", "doubt", "whole"];

    fn new(options: LexerOptions, _: &Host) -> Result<Self> {
        ensure!((1..=MAX_PATHS).contains(&options.paths), "`paths` must be from 1 to {MAX_PATHS}");
        ensure!(options.margin >= 0.0, "`margin` must be zero or more");
        let without = options.without.iter().map(|name| name.parse().map_err(Error::msg));
        let layers = Layers::ALL.without(&without.collect::<Result<Vec<Layer>>>()?);
        let settings =
            Settings { layers, paths: options.paths, words: UserWords::read(&options.words)? };
        Ok(Lexer { model: models::open(&options.model)?, settings, margin: options.margin })
    }
}

impl Recognizer for Lexer {
    fn recognize(&self, work: &Recognition) -> Result<()> {
        let mut workspace = work.scratch::<Workspace>();
        let Workspace { analyzer, shares } = &mut *workspace;
        shares.clear();
        shares.resize(work.sections().len(), None);
        let (mut writer, mut outcome) = (Writer { work, shares, near: 0 }, Ok(()));
        analyzer.analyze(&self.model, &self.settings, work.text(work.span()), |analysis| {
            analysis.each_word(Standard::Ict, |word| {
                if outcome.is_ok() {
                    outcome = writer.add_word(analysis, &word).map(drop);
                }
            });
            if outcome.is_ok() && self.margin > 0.0 {
                outcome = writer.add_alternatives(analysis, self.margin);
            }
        });
        outcome?;
        for section in (0..shares.len()).filter(|&section| shares[section].is_none()) {
            work.add(
                work.node(section..section + 1, label_of(work, section))
                    .score("probability", STRAY),
            )?;
        }
        Ok(())
    }
}

struct Writer<'w, 's> {
    work: &'w Recognition<'s>,
    shares: &'w mut [Option<f64>],
    /// The section after the last that was looked up, which is most often the next.
    near: usize,
}

impl<'s> Writer<'_, 's> {
    /// The sections of some bytes of the sentence, unless they start or end inside one.
    fn span(&mut self, bytes: &Range<usize>) -> Option<Range<usize>> {
        let sections = self.work.sections();
        let [start, end] = [bytes.start, bytes.end].map(|at| at as u32 + sections[0].start);
        let first = match sections.get(self.near) {
            Some(section) if section.start == start => self.near,
            _ => sections.binary_search_by_key(&start, |section| section.start).ok()?,
        };
        self.near = first + 1 + sections[first..].iter().position(|section| section.end >= end)?;
        (sections[self.near - 1].end == end).then_some(first..self.near)
    }

    fn add_word(&mut self, analysis: &Analysis, word: &Word) -> Result<Option<Node<'s>>> {
        let Some(span) = self.span(&word.bytes) else { return Ok(None) };
        let (work, parts) = (self.work, analysis.parts(word));
        let label = word.tag_name(Standard::Ict);
        if word.is_nested() {
            let mut node = work.node(span, label);
            let children =
                parts.iter().filter_map(|part| self.add_word(analysis, part).transpose());
            node.children(children.collect::<Result<Vec<_>>>()?)
                .score("whole", WHOLE * parts.len() as f64);
            return work.add(&node).map(Some);
        }

        let (text, probability) = (work.text(span.clone()), analysis.probability(word));
        let (folded, base) = (fold(text), analysis.base_form(word));
        let is_han = work.sections()[span.start].class == Class::Han;
        let spelling = analysis.spelling(word).unwrap_or(&folded);
        let known = [
            (features::SPELLING, Some(spelling).filter(|&spelling| is_han && spelling != text)),
            (features::BASE, base.as_deref()),
            (features::HALF, analysis.half(word).map(|half| ["first", "second"][half])),
            (features::SURNAME, parts.first().map(|surname| &text[..surname.bytes.len()])),
        ];
        let mut node = work.node(span.clone(), label);
        for (key, value) in known {
            value.map(|value| node.feature(key, value));
        }
        let added = work.add(node.score("probability", probability))?;
        self.shares[span.clone()].fill(Some(probability / span.len() as f64));

        let is_mixed = span.len() > 1 && word.tag.major() != b'w';
        for section in span.filter(|&at| is_mixed && work.sections()[at].class != Class::Han) {
            self.add_alternative(section..section + 1, label_of(work, section), PIECE)?;
        }
        Ok(Some(added))
    }

    fn add_alternatives(&mut self, analysis: &Analysis, margin: f64) -> Result<()> {
        for other in analysis.alternatives(margin) {
            if let Some(span) = self.span(&other.bytes) {
                // A tie goes to the best reading.
                self.add_alternative(span, other.tag.ict(), other.doubt.min(-0.01))?;
            }
        }
        Ok(())
    }

    /// It shares the best reading's probability, so that no path of the lexer's beats that one.
    fn add_alternative(&self, span: Range<usize>, label: &str, doubt: f64) -> Result<()> {
        let probability =
            self.shares[span.clone()].iter().map(|share| share.unwrap_or(STRAY)).sum();
        let mut node = self.work.node(span, label);
        node.feature(features::ALTERNATIVE, "yes")
            .score("probability", probability)
            .score("doubt", doubt);
        self.work.add(&node).map(drop)
    }
}

fn label_of(work: &Recognition, section: usize) -> &'static str {
    match work.sections()[section].class {
        Class::Han => "xx",
        Class::Digits => Tag::NUMBER.ict(),
        Class::Letters => "x",
        Class::Emoji | Class::Mark => "w",
    }
}
