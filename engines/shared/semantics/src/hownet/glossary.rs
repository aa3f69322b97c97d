//! HowNet's senses: rows of a word, a tag and a definition, or the records of §4.3.2.

use super::definition::Definition;
use crate::error::BadLine;
use crate::explanation;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use std::ops::Range;
use std::sync::OnceLock;
use weiyi_chinese::fold;

/// The work of comparing two words grows with the product of their senses. 打 has under 30.
const MAX_SENSES: usize = 100;
/// Roughly how much of the file each distinct word takes.
const BYTES_A_WORD: usize = 75;

const NO_SENSE: &str = "this is no sense of HowNet; write a word, its tag and its definition, as in `男人 N human|人,male|男`";
const NO_WORD: &str = "this definition has no word; put a line such as `W_C=男人` before it";
const NESTED: &str = "this definition has the nested braces of later editions; use HowNet 2000, where one reads `human|人,male|男`";
const EMPTY: &str = "the file has no senses; use HowNet's glossary.dat";

#[derive(Default)]
pub struct Glossary {
    text: String,
    entries: Vec<Entry>,
    /// The entries of each word, as the file spells it.
    words: FxHashMap<Box<str>, SmallVec<[u32; 4]>>,
    /// The spelling of each word that folding changes. Folding them all would join 著 to 着.
    spellings: FxHashMap<Box<str>, Box<str>>,
}

/// Where a sense stands in the text. Its definition is parsed when it is first compared.
#[derive(Default)]
pub struct Entry {
    tag: Range<usize>,
    text: Range<usize>,
    parsed: OnceLock<Box<Definition>>,
}

#[derive(Clone, Copy)]
pub struct Sense<'a> {
    /// None for the typical sense of a class.
    pub word: Option<&'a str>,
    /// From 1.
    pub number: usize,
    pub tag: &'a str,
    pub text: &'a str,
    pub(super) parsed: &'a OnceLock<Box<Definition>>,
}

impl Entry {
    pub fn sense<'a>(
        &'a self,
        word: Option<&'a str>,
        number: usize,
        tag: &'a str,
        text: &'a str,
    ) -> Sense<'a> {
        Sense { word, number, tag, text, parsed: &self.parsed }
    }
}

impl Sense<'_> {
    pub fn describe(&self) -> explanation::Sense {
        explanation::Sense {
            word: self.word.map(String::from),
            number: self.number,
            tag: self.tag.into(),
            definition: self.text.into(),
        }
    }
}

impl Glossary {
    pub fn parse(text: String) -> Result<Self, BadLine> {
        let mut glossary = Glossary::default();
        glossary.words.reserve(text.len() / BYTES_A_WORD);
        let nothing = &text[..0];
        // The word and the tag of the record that is being read.
        let (mut word, mut tag) = (nothing, nothing);
        for (line, number) in text.lines().map(str::trim).zip(1..) {
            let bad = |cause| BadLine { number, cause };
            let fields = match record_field(line) {
                Some(("DEF", _)) if word.is_empty() => return Err(bad(NO_WORD)),
                Some(("DEF", definition)) => [word, tag, definition],
                Some((key, value)) => {
                    match key {
                        "NO." => (word, tag) = (nothing, nothing),
                        "W_C" => word = value,
                        // The pinyin may follow.
                        "G_C" => tag = value.split_whitespace().next().unwrap_or(nothing),
                        _ => {}
                    }
                    continue;
                }
                None if line.chars().all(is_separator) => continue,
                None => row(line).ok_or(bad(NO_SENSE))?,
            };
            if fields[2].starts_with('{') && fields[2].contains(':') {
                return Err(bad(NESTED));
            }
            glossary.add(&text, fields);
        }
        if glossary.is_empty() {
            return Err(BadLine { number: 1, cause: EMPTY });
        }
        Ok(Glossary { text, ..glossary })
    }

    /// The fields are slices of `text`.
    fn add(&mut self, text: &str, [word, tag, definition]: [&str; 3]) {
        if definition.is_empty() {
            return;
        }
        let folded = fold(word);
        if folded != word {
            self.spellings.entry(folded.into()).or_insert_with(|| word.into());
        }
        let senses = self.words.entry(word.into()).or_default();
        // A sense has a record for each of its English translations.
        let is_repeated = senses.iter().map(|&at| &self.entries[at as usize]).any(|entry| {
            &text[entry.text.clone()] == definition && &text[entry.tag.clone()] == tag
        });
        if !is_repeated && senses.len() < MAX_SENSES {
            let range = |field: &str| {
                let start = field.as_ptr().addr() - text.as_ptr().addr();
                start..start + field.len()
            };
            senses.push(self.entries.len() as u32);
            self.entries.push(Entry {
                tag: range(tag),
                text: range(definition),
                ..Entry::default()
            });
        }
    }

    pub fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    /// The senses of a word in either script, in the file's order.
    pub fn senses(&self, word: &str) -> impl ExactSizeIterator<Item = Sense<'_>> + use<'_> {
        let found = self.words.get_key_value(word).or_else(|| {
            let folded = fold(word);
            let respelt = || self.words.get_key_value(self.spellings.get(&*folded)?);
            self.words.get_key_value(&*folded).or_else(respelt)
        });
        let (word, entries) = found.map_or(("", &[][..]), |(word, entries)| (word, entries));
        entries.iter().enumerate().map(move |(index, &at)| {
            let entry = &self.entries[at as usize];
            let [tag, text] = [&entry.tag, &entry.text].map(|range| &self.text[range.clone()]);
            entry.sense(Some(word), index + 1, tag, text)
        })
    }
}

/// The key and the value of a line such as `W_C=打`.
fn record_field(line: &str) -> Option<(&str, &str)> {
    let is_key = matches!(
        line.as_bytes(),
        [b'N', b'O', b'.', b'=', ..]
            | [b'D', b'E', b'F', b'=', ..]
            | [b'R', b'M', b'K', b'=', ..]
            | [b'A'..=b'Z', b'_', b'C' | b'E', b'=', ..]
    );
    is_key.then(|| (&line[..3], line[4..].trim()))
}

/// Copies of the file part their columns in all these ways.
fn is_separator(c: char) -> bool {
    c.is_whitespace() || matches!(c, '/' | ',' | ';' | '"')
}

/// A word may hold spaces or be a mark, so the columns are found from the tag, which is in capitals.
fn row(line: &str) -> Option<[&str; 3]> {
    let bytes = line.as_bytes();
    let parts =
        |at: usize| bytes.get(at).is_some_and(|&byte| byte.is_ascii() && is_separator(byte.into()));
    let starts = (2..bytes.len()).filter(|&at| bytes[at].is_ascii_uppercase() && parts(at - 1));
    let end_of = |start| (start..bytes.len()).find(|&at| !bytes[at].is_ascii_uppercase());
    let tag = starts.filter_map(|start| Some(start..end_of(start)?)).find(|tag| parts(tag.end))?;
    let word = match line[..tag.start].trim_matches(is_separator) {
        "" => &line[..line.ceil_char_boundary(1)],
        word => word,
    };
    let definition = line[tag.end..]
        .trim_matches(is_separator)
        .split('\t')
        .next()?
        .trim_end_matches(is_separator);
    // A sememe in the word's place means that the columns are in another order.
    (word.len() == 1 || !word.contains('|')).then_some([word, &line[tag], definition])
}
