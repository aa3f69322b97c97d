//! Finds the parentheses that may hold a translation, with the text before them.

use super::glosses;
use super::markup::Paragraph;
use serde::{Deserialize, Serialize};
use weiyi_chinese::is_han;

/// How much text is kept before a parenthesis. No term is longer.
pub const CONTEXT_CHARS: usize = 32;
/// Longer parentheses are asides.
const MAX_INSIDE_BYTES: usize = 600;
/// Parentheses within more than these are not read.
const MAX_DEPTH: usize = 8;
/// How many empty parentheses, notes and the like may stand between a term and its translation.
const MAX_SKIPPED: usize = 3;

const TITLES: &str = "教授 博士 先生 女士 小姐 爵士 医生 醫生 将军 將軍 总统 總統 等人";
const ENGLISH_TITLES: &str = "Prof Dr Mr Ms Miss Sir Gen President";
const QUOTES: [(char, char); 9] = [
    ('《', '》'),
    ('〈', '〉'),
    ('“', '”'),
    ('‘', '’'),
    ('「', '」'),
    ('『', '』'),
    ('【', '】'),
    ('"', '"'),
    ('\'', '\''),
];

/// The parentheses of one file or page.
#[derive(Debug, Default, Serialize, Deserialize)]
pub struct Document {
    /// Empty for a file.
    pub site: String,
    pub brackets: Vec<Bracket>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Bracket {
    /// The text that ends with the term, without the term's own quotation marks.
    pub before: String,
    pub mark: Option<Mark>,
    /// The English: a term, and any aliases and abbreviations.
    pub glosses: Vec<String>,
}

/// How the author set off the last so many characters before a parenthesis.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Mark {
    Quoted(usize),
    /// By emphasis, by a link, or by a heading above.
    Stressed(usize),
}

impl Mark {
    pub fn chars(self) -> usize {
        let (Mark::Quoted(chars) | Mark::Stressed(chars)) = self;
        chars
    }
}

pub fn find(paragraphs: &[Paragraph]) -> Vec<Bracket> {
    let (mut found, mut heading) = (Vec::new(), "");
    for paragraph in paragraphs {
        let mut open = Vec::new();
        for (at, sign) in paragraph.text.match_indices(['(', '（', ')', '）']) {
            if matches!(sign, "(" | "（") {
                if open.len() == MAX_DEPTH {
                    open.remove(0);
                }
                open.push((at, at + sign.len()));
            } else if let Some((start, inside)) = open.pop()
                && at - inside <= MAX_INSIDE_BYTES
            {
                found.extend(read(paragraph, heading, start, &paragraph.text[inside..at]));
            }
        }
        heading = &paragraph.text;
    }
    found
}

fn read(paragraph: &Paragraph, heading: &str, start: usize, inside: &str) -> Option<Bracket> {
    if !inside.contains(|c: char| c.is_ascii_alphabetic()) {
        return None;
    }
    let end = end_of_term(&paragraph.text[..start]);
    let text = last_chars(&paragraph.text[..end], 2 * CONTEXT_CHARS);
    let (before, mark) = match unquote(text) {
        Some((lead, term, true)) => (format!("{lead}{term}"), Some(Mark::Stressed(count(term)))),
        Some((lead, term, false)) => (format!("{lead}{term}"), Some(Mark::Quoted(count(term)))),
        None => (text.into(), stressed(paragraph, heading, end).map(count).map(Mark::Stressed)),
    };
    let mark = match mark {
        Some(Mark::Quoted(chars)) if chars > CONTEXT_CHARS => return None,
        _ => mark.filter(|mark| mark.chars() <= CONTEXT_CHARS),
    };
    let before = last_chars(&before, CONTEXT_CHARS);
    let is_title = text.ends_with(['》', '〉']);
    let quoted = mark.filter(|mark| matches!(mark, Mark::Quoted(_)));
    let term = quoted.map_or(before, |mark| last_chars(before, mark.chars()));
    let is_speech = quoted.is_some() && !is_title && term.contains(['，', '。', '？', '；']);
    if is_speech
        || !term.contains(is_han)
        || quoted.is_none() && !term.ends_with(char::is_alphanumeric)
    {
        return None;
    }
    let glosses = glosses::read(inside, term, is_title);
    let before = if mark.is_none() { without_title(before, glosses.first()?) } else { before };
    (!glosses.is_empty()).then(|| Bracket { before: before.into(), mark, glosses })
}

/// 约翰·史密斯教授（John Smith） gives only the name.
fn without_title<'a>(before: &'a str, english: &str) -> &'a str {
    let is_name = |word: &str| {
        word.starts_with(char::is_uppercase)
            && !ENGLISH_TITLES.split(' ').any(|title| word.starts_with(title))
    };
    let name = TITLES.split(' ').find_map(|title| before.strip_suffix(title));
    name.filter(|name| last_chars(name, 8).contains('·') && english.split(' ').all(is_name))
        .unwrap_or(before)
}

/// Passes over spaces, the numbers of footnotes, and earlier parentheses after the same term.
fn end_of_term(text: &str) -> usize {
    let mut text = text.trim_end();
    for _ in 0..MAX_SKIPPED {
        let tail = last_chars(text, CONTEXT_CHARS);
        let is_note = |at: &usize| tail[*at..].contains(|c: char| c.is_ascii_digit());
        let start = match tail.chars().next_back() {
            Some(')' | '）') => tail.rfind(['(', '（']),
            Some(']') => tail.rfind('[').filter(is_note),
            _ => None,
        };
        let Some(start) = start else { break };
        text = text[..text.len() - tail.len() + start].trim_end();
    }
    text.len()
}

/// What leads up to a closing quotation, the quotation, and whether it is between asterisks.
fn unquote(text: &str) -> Option<(&str, &str, bool)> {
    let (lead, mut term, is_starred) = if text.ends_with('*') {
        let (lead, term) = text.trim_end_matches('*').rsplit_once('*')?;
        (lead.trim_end_matches('*'), term, true)
    } else {
        let (open, close) = *QUOTES.iter().find(|quotes| text.ends_with(quotes.1))?;
        let (lead, term) = text.strip_suffix(close)?.rsplit_once(open)?;
        (lead, term, false)
    };
    // Markdown leaves the asterisks of **“术语”** in the text.
    if let Some(("", inner, _)) = is_starred.then(|| unquote(term)).flatten() {
        term = inner;
    }
    Some((lead, term.trim(), is_starred)).filter(|found| !found.1.is_empty())
}

/// The marked text that ends at a byte.
fn stressed<'a>(paragraph: &'a Paragraph, heading: &'a str, end: usize) -> Option<&'a str> {
    let marks = &paragraph.marks;
    let mark = marks.get(marks.partition_point(|mark| mark.end < end));
    match mark.filter(|mark| mark.end == end) {
        Some(mark) => Some(last_chars(paragraph.text[mark.clone()].trim(), CONTEXT_CHARS + 1)),
        None => Some(heading).filter(|heading| *heading == &paragraph.text[..end]),
    }
}

pub fn last_chars(text: &str, count: usize) -> &str {
    &text[text.char_indices().rev().take(count).last().map_or(text.len(), |last| last.0)..]
}

fn count(text: &str) -> usize {
    text.chars().count()
}
