//! Opens a store among other processes.
//!
//! Only SQLite may open a store's file: closing any other handle on it would cancel all of this
//! process's locks.

use crate::error::InStore;
use crate::schema::Label;
use crate::{Error, Result};
use rusqlite::ErrorCode::{CannotOpen, DiskFull, NotADatabase, ReadOnly, SystemIoFailure};
use rusqlite::{Connection, OpenFlags};
use std::path::{Path, PathBuf};
use std::time::Duration;

pub const NAP: Duration = Duration::from_millis(20);
/// About two seconds.
pub const SILENT_NAPS: i32 = 100;

/// Whether a file is a store. A newer one, and another program's database, are refused untouched.
pub fn is_store(path: &Path) -> Result<bool> {
    // SQLite takes a file of one byte for an empty database.
    if !path.metadata().is_ok_and(|found| found.is_file() && found.len() > 1) {
        return Ok(false);
    }
    let Ok(connection) = open(path, "mode=ro&immutable=1") else { return Ok(false) };
    match Label::read(&connection) {
        Ok(label) => label.check(path).map(|_| true),
        // Without locks, a store that is being written may seem damaged.
        Err(error) => Ok(error.sqlite_error_code() != Some(NotADatabase)),
    }
}

/// Starts a transaction that sees the store as it is now, whatever is written meanwhile. Gives the
/// store's version too.
pub fn for_reading(path: &Path) -> Result<(Connection, usize)> {
    let begin = |connection: Connection| {
        connection.execute_batch("PRAGMA query_only = ON; BEGIN")?;
        Label::read(&connection).map(|label| (connection, label))
    };
    // The log's files cannot be made in a read-only folder or on a full disk, and beside a read-only
    // store they would stay. With nothing in its log, the store is whole by itself.
    let has_log = || beside(path, "-wal").metadata().is_ok_and(|log| log.len() > 0);
    let alone = || open(path, "mode=ro&immutable=1").and_then(begin);
    let begun = patient(path).and_then(|connection| {
        if connection.is_readonly("main")? && !has_log() {
            return alone();
        }
        begin(connection).or_else(|error| match error.sqlite_error_code() {
            Some(ReadOnly | CannotOpen | DiskFull | SystemIoFailure) if !has_log() => alone(),
            _ => Err(error),
        })
    });
    let (connection, label) = begun.in_store(path)?;
    Ok((connection, label.check(path)?))
}

pub fn for_writing(path: &Path, is_durable: bool) -> Result<Connection> {
    let connection = patient(path).in_store(path)?;
    if connection.is_readonly("main").in_store(path)? {
        return Err(Error::at(path, "the store is read-only; allow writing, or name another"));
    }
    // What is forgotten must not linger in free pages.
    let waits = if is_durable { "FULL" } else { "OFF" };
    let settings =
        format!("PRAGMA synchronous = {waits}; PRAGMA fullfsync = ON; PRAGMA secure_delete = ON");
    connection.execute_batch(&settings).in_store(path).map(|()| connection)
}

/// Starts the only writing transaction, after any other has ended. Gives the store's version.
pub fn begin_writing(connection: &Connection, path: &Path) -> Result<usize> {
    connection.execute_batch("BEGIN IMMEDIATE").in_store(path)?;
    Label::read(connection).in_store(path)?.check(path)
}

/// Starts a transaction in a new file, which is thrown away if anything fails.
pub fn for_drafting(path: &Path) -> rusqlite::Result<Connection> {
    let connection = open(path, "mode=rwc")?;
    connection.execute_batch("PRAGMA journal_mode = OFF; BEGIN").map(|()| connection)
}

/// One of SQLite's own files for a store.
pub fn beside(path: &Path, suffix: &str) -> PathBuf {
    let mut name = path.canonicalize().unwrap_or_else(|_| path.into()).into_os_string();
    name.push(suffix);
    name.into()
}

pub fn say_waiting(path: &Path) {
    log::warn!("{}: waiting for another process that is writing it", path.display());
}

/// It waits for a lock as long as it takes, and says so.
fn patient(path: &Path) -> rusqlite::Result<Connection> {
    let (mut connection, path) = (open(path, "mode=rw")?, path.to_owned());
    connection.busy_handler(Some(move |naps| {
        if naps == SILENT_NAPS {
            say_waiting(&path);
        }
        std::thread::sleep(NAP);
        true
    }))?;
    Ok(connection)
}

/// By URI, so that no file name has a meaning of its own, as `:memory:` would.
fn open(path: &Path, parameters: &str) -> rusqlite::Result<Connection> {
    let path = std::path::absolute(path).unwrap_or_else(|_| path.into());
    let escaped: String =
        path.as_os_str().as_encoded_bytes().iter().map(|byte| format!("%{byte:02X}")).collect();
    let connection =
        Connection::open_with_flags(format!("file:{escaped}?{parameters}"), OpenFlags::default())?;
    // A store may come from anyone.
    connection.pragma_update(None, "trusted_schema", false).map(|()| connection)
}
