//! Makes a store whole or not at all, and only once however many processes try.

use crate::connection::{NAP, SILENT_NAPS, beside, for_drafting, say_waiting};
use crate::error::InStore;
use crate::{Result, schema};
use rusqlite::Connection;
use same_file::Handle;
use std::fs::{self, File, TryLockError};
use std::io;
use std::path::{Path, PathBuf};

/// The sole right to make a store. What a killed holder leaves, the next one clears.
pub struct Claim {
    store: PathBuf,
    _lock: Handle,
}

impl Claim {
    /// Waits for any other holder, who may have made the store by then.
    pub fn take(store: &Path) -> io::Result<Self> {
        let path = hidden(store, "lock");
        loop {
            let file = File::options().create(true).append(true).open(&path)?;
            match file.try_lock() {
                Ok(()) => {}
                Err(TryLockError::WouldBlock) => wait_for(&file, store)?,
                Err(TryLockError::Error(error)) => return Err(error),
            }
            // The former holder removes the file, and a lock on that keeps nobody out.
            let lock = Handle::from_file(file)?;
            if Handle::from_path(&path).is_ok_and(|current| current == lock) {
                return Ok(Claim { store: store.into(), _lock: lock });
            }
        }
    }

    /// Has `fill` write a draft in one transaction, and renames that into place. A store that
    /// `will_change` gets a write-ahead log, so that readers never wait for a writer.
    pub fn create<T>(
        self,
        will_change: bool,
        fill: impl FnOnce(&Connection) -> Result<T>,
    ) -> Result<T> {
        let (store, draft) = (&self.store, hidden(&self.store, "new"));
        remove(&draft);
        let connection = for_drafting(&draft).in_store(store)?;
        if let Ok(former) = store.metadata() {
            fs::set_permissions(&draft, former.permissions()).in_store(store)?;
        }
        schema::migrate(&connection, 0, store)?;
        let outcome = fill(&connection)?;
        let ending = if will_change { "COMMIT; PRAGMA journal_mode = WAL" } else { "COMMIT" };
        connection.execute_batch(ending).in_store(store)?;
        connection.close().map_err(|(_, error)| error).in_store(store)?;
        // The log of a store that was deleted would be taken for this one's.
        remove(store);
        fs::rename(&draft, store).in_store(store)?;
        // Else a power cut could undo the renaming. Not every system can do this.
        let folder = std::path::absolute(store).in_store(store)?.with_file_name("");
        let _ = File::open(folder).and_then(|folder| folder.sync_all());
        Ok(outcome)
    }
}

impl Drop for Claim {
    fn drop(&mut self) {
        remove(&hidden(&self.store, "new"));
        let _ = fs::remove_file(hidden(&self.store, "lock"));
    }
}

/// A short wait is not worth a message.
fn wait_for(lock: &File, store: &Path) -> io::Result<()> {
    for _ in 0..SILENT_NAPS {
        std::thread::sleep(NAP);
        if lock.try_lock().is_ok() {
            return Ok(());
        }
    }
    say_waiting(store);
    lock.lock()
}

fn hidden(store: &Path, extension: &str) -> PathBuf {
    let mut name = std::ffi::OsString::from(".");
    name.extend([store.file_name().unwrap_or_default(), ".".as_ref(), extension.as_ref()]);
    store.with_file_name(name)
}

/// Removes a database and SQLite's files for it, as far as they are there.
fn remove(database: &Path) {
    for suffix in ["-wal", "-shm", "-journal", ""] {
        let _ = fs::remove_file(beside(database, suffix));
    }
}
