//! Reads parallel text as users save it: TSV, CSV or TMX, gzipped or not, in any encoding that
//! [`weiyi_support::text`] knows. A [`Glossary`] is such a file with a few more columns, or
//! TBX, or a workbook.
//!
//! A [`Document`] is read whole and refuses a bad row, as suits a test set. A [`Corpus`] is streamed
//! and skips one, as suits training. [`memory`] keeps tags, dates and notes too.

mod columns;
mod glossary;
pub mod memory;
mod rows;
mod source;
mod streaming;
mod tmx;
mod training;
mod xml;

pub use glossary::{
    Forms, Glossary, LOCKED, MAX_TERM_CHARS, MAX_TERMS, Part, Status, Term, as_text,
};
pub use source::lines;
pub use streaming::tally::{Cause, Tally};
pub use training::{Corpus, Segments, is_one_language, open_lines};

use source::Peeked;
use std::io::Read;
use std::path::Path;
use unicode_script::{Script, UnicodeScript};
use weiyi_support::text::TextError;

/// The most text that one file may hold, once it is unpacked.
pub const MAX_TEXT_BYTES: usize = 2 << 30;

/// Why a file cannot be read.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// It is not readable text.
    #[error(transparent)]
    Text(#[from] TextError),
    /// The text is not what was expected.
    #[error("{name}{}: {message}", line.map(|line| format!(":{line}")).unwrap_or_default())]
    Content {
        /// The file.
        name: String,
        /// The line, from 1, if one is to blame.
        line: Option<usize>,
        /// The cause and the cure.
        message: String,
    },
}

/// The line that is to blame, if any, and the cause and cure.
type Problem = (Option<usize>, String);

/// A segment in both languages. Neither is empty.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Pair {
    /// The Chinese side.
    pub chinese: String,
    /// The English side.
    pub english: String,
    /// Where it starts in its file, from 1.
    pub line: usize,
}

/// A file's lines, and the name by which messages call it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Document {
    /// The path, or `stdin`.
    pub name: String,
    /// The lines, without their endings. A TMX file has none.
    pub lines: Vec<String>,
    /// The pairs of a TMX file.
    memory: Option<Result<Vec<Pair>, Problem>>,
}

impl Document {
    /// Reads a file, or standard input for `-`.
    pub fn read(path: &Path) -> Result<Self, Error> {
        let (source, name) = source::open(path)?;
        Self::from_reader(source, name)
    }

    /// Reads a stream. The extension of `name` tells CSV from TSV.
    pub fn from_reader(source: impl Read, name: String) -> Result<Self, Error> {
        Self::of(Peeked::new(source, name)?)
    }

    fn of(file: Peeked<impl Read>) -> Result<Self, Error> {
        let name = file.name.clone();
        if !tmx::is_tmx(&file) {
            let lines = within_limit(file.lines(), String::len, &name)?;
            return Ok(Document { name, lines, memory: None });
        }
        // A unit's other variants would repeat a source or a term.
        let firsts = tmx::Units::new(file)
            .filter_map(|unit| unit.map(|unit| unit.into_pairs().next()).transpose());
        let memory =
            match within_limit(firsts, |pair| pair.chinese.len() + pair.english.len(), &name) {
                Err(Error::Content { line, message, .. }) => Err((line, message)),
                other => Ok(other?),
            };
        Ok(Document { name, lines: Vec::new(), memory: Some(memory) })
    }

    /// Whether it seems to hold both languages, and not one segment a line.
    pub fn holds_pairs(&self) -> bool {
        let filled = || self.lines.iter().filter(|line| !line.trim().is_empty());
        let is_table = self.has_extension(".csv") || self.has_extension(".tsv");
        let has_cells = |line: &str| {
            line.trim().contains('\t')
                || is_table
                    && line.contains([',', ';'])
                    && line.contains(|c: char| c.is_ascii_alphabetic())
        };
        self.is_tmx()
            || 2 * filled().filter(|line| has_cells(line) && line.contains(is_han)).count()
                > filled().count()
    }

    /// Its lines as one segment each. Those of a CSV file lose the quotes that it put around them.
    pub fn segments(&self) -> Vec<String> {
        let is_csv = self.has_extension(".csv");
        let segment = |line: &String| {
            is_csv.then(|| rows::unquote(line)).flatten().unwrap_or_else(|| line.clone())
        };
        self.lines.iter().map(segment).collect()
    }

    /// Its pairs, in order. In a table the Chinese column is told by its script, and blank rows, a
    /// title and a header are left out.
    pub fn pairs(&self) -> Result<Vec<Pair>, Error> {
        let pairs = if let Some(pairs) = &self.memory {
            pairs.clone()
        } else if self.has_extension(".csv") {
            rows::of_csv(&self.lines).and_then(|rows| columns::pairs(rows, &self.name))
        } else {
            let rows = rows::of_tsv(&self.lines);
            rows::warn_if_quoted(&rows, &self.name);
            columns::pairs(rows, &self.name)
        };
        pairs.map_err(|problem| self.error(problem))
    }

    /// Its rows as the terms of a glossary, in order.
    pub fn terms(&self) -> Result<Vec<Term>, Error> {
        let rows = if let Some(pairs) = &self.memory {
            let row =
                |Pair { chinese, english, line }| rows::Row { line, cells: vec![chinese, english] };
            pairs.clone().map(|pairs| pairs.into_iter().map(row).collect())
        } else if self.has_extension(".csv") || rows::look_like_csv(&self.lines) {
            rows::of_csv(&self.lines).map(glossary::unescaped)
        } else {
            rows::of_quoted_tsv(&self.lines).map(glossary::unescaped)
        };
        rows.and_then(|rows| glossary::table::terms(rows, &self.name))
            .map_err(|problem| self.error(problem))
    }

    fn has_extension(&self, extension: &str) -> bool {
        source::has_extension(&self.name, extension)
    }

    /// Whether it is a translation memory, and not a table.
    pub fn is_tmx(&self) -> bool {
        self.memory.is_some()
    }

    fn error(&self, (line, message): Problem) -> Error {
        Error::Content { name: self.name.clone(), line, message }
    }
}

/// All the items, unless their text is over [`MAX_TEXT_BYTES`].
fn within_limit<T>(
    items: impl Iterator<Item = Result<T, Error>>,
    length: fn(&T) -> usize,
    name: &str,
) -> Result<Vec<T>, Error> {
    let (mut all, mut bytes) = (Vec::new(), 0);
    for item in items {
        let item = item?;
        bytes += length(&item) + size_of::<T>();
        if bytes > MAX_TEXT_BYTES {
            let message = format!("it is over {} GiB; split it", MAX_TEXT_BYTES >> 30);
            return Err(Error::Content { name: name.into(), line: None, message });
        }
        all.push(item);
    }
    Ok(all)
}

/// Whether a language code such as `zh-Hant` or `ZH_cn` means Chinese.
pub fn is_chinese(language: &str) -> bool {
    matches!(primary_subtag(language).as_str(), "zh" | "zt" | "zho" | "chi" | "cmn")
}

fn is_english(language: &str) -> bool {
    matches!(primary_subtag(language).as_str(), "en" | "eng")
}

/// Whether a code for Chinese names traditional script, or a place that writes it.
pub fn is_traditional(language: &str) -> bool {
    let has = |wanted: &str| language.split(['-', '_']).any(|own| own.eq_ignore_ascii_case(wanted));
    ["hant", "cht", "zt", "tw", "hk", "mo"].into_iter().any(has) && !has("hans")
}

fn primary_subtag(language: &str) -> String {
    language.trim().split(['-', '_']).next().unwrap_or_default().to_ascii_lowercase()
}

/// The share of Han characters among the letters of some texts, from 0 to 1.
pub fn han_share<'a>(texts: impl IntoIterator<Item = &'a str>) -> f64 {
    let letters = texts.into_iter().flat_map(str::chars).filter(|c| c.is_alphabetic());
    let (han, all) = letters.fold((0, 0), |(han, all), c| (han + u64::from(is_han(c)), all + 1));
    han as f64 / u64::max(all, 1) as f64
}

/// Whether a character is of the Han script.
pub fn is_han(c: char) -> bool {
    !c.is_ascii() && (('\u{4E00}'..='\u{9FFF}').contains(&c) || c.script() == Script::Han)
}
