//! Adds records to a store, within a transaction.

use crate::blocks::Changes;
use crate::identity::{self, covers, json};
use crate::store::{from_json, segments_of};
use rusqlite::{Connection, OptionalExtension, Result, Statement};
use weiyi_corpus::memory::{Description, Record, Remark};

/// In KiB. It holds the index of about a million units, whose pages are written in no order.
const CACHE_SIZE: i32 = 24 << 10;

/// What became of a record.
pub enum Outcome {
    Added,
    /// Its pair was there, but it said something new.
    Updated,
    Known,
}

pub struct Writer<'c> {
    connection: &'c Connection,
    find: Statement<'c>,
    insert: Statement<'c>,
    describe: Statement<'c>,
    find_repeat: Statement<'c>,
    put_repeat: Statement<'c>,
    changes: Changes,
}

impl<'c> Writer<'c> {
    pub fn new(connection: &'c Connection) -> Result<Self> {
        connection.pragma_update(None, "cache_size", -CACHE_SIZE)?;
        Ok(Writer {
            connection,
            find: connection.prepare(
                "SELECT id, chinese, english, tags, description FROM units
                 WHERE wording = ? AND form BETWEEN ? AND ?",
            )?,
            insert: connection.prepare(
                "INSERT INTO units (wording, form, chinese, english, tags, description)
                 VALUES (?, ?, ?, ?, ?, ?)",
            )?,
            describe: connection.prepare("UPDATE units SET description = ? WHERE id = ?")?,
            find_repeat: connection
                .prepare("SELECT description FROM repeats WHERE unit = ? AND fingerprint = ?")?,
            put_repeat: connection.prepare("REPLACE INTO repeats VALUES (?, ?, ?)")?,
            changes: Changes::default(),
        })
    }

    /// A table's plain row may be what is left of any unit with its words, and then adds nothing.
    pub fn add(&mut self, record: &Record, is_row: bool) -> Result<Outcome> {
        let Record { segments: segments @ [chinese, english], description } = record;
        let has_tags = !chinese.tagged.is_empty() || !english.tagged.is_empty();
        let tags = has_tags.then(|| json(&[&chinese.tagged, &english.tagged]));
        let words = identity::wording(segments);
        let wording = identity::hash(0, &[&words[0], &words[1]]);
        let form = identity::form(record, tags.as_deref());
        let is_described = *description != Description::default();
        let is_plain_row = is_row && form == 0 && !is_described;

        let [lowest, highest] = if is_plain_row { [i64::MIN, i64::MAX] } else { [form; 2] };
        let mut candidates = self.find.query([wording, lowest, highest])?;
        while let Some(row) = candidates.next()? {
            let known = segments_of(row)?;
            if is_plain_row && identity::wording(&known) == words {
                return Ok(Outcome::Known);
            }
            if known == *segments {
                let (id, first) = (row.get(0)?, from_json(row, 4)?.unwrap_or_default());
                drop(candidates);
                return self.describe_again(id, &first, description);
            }
        }
        drop(candidates);

        let description = is_described.then(|| json(description));
        let id = self.insert.insert((
            wording,
            form,
            &chinese.text,
            &english.text,
            &tags,
            &description,
        ))?;
        let [tags, description] = [tags, description].map(Option::unwrap_or_default);
        self.changes.note(id, true, &[&chinese.text, &english.text, &tags, &description]);
        Ok(Outcome::Added)
    }

    /// Of two descriptions, one goes only if the other says all that it does.
    fn describe_again(
        &mut self,
        id: i64,
        first: &Description,
        new: &Description,
    ) -> Result<Outcome> {
        if covers(first, new) {
            return Ok(Outcome::Known);
        }
        let text = json(new);
        if covers(new, first) {
            self.describe.execute((&text, id))?;
        } else {
            let fingerprint = identity::fingerprint(new);
            let former = self.find_repeat.query_row([id, fingerprint], |row| from_json(row, 0));
            let is_as_recent = |former: Description| {
                covers(&former, new) || former.date() >= new.date() && !covers(new, &former)
            };
            if former.optional()?.flatten().is_some_and(is_as_recent) {
                return Ok(Outcome::Known);
            }
            self.put_repeat.execute((id, fingerprint, &text))?;
        }
        self.changes.note(id, false, &[&text]);
        Ok(Outcome::Updated)
    }

    /// Keeps the notes and properties of a file's header.
    pub fn add_remarks(&mut self, remarks: &[Remark]) -> Result<()> {
        let mut insert = self.connection.prepare("INSERT OR IGNORE INTO remarks VALUES (?)")?;
        remarks.iter().try_for_each(|remark| insert.execute([json(remark)]).map(drop))
    }

    pub fn finish(self) -> Result<()> {
        self.changes.save(self.connection)
    }
}
