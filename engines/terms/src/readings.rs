//! What a term is in one sentence: its parts of speech, best first.

use crate::english;
use crate::index::{Entry, File};
use crate::key::cased_letters;
use weiyi_chinese::features::ALTERNATIVE;
use weiyi_corpus::Part::{self, Adjective, Adverb, Name, Noun, Verb};
use weiyi_engine::{Chart, Span};
use weiyi_inflection::Form;

pub struct Reading<'e> {
    pub part: Part,
    pub entry: &'e Entry,
}

/// Of the entries with the key of `text`, those that it is the nearest to: capitals that agree
/// come before none, and a plain form before an inflected one.
pub fn fitting<'e>(entries: &'e [Entry], text: &str) -> Vec<&'e Entry> {
    let distance = |entry: &Entry| {
        let case = match &entry.capitals {
            Some(spelling) => case_distance(spelling, text)?,
            None => 1,
        };
        Some((entry.form.is_some(), case))
    };
    let least = entries.iter().filter_map(distance).min();
    entries.iter().filter(|entry| least.is_some() && distance(entry) == least).collect()
}

fn case_distance(spelling: &str, text: &str) -> Option<u8> {
    let agree_from = |at| cased_letters(spelling).skip(at).eq(cased_letters(text).skip(at));
    // "smart TV" may start a sentence, but "iPhone" does so as it is.
    let starts_plain =
        || !spelling.split([' ', '-']).next().unwrap_or("").contains(char::is_uppercase);
    match () {
        () if agree_from(0) => Some(0),
        () if !text.contains(char::is_lowercase) || (starts_plain() && agree_from(1)) => Some(2),
        () => None,
    }
}

/// One reading for each part of speech. The labels of other nodes on the span say which is best.
pub fn readings<'e>(
    chart: &Chart<'_>,
    span: Span,
    entries: &[&'e Entry],
    files: &[File],
) -> Vec<Reading<'e>> {
    let mut others: Vec<_> = chart.spanning(span).collect();
    others.sort_by_key(|node| node.feature(ALTERNATIVE).is_some());
    let hints: Vec<_> = others.iter().filter_map(|node| part_of(node.label())).collect();
    let is_participle = others.first().is_some_and(|node| node.label() == "VBN");

    let mut readings: Vec<Reading> = Vec::new();
    for &entry in entries {
        let english::Parts { likely, possible } = english::parts(entry.term(files));
        // "cached" can only be a verb, whatever the other nodes say.
        let is_told_by_form = matches!(entry.form, Some(Form::Past | Form::Participle | Form::Ing));
        let is_called_for = |part: &&Part| is_told_by_form || hints.contains(part);
        for &part in likely.iter().chain(possible.iter().filter(is_called_for)) {
            match readings.iter_mut().find(|reading| reading.part == part) {
                _ if !has_form(part, entry.form) => {}
                Some(past) if is_participle && entry.form == Some(Form::Participle) => {
                    if std::ptr::eq(past.entry.term(files), entry.term(files)) {
                        past.entry = entry;
                    }
                }
                Some(_) => {}
                None => readings.push(Reading { part, entry }),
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
