//! Puts the words on the chart.

use super::lemmas::Reading;
use super::model::Model;
use super::tag::Tag;
use super::tagger::Tagger;
use super::tokens::{Stretch, last_stop};
use super::word::Word;
use std::ops::Range;
use weiyi_chinese::features::{ALTERNATIVE, SPELLING};
use weiyi_engine::anyhow::ensure;
use weiyi_engine::{Chart, Data, Engine, Host, Recognition, Recognizer, Result, keys};

weiyi_engine::export! {
    /// Finds English words, with their parts of speech and lemmas.
    ///
    /// It adds a node for each token outside protected spans, labelled with its Penn tag, and one
    /// for each other tag that comes close. Those have the feature `alternative`. The features are
    /// `lemma`, `form` if the word is inflected, and `word`, the full word in a contraction.
    /// Scores: `probability`, which is 0; `doubt`, how much less likely an alternative is.
    recognizer "english-words" => EnglishWords,
}

weiyi_engine::options! {
    pub struct WordOptions {
        /// `built-in`, or the path of a model from `weiyi tagger train`.
        model: Data = Data::new(Data::BUILT_IN),
        /// Keeps other tags whose log probability is this near the best. With 0 there are none.
        margin: f64 = 4.0,
    }
}

/// The labels of protected spans that are no part of the sentence's grammar.
const SKIPPED: [&str; 2] = ["markup", "emoji"];

pub struct EnglishWords {
    model: Model,
    margin: f64,
}

impl Engine for EnglishWords {
    type Options = WordOptions;
    const SCORES: &[&str] = &["probability", "doubt"];

    fn new(options: WordOptions, _: &Host) -> Result<Self> {
        ensure!(options.margin >= 0.0, "`margin` must be zero or more");
        Ok(EnglishWords { model: Model::open(&options.model)?, margin: options.margin })
    }
}

impl Recognizer for EnglishWords {
    fn recognize(&self, work: &Recognition) -> Result<()> {
        let (spans, words) = words(work);
        let mut tagger = work.scratch::<Tagger>();
        tagger.tag(&self.model, &words);
        for (at, (span, word)) in spans.into_iter().zip(words).enumerate() {
            if word.text.is_empty() {
                continue;
            }
            let add = |tag: Tag, doubt: Option<f64>| {
                let reading = Reading::of(&tagger, at, word.text, tag);
                let mut node = work.node(span.clone(), tag.name());
                node.feature("lemma", &reading.lemma).score("probability", 0.0);
                reading.word.map(|word| node.feature(SPELLING, word));
                reading.form.map(|form| node.feature("form", form.name()));
                // A tie goes to the best reading.
                doubt
                    .map(|doubt| node.feature(ALTERNATIVE, "yes").score("doubt", doubt.min(-0.01)));
                work.add(&node).map(drop)
            };
            add(tagger.best()[at], None)?;
            tagger
                .alternatives(at, self.margin)
                .try_for_each(|(tag, doubt)| add(tag, Some(doubt)))?;
        }
        Ok(())
    }
}

struct Protected {
    sections: Range<usize>,
    is_skipped: bool,
}

/// In order. Spans that overlap become one.
fn protected_spans(chart: &Chart) -> Vec<Protected> {
    let mut spans: Vec<Protected> = Vec::new();
    for node in chart.nodes().filter(|node| node.feature(keys::PROTECTED).is_some()) {
        let (sections, is_skipped) = (node.span().range(), SKIPPED.contains(&node.label()));
        match spans.last_mut().filter(|last| sections.start < last.sections.end) {
            Some(last) if sections.len() > last.sections.len() => {
                (last.sections.end, last.is_skipped) = (sections.end, is_skipped)
            }
            Some(last) => last.sections.end = last.sections.end.max(sections.end),
            None => spans.push(Protected { sections, is_skipped }),
        }
    }
    spans
}

/// What the tagger is to see, and the sections of each.
fn words<'s>(chart: &Chart<'s>) -> (Vec<Range<usize>>, Vec<Word<'s>>) {
    let (protected, length) = (protected_spans(chart), chart.sections().len());
    let last_stop = last_stop(chart, |at| {
        let around = protected.get(protected.partition_point(|span| span.sections.end <= at));
        around.is_some_and(|span| span.is_skipped && span.sections.contains(&at))
    });
    let (mut spans, mut words) = (Vec::with_capacity(length), Vec::with_capacity(length));
    let mut protected = protected.iter().peekable();
    let (mut at, mut spaced) = (0, true);
    while at < length {
        spaced |= !chart.gap_before(at).is_empty();
        let (span, text) = match protected.next_if(|next| next.sections.start == at) {
            Some(span) => (span.sections.clone(), (!span.is_skipped).then_some("")),
            None => {
                let end = protected.peek().map_or(length, |next| next.sections.start);
                let span = Stretch::new(chart, end, last_stop).token(at);
                (span.clone(), Some(chart.text(span)))
            }
        };
        at = span.end;
        if let Some(text) = text {
            spans.push(span);
            words.push(Word { text, spaced });
            spaced = false;
        }
    }
    (spans, words)
}
