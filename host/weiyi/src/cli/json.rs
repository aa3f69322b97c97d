//! The JSON forms of a translation. They only ever gain keys.

use serde::Serialize;
use std::collections::BTreeMap;
use std::ops::Range;
use weiyi::{Candidate, Translation};

#[derive(Serialize)]
pub struct Line<'a> {
    line: u64,
    source: &'a str,
    #[serde(flatten)]
    best: Choice<'a>,
    #[serde(skip_serializing_if = "Option::is_none")]
    nbest: Option<Vec<Choice<'a>>>,
    faults: Vec<Fault<'a>>,
}

#[derive(Serialize)]
struct Choice<'a> {
    translation: &'a str,
    score: f64,
    scores: BTreeMap<&'a str, f64>,
    words: Vec<Word<'a>>,
}

#[derive(Serialize)]
struct Word<'a> {
    text: &'a str,
    span: [usize; 2],
    source: &'a str,
    source_span: [usize; 2],
    recognizer: Option<&'a str>,
    engine: &'a str,
    edited_by: &'a [String],
}

#[derive(Serialize)]
struct Fault<'a> {
    engine: &'a str,
    message: &'a str,
}

impl std::fmt::Display for Line<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&serde_json::to_string(self).map_err(|_| std::fmt::Error)?)
    }
}

pub fn line<'a>(
    number: u64,
    source: &'a str,
    translation: &'a Translation,
    with_nbest: bool,
) -> Line<'a> {
    let source_spans = CharSpans::new(source);
    let choice = |candidate: &'a Candidate| {
        let spans = CharSpans::new(&candidate.text);
        let words = candidate.words.iter().map(|word| Word {
            text: &candidate.text[word.target.clone()],
            span: spans.of(&word.target),
            source: &source[word.source.clone()],
            source_span: source_spans.of(&word.source),
            recognizer: word.recognizer.as_deref(),
            engine: &word.engine,
            edited_by: &word.edited_by,
        });
        Choice {
            translation: &candidate.text,
            score: round(candidate.score),
            scores: candidate
                .scores
                .iter()
                .map(|(name, &value)| (name.as_str(), round(value)))
                .collect(),
            words: words.collect(),
        }
    };
    Line {
        line: number,
        source,
        best: choice(&translation.candidates[0]),
        nbest: with_nbest.then(|| translation.candidates.iter().map(choice).collect()),
        faults: translation
            .faults
            .iter()
            .map(|f| Fault { engine: &f.engine, message: &f.message })
            .collect(),
    }
}

/// To four decimals, and never a negative zero.
pub fn round(score: f64) -> f64 {
    (score * 1e4).round() / 1e4 + 0.0
}

/// Turns byte ranges into code point ranges, which other languages can slice by.
struct CharSpans(Vec<usize>);

impl CharSpans {
    fn new(text: &str) -> Self {
        CharSpans(text.char_indices().map(|(at, _)| at).collect())
    }

    fn of(&self, bytes: &Range<usize>) -> [usize; 2] {
        [bytes.start, bytes.end].map(|byte| self.0.partition_point(|&start| start < byte))
    }
}
