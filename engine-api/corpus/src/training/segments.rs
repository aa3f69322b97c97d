//! Streams text in one language.

use super::mend::mend;
use crate::streaming::lines::LenientLines;
use crate::{Cause, Error, Tally};
use std::path::Path;

/// The usable lines of a file, trimmed and without control characters. An error ends them.
pub struct Segments {
    /// `None` after an error.
    lines: Option<LenientLines>,
    tally: Tally,
}

/// Opens text with one segment a line, gzipped or not, or standard input for `-`. Lines that are
/// blank, undecodable or over [`weiyi_support::text::MAX_LINE_BYTES`] are skipped and counted.
pub fn open_lines(path: &Path) -> Result<Segments, Error> {
    let lines = LenientLines::open(path)?;
    Ok(Segments { tally: Tally::of("row", lines.name().into()), lines: Some(lines) })
}

impl Segments {
    /// What has become of the lines so far.
    pub fn tally(&self) -> &Tally {
        &self.tally
    }
}

impl Iterator for Segments {
    type Item = Result<String, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let mut line = match self.lines.as_mut()?.next()? {
                Ok(line) => line,
                Err(error) => {
                    self.lines = None;
                    return Some(Err(error));
                }
            };
            let is_mended = line.content.as_mut().is_some_and(mend);
            let cause = match line.content {
                None => Cause::LineTooLong,
                Some(text) if text.is_empty() => Cause::Blank,
                Some(text) if text.contains(char::REPLACEMENT_CHARACTER) => Cause::Undecodable,
                Some(text) => {
                    self.tally.keep(line.number, is_mended.then_some(Cause::ControlCharacters));
                    return Some(Ok(text));
                }
            };
            self.tally.note(cause, line.number);
        }
    }
}
