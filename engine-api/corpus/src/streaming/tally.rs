//! Counts what became of a file's rows.

use crate::Error;
use crate::memory::MAX_SEGMENT_BYTES;
use crate::training::{MAX_ENGLISH_WORDS, MAX_HAN_CHARACTERS, MAX_SIDE_BYTES};
use std::collections::BTreeMap;
use weiyi_support::text::MAX_LINE_BYTES;

const LINES_NAMED: usize = 5;

/// Why a row was skipped or mended. A skipped row is counted under one cause only.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Cause {
    /// The line is over [`MAX_LINE_BYTES`].
    LineTooLong,
    /// A cell is over [`MAX_SEGMENT_BYTES`], the limit of a memory.
    CellTooLong,
    /// It has bytes that its encoding does not allow, or the U+FFFD that stands for such.
    Undecodable,
    /// A CSV cell opens a quote that nothing closes.
    UnclosedQuote,
    /// It has no text at all.
    Blank,
    /// It lacks the column of one language.
    MissingColumn,
    /// It has text in a column that the other rows lack.
    TooManyColumns,
    /// One side has no text.
    EmptySide,
    /// Both sides are the same.
    Untranslated,
    /// The Chinese side has no Han, or much of another script such as kana.
    NotChinese,
    /// The English side is in another script or another European language.
    NotEnglish,
    /// A side is too long to align.
    SideTooLong,
    /// One side is far too short to translate the other.
    LengthRatio,
    /// The same pair came before.
    Duplicate,
    /// Control or invisible characters were taken out. The row is kept.
    ControlCharacters,
    /// The sides stood the other way round. The row is kept.
    Swapped,
    /// A date is ambiguous, or is none. The row is kept, and the date as a property.
    UnclearDate,
}

impl Cause {
    fn is_mended(self) -> bool {
        matches!(self, Self::ControlCharacters | Self::Swapped | Self::UnclearDate)
    }

    /// What follows "3 rows".
    pub(crate) fn description(self) -> String {
        match self {
            Self::LineTooLong => format!("of over {} MiB", MAX_LINE_BYTES >> 20),
            Self::CellTooLong => format!("with a cell of over {} MiB", MAX_SEGMENT_BYTES >> 20),
            Self::Undecodable => "with bytes that are not valid in the file's encoding".into(),
            Self::UnclosedQuote => "with a quote that is never closed".into(),
            Self::Blank => "with no text".into(),
            Self::MissingColumn => "with one column of text, not two".into(),
            Self::TooManyColumns => "with too many columns".into(),
            Self::EmptySide => "with an empty side".into(),
            Self::Untranslated => "with both sides the same".into(),
            Self::NotChinese => "in the wrong language on the Chinese side".into(),
            Self::NotEnglish => "in the wrong language on the English side".into(),
            Self::SideTooLong => format!(
                "too long to align, with over {MAX_ENGLISH_WORDS} words, {MAX_HAN_CHARACTERS} \
                 Chinese characters or {MAX_SIDE_BYTES} bytes a side"
            ),
            Self::LengthRatio => "with one side far longer than the other".into(),
            Self::Duplicate => "with a duplicate of an earlier pair".into(),
            Self::ControlCharacters => "with control characters".into(),
            Self::Swapped => "with the sides swapped".into(),
            Self::UnclearDate => {
                "with a date that is kept only as text; write dates as 2024-01-31".into()
            }
        }
    }
}

/// How many rows were kept, and how many were skipped or mended for each cause.
#[derive(Clone, Debug)]
pub struct Tally {
    name: String,
    /// What is counted.
    noun: &'static str,
    kept: usize,
    /// Each cause's count and first lines.
    causes: BTreeMap<Cause, (usize, Vec<usize>)>,
}

impl Tally {
    pub(crate) fn of(noun: &'static str, name: String) -> Self {
        Tally { name, noun, kept: 0, causes: BTreeMap::new() }
    }

    pub(crate) fn error(&self, line: Option<usize>, message: String) -> Error {
        Error::Content { name: self.name.clone(), line, message }
    }

    pub(crate) fn keep(&mut self, line: usize, mends: impl IntoIterator<Item = Cause>) {
        self.kept += 1;
        mends.into_iter().for_each(|cause| self.note(cause, line));
    }

    pub(crate) fn note(&mut self, cause: Cause, line: usize) {
        let (count, lines) = self.causes.entry(cause).or_default();
        *count += 1;
        if lines.len() < LINES_NAMED {
            lines.push(line);
        }
    }

    /// What messages call the file, or the two files.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The rows that were kept, mended or not.
    pub fn kept(&self) -> usize {
        self.kept
    }

    /// The rows that were skipped, for any cause.
    pub fn skipped(&self) -> usize {
        self.causes.keys().filter(|cause| !cause.is_mended()).map(|&cause| self.count(cause)).sum()
    }

    /// The rows that were skipped or mended for one cause.
    pub fn count(&self, cause: Cause) -> usize {
        self.causes.get(&cause).map_or(0, |&(count, _)| count)
    }

    /// The lines of the first five such rows, from 1.
    pub fn first_lines(&self, cause: Cause) -> &[usize] {
        self.causes.get(&cause).map_or(&[], |(_, lines)| lines)
    }

    /// A message for each cause that was met, or one to say that there were no rows. A clean file
    /// has none.
    pub fn lines(&self) -> Vec<String> {
        let Tally { name, noun, .. } = self;
        if self.kept == 0 && self.causes.is_empty() {
            return vec![format!(
                "{name}: there are no {noun}s; check that this is the right file"
            )];
        }
        let message = |(cause, (count, lines)): (&Cause, &(usize, Vec<usize>))| {
            let done = if cause.is_mended() { "mended" } else { "skipped" };
            let s = if *count == 1 { "" } else { "s" };
            let more = if *count > lines.len() { ", …" } else { "" };
            let lines = Vec::from_iter(lines.iter().map(usize::to_string)).join(", ");
            format!(
                "{name}: {done} {count} {noun}{s} {} (line{s} {lines}{more})",
                cause.description()
            )
        };
        self.causes.iter().map(message).collect()
    }
}
