//! What a term is in one sentence: its parts of speech, best first.

use crate::english;
use crate::index::Spelling;
use weiyi_chinese::features::ALTERNATIVE;
use weiyi_corpus::Glossary;
use weiyi_corpus::Part::{self, Adjective, Adverb, Name, Noun, Verb};
use weiyi_engine::{Chart, Span};
use weiyi_glossary::key::cased_letters;
use weiyi_inflection::Form;

pub struct Reading<'e> {
    pub part: Part,
    pub row: &'e Spelling,
    pub fit: Fit,
}

/// How a row suits the part of speech that the sentence's best reading has for its term.
#[derive(Clone, Copy)]
pub enum Fit {
    Good,
    /// Its English suggests another.
    Doubtful,
    /// It names others.
    Wrong,
}

/// Of the spellings with the key of `text`, those that it is the nearest to: capitals that agree
/// come before none, and a plain form before an inflected one.
pub fn fitting<'e>(rows: &[&'e Spelling], text: &str) -> Vec<&'e Spelling> {
    let distance = |row: &Spelling| {
        let case = match &row.entry.capitals {
            Some(spelling) => case_distance(spelling, text)?,
            None => 1,
        };
        Some((row.form.is_some(), case))
    };
    let least = rows.iter().filter_map(|row| distance(row)).min();
    rows.iter().copied().filter(|row| least.is_some() && distance(row) == least).collect()
}

fn case_distance(spelling: &str, text: &str) -> Option<u8> {
    let agree_from = |at| cased_letters(spelling).skip(at).eq(cased_letters(text).skip(at));
    // "smart TV" may start a sentence, but "iPhone" does so as it is.
    let starts_plain =
        || !spelling.split([' ', '-']).next().unwrap_or("").contains(char::is_uppercase);
    match () {
        () if agree_from(0) => Some(0),
        () if !text.contains(char::is_lowercase) || (starts_plain() && agree_from(1)) => Some(2),
        () if english::needs_no_capitals(spelling) => Some(2),
        () => None,
    }
}

/// One reading for each part of speech. The labels of other nodes on the span say which is best.
pub fn readings<'e>(
    chart: &Chart<'_>,
    span: Span,
    rows: &[&'e Spelling],
    files: &[Glossary],
) -> Vec<Reading<'e>> {
    let mut others: Vec<_> = chart.spanning(span).collect();
    others.sort_by_key(|node| node.feature(ALTERNATIVE).is_some());
    let hints: Vec<_> = others.iter().filter_map(|node| part_of(node.label())).collect();
    let is_participle = others.first().is_some_and(|node| node.label() == "VBN");

    let mut readings: Vec<Reading> = Vec::new();
    for &row in rows {
        let term = row.entry.term(files);
        let english::Parts { likely, possible } = english::parts(term);
        let suits = |tag| likely.iter().any(|&part| part == tag || (part, tag) == (Name, Noun));
        let fit = match hints.first() {
            Some(&tag) if !suits(tag) && term.parts.is_empty() => Fit::Doubtful,
            Some(&tag) if !suits(tag) => Fit::Wrong,
            _ => Fit::Good,
        };
        // "cached" can only be a verb, whatever the other nodes say.
        let is_told_by_form = matches!(row.form, Some(Form::Past | Form::Participle | Form::Ing));
        let is_called_for = |part: &&Part| is_told_by_form || hints.contains(part);
        for &part in likely.iter().chain(possible.iter().filter(is_called_for)) {
            match readings.iter_mut().find(|reading| reading.part == part) {
                _ if !has_form(part, row.form) => {}
                Some(past) if is_participle && row.form == Some(Form::Participle) => {
                    if past.row.entry.place == row.entry.place {
                        past.row = row;
                    }
                }
                Some(_) => {}
                None => readings.push(Reading { part, row, fit }),
            }
        }
    }
    readings.sort_by_key(|it| hints.iter().position(|&hint| hint == it.part).unwrap_or(usize::MAX));
    readings
}

fn has_form(part: Part, form: Option<Form>) -> bool {
    match form {
        None => true,
        Some(Form::Plural) => matches!(part, Noun | Name),
        Some(_) => part == Verb,
    }
}

/// The part of speech of an ICTPOS or a Penn tag.
fn part_of(label: &str) -> Option<Part> {
    match label.as_bytes() {
        b"vn" | b"an" | [b'n', ..] | [b'N', b'N', ..] => Some(Noun),
        b"vd" | b"ad" | b"d" | b"dl" | [b'R', b'B', ..] => Some(Adverb),
        [b'v', ..] | [b'V', b'B', ..] => Some(Verb),
        b"a" | b"ag" | b"al" | b"b" | b"bl" | b"z" | [b'J', b'J', ..] => Some(Adjective),
        _ => None,
    }
}
