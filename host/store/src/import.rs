//! Imports files and other stores, all in one transaction.

use crate::connection::is_store;
use crate::error::InStore;
use crate::writer::{Outcome, Writer};
use crate::{BadRows, Editor, Error, Result, Store, blocks};
use rusqlite::Connection;
use serde::Serialize;
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use weiyi_corpus::memory::{Record, Records};
use weiyi_support::extension::Progress;

const RECORDS_PER_REPORT: u64 = 4096;

/// Hears how far the reading of each file has come.
pub type ProgressSink<'a> = &'a dyn Fn(&Progress);

/// What an import did.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
pub struct Imported {
    /// The pairs that were read: the sum of the next three.
    pub read: u64,
    /// Those that were new.
    pub added: u64,
    /// Those that were there, but came with a new date, author, note or the like.
    pub updated: u64,
    /// Those that changed nothing.
    pub known: u64,
    /// The rows and units that gave no pair.
    pub skipped: u64,
    /// The units that the store now holds.
    pub units: u64,
    /// What was left out or mended. Each starts with its file's name.
    pub warnings: Vec<String>,
}

/// Adds files of pairs and other stores to a store, which is made if it is not there. `-` is
/// standard input. After an error the store is as it was.
pub fn import(
    store: &Path,
    files: &[PathBuf],
    bad_rows: BadRows,
    progress: ProgressSink<'_>,
) -> Result<Imported> {
    Editor::new(store).change(|connection| fill(connection, store, files, bad_rows, progress))
}

/// Does the work within the caller's transaction.
pub(crate) fn fill(
    connection: &Connection,
    store: &Path,
    files: &[PathBuf],
    bad_rows: BadRows,
    progress: ProgressSink<'_>,
) -> Result<Imported> {
    let writer = Writer::new(connection).in_store(store)?;
    let mut job = Job { store, writer, imported: Imported::default(), progress };
    let outcome = files.iter().try_for_each(|file| match is_store(file)? {
        true => job.add_store(file),
        false => job.add_file(file, bad_rows),
    });
    progress(&Progress { stage: String::new(), done: 1.0 });
    outcome?;
    job.writer.finish().in_store(store)?;
    Ok(Imported { units: blocks::count(connection).in_store(store)?, ..job.imported })
}

struct Job<'a> {
    store: &'a Path,
    writer: Writer<'a>,
    imported: Imported,
    progress: ProgressSink<'a>,
}

impl Job<'_> {
    fn add_file(&mut self, path: &Path, bad_rows: BadRows) -> Result<()> {
        let (source, name, length): (Box<dyn Read + Send>, _, _) = if path == "-" {
            (Box::new(io::stdin()), "stdin".into(), 0)
        } else {
            let file = File::open(path).map_err(|cause| Error::unreadable(path, cause))?;
            let length = file.metadata().map_or(0, |found| found.len());
            (Box::new(file), path.display().to_string(), length)
        };
        let count = Arc::new(AtomicU64::new(0));
        let mut records = Records::new(Counted { source, count: count.clone() }, name, bad_rows)?;
        let is_table = records.is_table();
        for record in &mut records {
            self.add(&record?, is_table, path, [count.load(Ordering::Relaxed), length])?;
        }
        self.imported.skipped += records.tally().skipped() as u64;
        self.imported.warnings.extend(records.warnings());
        self.writer.add_remarks(records.header()).in_store(self.store)
    }

    fn add_store(&mut self, path: &Path) -> Result<()> {
        let other = Store::open_known(path)?;
        let count = other.count()?;
        other.each_record(0..u64::MAX, |id, record| self.add(&record, false, path, [id, count]))?;
        self.writer.add_remarks(&other.remarks()?).in_store(self.store)
    }

    /// `whole` is 0 if the file's length is unknown.
    fn add(
        &mut self,
        record: &Record,
        is_row: bool,
        file: &Path,
        [done, whole]: [u64; 2],
    ) -> Result<()> {
        let imported = &mut self.imported;
        *match self.writer.add(record, is_row).in_store(self.store)? {
            Outcome::Added => &mut imported.added,
            Outcome::Updated => &mut imported.updated,
            Outcome::Known => &mut imported.known,
        } += 1;
        imported.read += 1;
        if imported.read.is_multiple_of(RECORDS_PER_REPORT) {
            let name = file.file_name().unwrap_or_default().display();
            let done = if whole == 0 { 0.0 } else { f64::min(done as f64 / whole as f64, 0.999) };
            (self.progress)(&Progress { stage: format!("{} pairs, {name}", imported.read), done });
        }
        Ok(())
    }
}

/// Counts the bytes that are read.
struct Counted {
    source: Box<dyn Read + Send>,
    count: Arc<AtomicU64>,
}

impl Read for Counted {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.source.read(buffer)?;
        self.count.fetch_add(count as u64, Ordering::Relaxed);
        Ok(count)
    }
}
