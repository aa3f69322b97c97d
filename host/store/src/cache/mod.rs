//! Stores made of plain files, so that a file can be used as a memory as it is. Each is named by its
//! file's content, and never changes.

mod folder;

#[cfg(test)]
pub use folder::MAX_STORES;

use crate::connection::is_store;
use crate::creation::Claim;
use crate::error::InStore;
use crate::store::missing;
use crate::{BadRows, Error, ProgressSink, Result, Store, import, schema, stamp};
use rusqlite::Connection;
use std::collections::BTreeMap;
use std::fs::File;
use std::io::{self, BufRead, BufReader};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use weiyi_support::FileStamp;
use xxhash_rust::xxh3::Xxh3;

/// For each file that this process has used: its store, and a lock that keeps that from eviction.
static IN_USE: Mutex<BTreeMap<PathBuf, (PathBuf, Option<File>)>> = Mutex::new(BTreeMap::new());

/// Opens a store, or the one that is made of a file of pairs under the data folder `home`. A
/// table's bad rows are skipped, with a warning in each process.
pub fn open_memory(memory: &Path, home: &Path, progress: ProgressSink<'_>) -> Result<Store> {
    if is_store(memory)? {
        return Store::open_known(memory);
    }
    let Some(stamp) = FileStamp::of(memory) else {
        return Err(match memory.exists() {
            true => Error::at(
                memory,
                "this is a folder or a pipe; name a store, or a TMX, TSV or CSV file",
            ),
            false => missing(memory),
        });
    };
    let name = cached_name(memory).map_err(|cause| Error::unreadable(memory, cause))?;
    let usual = home.join("cache/memories").join(&name);
    let (store, warnings) = match reuse(&usual) {
        Some(found) => found,
        None => {
            let claim = |path: PathBuf| {
                std::fs::create_dir_all(path.parent().unwrap_or(home))?;
                Claim::take(&path).map(|claim| (claim, path))
            };
            let claimed = claim(usual.clone()).or_else(|_| claim(folder::temporary()?.join(&name)));
            let (claim, path) = claimed.in_store(&usual)?;
            match reuse(&path) {
                Some(found) => found,
                None => {
                    claim.create(false, |draft| fill(draft, &path, memory, &stamp, progress))?;
                    read(&path)?
                }
            }
        }
    };

    let path = store.path();
    let mut in_use = IN_USE.lock().unwrap_or_else(PoisonError::into_inner);
    if in_use.get(memory).is_none_or(|(held, _)| held != path) {
        warnings.iter().for_each(|warning| log::warn!("{}{warning}", memory.display()));
        let lock = File::open(path).ok().filter(|file| file.try_lock_shared().is_ok());
        in_use.insert(memory.into(), (path.into(), lock));
        stamp::touch(path);
        path.parent().into_iter().for_each(folder::evict);
    }
    Ok(store)
}

/// From all that decides what an import gives: the bytes, the extension and the program.
fn cached_name(file: &Path) -> io::Result<String> {
    let name = file.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
    let extension = name.trim_end_matches(".gz").rsplit_once('.').unwrap_or_default().1;
    let mut hash = Xxh3::new();
    hash.update(
        format!("{} {} {extension}\n", env!("CARGO_PKG_VERSION"), schema::VERSION).as_bytes(),
    );
    let mut source = BufReader::with_capacity(256 << 10, File::open(file)?);
    while let bytes @ [_, ..] = source.fill_buf()? {
        hash.update(bytes);
        let count = bytes.len();
        source.consume(count);
    }
    Ok(format!("{:032x}.db", hash.digest128()))
}

fn fill(
    draft: &Connection,
    store: &Path,
    file: &Path,
    stamp: &FileStamp,
    progress: ProgressSink<'_>,
) -> Result<()> {
    let imported = import::fill(draft, store, &[file.into()], BadRows::Skip, progress)?;
    if FileStamp::of(file).as_ref() != Some(stamp) {
        return Err(Error::at(file, "it changed while it was read; try again"));
    }
    draft.execute_batch("CREATE TABLE warnings (text TEXT NOT NULL)").in_store(store)?;
    // Another file with the same content has another name.
    let name = file.display().to_string();
    for warning in &imported.warnings {
        let text = warning.strip_prefix(&name).unwrap_or(warning);
        draft.execute("INSERT INTO warnings VALUES (?)", [text]).in_store(store)?;
    }
    Ok(())
}

/// One that is missing or damaged is made again.
fn reuse(path: &Path) -> Option<(Store, Vec<String>)> {
    read(path).ok()
}

/// A cached store, and what follows the file's name in each warning of its import.
fn read(path: &Path) -> Result<(Store, Vec<String>)> {
    let store = Store::open(path)?;
    let all = store.connection.prepare("SELECT text FROM warnings ORDER BY rowid");
    let warnings = all.and_then(|mut all| all.query_map([], |row| row.get(0))?.collect());
    Ok((store, warnings.in_store(path)?))
}
