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

/// The columns by which a record is found, and its tags as they are kept.
struct Identity {
    wording: i64,
    form: i64,
    tags: Option<String>,
}

impl Identity {
    fn of(record: &Record) -> Self {
        let [chinese, english] = &record.segments;
        let has_tags = !chinese.tagged.is_empty() || !english.tagged.is_empty();
        let tags = has_tags.then(|| json(&[&chinese.tagged, &english.tagged]));
        let words = identity::wording(&record.segments);
        let wording = identity::hash(0, &[&words[0], &words[1]]);
        Identity { wording, form: identity::form(record, tags.as_deref()), tags }
    }
}

pub struct Writer<'c> {
    connection: &'c Connection,
    find: Statement<'c>,
    insert: Statement<'c>,
    describe: Statement<'c>,
    find_repeat: Statement<'c>,
    put_repeat: Statement<'c>,
    adopt: Statement<'c>,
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
            adopt: connection.prepare("UPDATE lessons SET unit = NULL WHERE unit = ?")?,
            changes: Changes::default(),
        })
    }

    /// A table's plain row may be what is left of any unit with its words, and then adds nothing.
    pub fn add(&mut self, record: &Record, is_row: bool) -> Result<Outcome> {
        let identity = Identity::of(record);
        let is_plain = is_row && identity.form == 0 && record.description == Description::default();
        let Some((id, first)) = self.find(record, &identity, is_plain)? else {
            return self.insert(record, identity).map(|_| Outcome::Added);
        };
        // If a lesson made the unit, forgetting that must now leave it.
        self.adopt.execute([id])?;
        self.describe_again(id, &first, &record.description)
    }

    /// Gives the new unit's id, unless one has these words already.
    pub fn add_if_new(&mut self, record: &Record) -> Result<Option<i64>> {
        let identity = Identity::of(record);
        match self.find(record, &identity, true)? {
            Some(_) => Ok(None),
            None => self.insert(record, identity).map(Some),
        }
    }

    /// It must have no repeats.
    pub fn remove(&mut self, id: i64) -> Result<()> {
        self.changes.note(id, -1, &[""]);
        self.connection.execute("DELETE FROM units WHERE id = ?", [id]).map(drop)
    }

    /// The id and the first description of the unit that a record repeats.
    fn find(
        &mut self,
        record: &Record,
        Identity { wording, form, .. }: &Identity,
        by_words_alone: bool,
    ) -> Result<Option<(i64, Description)>> {
        let [lowest, highest] = if by_words_alone { [i64::MIN, i64::MAX] } else { [*form; 2] };
        let mut candidates = self.find.query([*wording, lowest, highest])?;
        while let Some(row) = candidates.next()? {
            let known = segments_of(row)?;
            if known == record.segments
                || by_words_alone
                    && identity::wording(&known) == identity::wording(&record.segments)
            {
                return Ok(Some((row.get(0)?, from_json(row, 4)?.unwrap_or_default())));
            }
        }
        Ok(None)
    }

    fn insert(
        &mut self,
        record: &Record,
        Identity { wording, form, tags }: Identity,
    ) -> Result<i64> {
        let Record { segments: [chinese, english], description } = record;
        let description = (*description != Description::default()).then(|| json(description));
        let (chinese, english) = (&chinese.text, &english.text);
        let id = self.insert.insert((wording, form, chinese, english, &tags, &description))?;
        let [tags, description] = [tags, description].map(Option::unwrap_or_default);
        self.changes.note(id, 1, &[chinese, english, &tags, &description]);
        Ok(id)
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
        self.changes.note(id, 0, &[&text]);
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
