//! Streams a translation memory with all that its file says. Unlike a [`Corpus`](crate::Corpus) it
//! judges no pair: a name that is the same in both languages is a real unit.

pub mod date;
mod description;
mod header;
mod rows;
mod segment;

pub(crate) use description::LANGUAGE;
pub use description::{Description, Details, Remark};
pub use segment::{Attributes, Element, MAX_SEGMENT_BYTES, Node, Segment};

pub use crate::tmx::TmxWriter;

use crate::source::{Peeked, Stream};
use crate::tmx::{self, Units};
use crate::{Cause, Error, Tally};
use rows::Rows;
use std::io::Read;

/// A segment in both languages, with all that was said about it. Neither text is blank.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Record {
    /// The Chinese and the English.
    pub segments: [Segment; 2],
    /// Its dates, authors, notes and so on.
    pub description: Description,
}

/// What to do about a table's row that cannot be read. Malformed XML is always an error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BadRows {
    /// It is an error.
    Refuse,
    /// It is skipped and counted.
    Skip,
}

/// The records of a file, in order. An error ends them, and a file with none is an error.
pub struct Records {
    format: Format,
    /// The rest of the last unit's.
    pending: Box<dyn Iterator<Item = Record> + Send>,
    tally: Tally,
    has_ended: bool,
}

enum Format {
    Table(Box<Rows>),
    Tmx(Box<Units<Stream>>),
}

impl Records {
    /// Reads TMX, TSV or CSV, gzipped or not, which messages call `name`.
    pub fn new(
        source: impl Read + Send + 'static,
        name: String,
        bad_rows: BadRows,
    ) -> Result<Self, Error> {
        let file = Peeked::new(Box::new(source) as Stream, name.clone())?;
        let (format, noun) = match tmx::is_tmx(&file) {
            true => (Format::Tmx(Units::new(file).into()), "unit"),
            false => (Format::Table(Rows::new(file, bad_rows)?.into()), "row"),
        };
        let (pending, tally) = (Box::new(std::iter::empty()), Tally::of(noun, name));
        Ok(Records { format, pending, tally, has_ended: false })
    }

    /// Whether the file is a table, which cannot hold tags.
    pub fn is_table(&self) -> bool {
        matches!(self.format, Format::Table(_))
    }

    /// The notes and properties of the file as a whole, once a record has been read.
    pub fn header(&self) -> &[Remark] {
        match &self.format {
            Format::Table(_) => &[],
            Format::Tmx(units) => units.header(),
        }
    }

    /// What has become of the rows or units so far.
    pub fn tally(&self) -> &Tally {
        &self.tally
    }

    /// A message for each kind of thing that was left out or mended. Each starts with the name.
    pub fn warnings(&self) -> Vec<String> {
        let left_out = match &self.format {
            Format::Table(rows) => rows.left_out(),
            Format::Tmx(units) => {
                let codes = Some(units.other_languages()).filter(|codes| !codes.is_empty());
                Vec::from_iter(codes.map(|codes| format!("the text in {}", codes.join(", "))))
            }
        };
        let name = self.tally.name();
        let left_out = left_out.iter().map(|what| format!("{name}: left out {what}"));
        left_out.chain(self.tally.lines()).collect()
    }

    fn read(&mut self) -> Result<Option<Record>, Error> {
        let units = match &mut self.format {
            Format::Table(rows) => return rows.read(&mut self.tally),
            Format::Tmx(units) => units,
        };
        loop {
            if let Some(record) = self.pending.next() {
                return Ok(Some(record));
            }
            let Some(unit) = units.next().transpose()? else { return Ok(None) };
            match unit.is_whole() {
                true => {
                    self.tally.keep(unit.line, unit.is_mended.then_some(Cause::ControlCharacters))
                }
                false => self.tally.note(Cause::EmptySide, unit.line),
            }
            self.pending = Box::new(unit.into_records());
        }
    }
}

impl Iterator for Records {
    type Item = Result<Record, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.has_ended {
            return None;
        }
        let record = self.read().transpose();
        self.has_ended = !matches!(record, Some(Ok(_)));
        if record.is_none() && self.tally.kept() == 0 {
            let message = "it has no Chinese-English pairs; name a TMX file, or a table with a \
                           column for each language";
            return Some(Err(self.tally.error(None, message.into())));
        }
        record
    }
}
