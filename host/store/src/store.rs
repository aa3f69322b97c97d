//! Reads a store.

use crate::error::InStore;
use crate::{Error, Result, blocks, connection};
use rusqlite::types::Type;
use rusqlite::{Connection, Row};
use serde::de::DeserializeOwned;
use std::ops::Range;
use std::path::{Path, PathBuf};
use weiyi_corpus::memory::{Description, Record, Remark, Segment};
use weiyi_support::extension::{Block, Unit};

/// How many notes of one unit an engine gets.
const MAX_NOTES: usize = 100;

/// A store as it stood when it was opened.
pub struct Store {
    pub(crate) connection: Connection,
    path: PathBuf,
    version: usize,
}

impl Store {
    /// Never changes or creates it.
    pub fn open(path: &Path) -> Result<Self> {
        match connection::is_store(path)? {
            true => Self::open_known(path),
            false if path.exists() => Err(Error::at(
                path,
                "this is not a store; name one that `weiyi memory import` made",
            )),
            false => Err(missing(path)),
        }
    }

    pub(crate) fn open_known(path: &Path) -> Result<Self> {
        let (connection, version) = connection::for_reading(path)?;
        Ok(Store { connection, path: path.into(), version })
    }

    /// Its file.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// The version of its format.
    pub fn version(&self) -> usize {
        self.version
    }

    /// How many units it holds.
    pub fn count(&self) -> Result<u64> {
        blocks::count(&self.connection).in_store(&self.path)
    }

    /// The blocks that hold any unit, in order.
    pub fn blocks(&self) -> Result<Vec<Block>> {
        blocks::read(&self.connection).in_store(&self.path)
    }

    /// The units with some ids, in order, as engines get them: trimmed, and with the date and the
    /// author of their latest description.
    pub fn units(&self, ids: Range<u64>) -> Result<Vec<Unit>> {
        let mut units: Vec<Unit> = Vec::new();
        self.each_record(ids, |id, Record { segments, description }| {
            if units.last().is_none_or(|last| last.id != id) {
                units.push(undescribed(id, &segments, description.is_traditional()));
            }
            units.last_mut().into_iter().for_each(|unit| describe(unit, &description));
            Ok::<_, Error>(())
        })?;
        Ok(units)
    }

    /// Visits each unit once for each of its descriptions, in the order of their ids.
    pub(crate) fn each_record<E: From<Error>>(
        &self,
        ids: Range<u64>,
        mut visit: impl FnMut(u64, Record) -> Result<(), E>,
    ) -> Result<(), E> {
        let query = "SELECT id, chinese, english, tags, units.description, repeats.description
                     FROM units LEFT JOIN repeats ON unit = id WHERE id >= ? AND id < ? ORDER BY id";
        let mut query = self.connection.prepare(query).in_store(&self.path)?;
        let bounds = [ids.start, ids.end].map(|id| i64::try_from(id).unwrap_or(i64::MAX));
        let (mut rows, mut last) = (query.query(bounds).in_store(&self.path)?, None);
        while let Some(row) = rows.next().in_store(&self.path)? {
            let id = row.get::<_, i64>(0).in_store(&self.path)? as u64;
            let record = |description| Ok(Record { segments: segments_of(row)?, description });
            if last.replace(id) != Some(id) {
                let first = from_json(row, 4).map(Option::unwrap_or_default).and_then(record);
                visit(id, first.in_store(&self.path)?)?;
            }
            if let Some(repeat) = from_json(row, 5).in_store(&self.path)? {
                visit(id, record(repeat).in_store(&self.path)?)?;
            }
        }
        Ok(())
    }

    /// The notes and properties of the headers of the files that it was made from.
    pub(crate) fn remarks(&self) -> Result<Vec<Remark>> {
        let read = || -> rusqlite::Result<_> {
            let mut all = self.connection.prepare("SELECT remark FROM remarks ORDER BY rowid")?;
            all.query_map([], |row| from_json(row, 0))?.filter_map(Result::transpose).collect()
        };
        read().in_store(&self.path)
    }
}

pub(crate) fn missing(path: &Path) -> Error {
    let cure = "check the name against `weiyi memory list`, or make it with `weiyi memory import`";
    Error::at(path, format!("there is no such file or store; {cure}"))
}

/// From a row that starts with a unit's id, texts and tags.
pub(crate) fn segments_of(row: &Row<'_>) -> rusqlite::Result<[Segment; 2]> {
    let (chinese, english) = from_json(row, 3)?.unwrap_or_default();
    Ok([
        Segment { text: row.get(1)?, tagged: chinese },
        Segment { text: row.get(2)?, tagged: english },
    ])
}

pub(crate) fn from_json<T: DeserializeOwned>(
    row: &Row<'_>,
    column: usize,
) -> rusqlite::Result<Option<T>> {
    let text: Option<String> = row.get(column)?;
    let value = text.as_deref().map(serde_json::from_str).transpose();
    value.map_err(|error| {
        rusqlite::Error::FromSqlConversionFailure(column, Type::Text, error.into())
    })
}

fn undescribed(id: u64, segments: &[Segment; 2], is_traditional: bool) -> Unit {
    let [chinese, english] = segments.each_ref().map(|segment| segment.text.trim().to_owned());
    let has_markup =
        segments.iter().any(|side| !side.tagged.is_empty() && side.marked() != side.text);
    let marked = has_markup.then(|| segments.each_ref().map(|side| side.marked().trim().into()));
    Unit { id, chinese, english, marked, is_traditional, ..Unit::default() }
}

fn describe(unit: &mut Unit, description: &Description) {
    let date = description.date();
    if date > unit.date || date == unit.date && unit.author.is_none() {
        (unit.date, unit.author) = (date, description.author().map(String::from));
    }
    for note in description.notes() {
        if unit.notes.len() < MAX_NOTES
            && !note.is_empty()
            && unit.notes.iter().all(|own| own != note)
        {
            unit.notes.push(note.into());
        }
    }
}
