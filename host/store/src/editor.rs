//! Changes a store in whole transactions, and makes it if it is not there.

use crate::connection::{self, is_store};
use crate::creation::Claim;
use crate::error::InStore;
use crate::{Error, Result, schema, stamp};
use rusqlite::Connection;
use std::io;
use std::path::{Path, PathBuf};
use std::time::Duration;

/// How long the last change waits for readers, so as to empty the log.
const CHECKPOINT_WAIT: Duration = Duration::from_secs(1);

/// A store that is open for writing. It holds a lock only during a change.
pub struct Editor {
    pub(crate) path: PathBuf,
    connection: Option<Connection>,
    is_durable: bool,
}

impl Editor {
    /// Each change is on the disk by the time that it returns.
    pub fn new(store: &Path) -> Self {
        Editor { path: store.into(), connection: None, is_durable: true }
    }

    /// For a store that will be thrown away, and so need not wait for the disk.
    pub fn of_scratch(store: &Path) -> Self {
        Editor { path: store.into(), connection: None, is_durable: false }
    }

    /// After an error the store is as it was.
    pub(crate) fn change<T>(&mut self, work: impl FnOnce(&Connection) -> Result<T>) -> Result<T> {
        let store = &self.path;
        let connection = match self.connection.take() {
            Some(connection) => connection,
            None => {
                if is_absent(store)? {
                    let target = store.canonicalize().unwrap_or_else(|_| store.into());
                    let claim = Claim::take(&target).in_store(store)?;
                    if is_absent(store)? {
                        return claim.create(true, work);
                    }
                }
                if !is_store(store)? {
                    let message = "this is not a store, so nothing can be added to it; name a \
                                   store, or a new file";
                    return Err(Error::at(store, message));
                }
                connection::for_writing(store, self.is_durable)?
            }
        };
        // An error closes the connection, and that undoes the transaction.
        schema::migrate(&connection, connection::begin_writing(&connection, store)?, store)?;
        let outcome = work(&connection)?;
        connection.execute_batch("COMMIT").in_store(store)?;
        self.connection = Some(connection);
        Ok(outcome)
    }
}

impl Drop for Editor {
    fn drop(&mut self) {
        if let Some(connection) = self.connection.take().filter(|own| own.total_changes() > 0) {
            // Watchers look at the store's own file. A slow reader may keep the news in the log, where
            // they are just as safe.
            let _ = connection.busy_timeout(CHECKPOINT_WAIT);
            let _ = connection.execute_batch("PRAGMA wal_checkpoint(TRUNCATE)");
            stamp::touch(&self.path);
        }
    }
}

/// An empty file is what `mktemp` and `touch` leave.
pub(crate) fn is_absent(store: &Path) -> Result<bool> {
    match store.metadata() {
        Ok(found) => Ok(found.is_file() && found.len() == 0),
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(true),
        Err(error) if error.kind() == io::ErrorKind::NotADirectory => Ok(true),
        Err(error) => Err(error).in_store(store),
    }
}
