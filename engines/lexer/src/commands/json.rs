//! A line of `weiyi segment --json`. Its keys may only grow in number.

use super::text::Style;
use serde::Serialize;
use std::ops::Range;
use weiyi_lexical::{Analysis, Analyzer, Word};

#[derive(Serialize)]
struct Line<'a> {
    line: usize,
    text: &'a str,
    words: Vec<Token<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    alternatives: Option<Vec<Token<'a>>>,
}

#[derive(Default, Serialize)]
struct Token<'a> {
    text: &'a str,
    tag: String,
    /// In code points.
    start: usize,
    end: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    base: Option<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    parts: Vec<Token<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    doubt: Option<f64>,
}

/// With a `margin`, it lists the alternatives too.
pub fn write(
    style: &Style,
    margin: Option<f64>,
    analyzer: &mut Analyzer,
    (text, number): (&str, usize),
    out: &mut Vec<u8>,
) {
    let mut points = vec![0; text.len() + 1];
    let starts = text.char_indices().map(|(at, _)| at).chain([text.len()]);
    starts.zip(0_u32..).for_each(|(at, point)| points[at] = point);
    let token = |bytes: Range<usize>, tag: &str| {
        let [start, end] = [bytes.start, bytes.end].map(|at| points[at] as usize);
        Token { text: &text[bytes], tag: tag.into(), start, end, ..Token::default() }
    };
    let plain = |word: &Word| token(word.bytes.clone(), word.tag_name(style.standard));
    let whole = |analysis: &Analysis, word: &Word| {
        let parts = analysis.parts(word).iter().map(plain).collect();
        Token { base: analysis.base_form(word), parts, ..plain(word) }
    };
    let space = |bytes: Range<usize>| (!bytes.is_empty()).then(|| token(bytes, "space"));

    let (mut words, mut alternatives, mut done) = (Vec::new(), margin.map(|_| Vec::new()), 0);
    analyzer.analyze(style.model, style.settings, text, |analysis| {
        analysis.each_word(style.standard, |word| {
            words.extend(space(done..word.bytes.start));
            words.push(whole(analysis, &word));
            done = word.bytes.end;
        });
        if let Some((list, margin)) = alternatives.as_mut().zip(margin) {
            list.extend(analysis.alternatives(margin, style.standard).into_iter().map(|other| {
                Token {
                    doubt: Some(other.doubt),
                    ..token(other.bytes, other.tag.name(style.standard))
                }
            }));
        }
    });
    words.extend(space(done..text.len()));
    // Strings and numbers always serialise, and a vector takes any length.
    let _ = serde_json::to_writer(out, &Line { line: number, text, words, alternatives });
}
