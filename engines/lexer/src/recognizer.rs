//! Puts the words on the chart.

use crate::models;
use std::ops::Range;
use std::path::PathBuf;
use weiyi_chinese::{features, fold};
use weiyi_engine::anyhow::{Error, ensure};
use weiyi_engine::support::extension::{Segment, SegmentedWord};
use weiyi_engine::{
    Answer, Class, Data, Engine, Host, Node, Recognition, Recognizer, Request, Result,
};
use weiyi_lexical::{
    Analysis, Analyzer, Known, Layer, Layers, MAX_PATHS, Model, Settings, Standard, Tag, UserWords,
    Word,
};

weiyi_engine::export! {
    /// Finds Chinese words, names and their parts of speech, in simplified, traditional or mixed script.
    ///
    /// It adds the best reading, which covers the sentence, and the readings that come close. Those
    /// have the feature `alternative`. Labels are ICTPOS tags. A place or an organisation of several
    /// words has them as children.
    /// Scores: `probability`, the log probability of the best reading's words over the same text;
    /// `doubt`, how much less likely an alternative is.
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

/// The doubt of one section of a longer word.
const PIECE: f64 = -6.0;
/// The probability of a section that no word starts and ends with.
const STRAY: f64 = -18.0;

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
    const SCORES: &[&str] = &["probability", "doubt"];

    fn new(options: LexerOptions, _: &Host) -> Result<Self> {
        ensure!((1..=MAX_PATHS).contains(&options.paths), "`paths` must be from 1 to {MAX_PATHS}");
        ensure!(options.margin >= 0.0, "`margin` must be zero or more");
        let without = options.without.iter().map(|name| name.parse().map_err(Error::msg));
        let layers = Layers::ALL.without(&without.collect::<Result<Vec<Layer>>>()?);
        let settings =
            Settings { layers, paths: options.paths, words: UserWords::read(&options.words)? };
        Ok(Lexer { model: models::open(&options.model)?, settings, margin: options.margin })
    }

    fn extension(&self, request: &Request) -> Answer {
        request.answer::<Segment>(|Segment { lines }| {
            let mut analyzer = Analyzer::default();
            Ok(lines.iter().map(|line| self.words(line, &mut analyzer)).collect())
        })
    }
}

impl Lexer {
    fn words(&self, line: &str, analyzer: &mut Analyzer) -> Vec<SegmentedWord> {
        let mut words = Vec::new();
        analyzer.analyze(&self.model, &self.settings, line, |analysis| {
            analysis.each_word(Standard::Ict, |word| {
                let tag = word.tag_name(Standard::Ict).into();
                words.push(SegmentedWord([word.bytes.start, word.bytes.end], tag));
            });
        });
        words
    }
}

impl Recognizer for Lexer {
    fn recognize(&self, work: &Recognition) -> Result<()> {
        let mut workspace = work.scratch::<Workspace>();
        let Workspace { analyzer, shares } = &mut *workspace;
        shares.clear();
        shares.resize(work.sections().len(), None);
        let (mut writer, mut outcome) = (Writer { work, shares, near: 0 }, Ok(()));
        let mut added = Vec::new();
        analyzer.analyze(&self.model, &self.settings, work.text(work.span()), |analysis| {
            analysis.each_word(Standard::Ict, |word| {
                if outcome.is_ok() {
                    outcome = writer.add_word(analysis, &word, &mut added);
                    added.clear();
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

    /// Lists in `added` the nodes that a nested name would have as children.
    fn add_word(
        &mut self,
        analysis: &Analysis,
        word: &Word,
        added: &mut Vec<Node<'s>>,
    ) -> Result<()> {
        let Some(span) = self.span(&word.bytes) else { return Ok(()) };
        let (work, parts, label) = (self.work, analysis.parts(word), word.tag_name(Standard::Ict));
        if word.is_nested() {
            let mut children = Vec::new();
            parts.iter().try_for_each(|part| self.add_word(analysis, part, &mut children))?;
            return work.add(work.node(span, label).children(children)).map(drop);
        }

        let (probability, known) = (analysis.probability(word), analysis.known(word));
        let share = probability / span.len() as f64;
        self.shares[span.clone()].fill(Some(share));
        let is_han = |section: usize| work.sections()[section].class == Class::Han;
        // Numbers, addresses and long marks are other engines' work, which goes by sections.
        if span.len() > 1 && known != Known::Users && !span.clone().any(is_han) {
            for section in span {
                let label = if word.tag.major() == b'w' { label } else { label_of(work, section) };
                added.push(
                    work.add(work.node(section..section + 1, label).score("probability", share))?,
                );
            }
            return Ok(());
        }

        let text = work.text(span.clone());
        let (folded, base) = (fold(text), analysis.base_form(word));
        let spelling = analysis.spelling(word).unwrap_or(&folded);
        let facts = [
            (
                features::SPELLING,
                Some(spelling).filter(|&spelling| is_han(span.start) && spelling != text),
            ),
            (features::BASE, base.as_deref()),
            (features::HALF, analysis.half(word).map(|half| ["first", "second"][half])),
            (features::SURNAME, parts.first().map(|surname| &text[..surname.bytes.len()])),
        ];
        let mut node = work.node(span.clone(), label);
        for (key, value) in facts {
            value.map(|value| node.feature(key, value));
        }
        added.push(work.add(node.score("probability", probability))?);

        // No dictionary has a new word, or one with digits, so it may need the pieces.
        let is_new = known == Known::Guessed && !word.tag.is_name();
        for section in span.clone().filter(|&at| span.len() > 1 && (is_new || !is_han(at))) {
            self.add_alternative(section..section + 1, label_of(work, section), PIECE)?;
        }
        Ok(())
    }

    fn add_alternatives(&mut self, analysis: &Analysis, margin: f64) -> Result<()> {
        for other in analysis.alternatives(margin, Standard::Ict) {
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
