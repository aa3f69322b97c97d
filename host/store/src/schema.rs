//! The store's tables, and its version.

use crate::error::InStore;
use crate::{Error, Result};
use rusqlite::Connection;
use std::path::Path;

/// "Weiy", in the file's header.
const APPLICATION_ID: i32 = 0x5765_6979;

/// Each brings a store from the version before it to its own, which is its place here from 1.
///
/// A published step never changes. Only writers migrate, so a new step must leave the older tables
/// as readers know them, and a reader must do without the tables of a step that has not run.
const MIGRATIONS: &[&str] = &[UNITS, LESSONS];

const UNITS: &str = "
    CREATE TABLE units (
        id INTEGER PRIMARY KEY AUTOINCREMENT,
        wording INTEGER NOT NULL, -- a hash of the plain texts
        form INTEGER NOT NULL,    -- one of the tags, white space and script, or 0 for a plain pair
        chinese TEXT NOT NULL,
        english TEXT NOT NULL,
        tags TEXT,                -- JSON: both sides with their inline tags
        description TEXT          -- JSON: attributes, notes and properties
    );
    CREATE INDEX units_by_identity ON units (wording, form);
    -- What else has been said about a unit.
    CREATE TABLE repeats (
        unit INTEGER NOT NULL,
        fingerprint INTEGER NOT NULL,
        description TEXT NOT NULL,
        PRIMARY KEY (unit, fingerprint)
    ) WITHOUT ROWID;
    CREATE TABLE blocks (number INTEGER PRIMARY KEY, units INTEGER NOT NULL, digest INTEGER NOT NULL);
    -- JSON: the notes and properties of the files' headers.
    CREATE TABLE remarks (remark TEXT NOT NULL UNIQUE);
";

const LESSONS: &str = "
    CREATE TABLE lessons (
        id INTEGER PRIMARY KEY AUTOINCREMENT,
        chinese TEXT NOT NULL,
        english TEXT NOT NULL,
        target TEXT,
        date INTEGER NOT NULL,
        digest INTEGER NOT NULL,
        unit INTEGER -- the unit that is there only because of lessons, and goes with the last of them
    );
    CREATE INDEX lessons_by_chinese ON lessons (chinese);
    CREATE INDEX lessons_by_english ON lessons (english);
    CREATE INDEX lessons_by_digest ON lessons (digest);
    CREATE INDEX lessons_by_unit ON lessons (unit);
";

/// The first version that has lessons.
pub const WITH_LESSONS: usize = 2;

pub const VERSION: usize = MIGRATIONS.len();

/// What a database says that it is.
pub struct Label {
    application: i32,
    version: i32,
}

impl Label {
    pub fn read(connection: &Connection) -> rusqlite::Result<Self> {
        let read = |name| connection.pragma_query_value(None, name, |row| row.get(0));
        Ok(Label { application: read("application_id")?, version: read("user_version")? })
    }

    /// The version of a store that this Weiyi can use.
    pub fn check(&self, path: &Path) -> Result<usize> {
        match usize::try_from(self.version) {
            Ok(version @ 1..=VERSION) if self.application == APPLICATION_ID => Ok(version),
            Ok(version @ 1..) if self.application == APPLICATION_ID => Err(Error::at(
                path,
                format!(
                    "this store has version {version}, and this Weiyi knows only up to {VERSION}; use a newer Weiyi"
                ),
            )),
            _ => Err(Error::at(
                path,
                "this is another program's database, and not a Weiyi store; export it from that program as TMX",
            )),
        }
    }
}

/// Brings a store up to date from `version`, or makes one from 0, within the caller's transaction.
pub fn migrate(connection: &Connection, version: usize, path: &Path) -> Result<()> {
    for (step, reached) in MIGRATIONS.iter().zip(1..).skip(version) {
        let label =
            format!("PRAGMA application_id = {APPLICATION_ID}; PRAGMA user_version = {reached};");
        connection.execute_batch(&format!("{step}{label}")).in_store(path)?;
    }
    Ok(())
}
