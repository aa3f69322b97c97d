//! The folder of compiled indexes, which are named by what they were made from.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};
use tempfile::TempDir;
use weiyi_engine::anyhow::Context;
use weiyi_engine::support::extension::Paths;
use weiyi_engine::{Host, Result, log};

/// Past either limit the files that were used longest ago go, unless that was within the hour.
const MAX_BYTES: u64 = 4 << 30;
const MAX_FILES: usize = 256;
const IN_USE: Duration = Duration::from_secs(60 * 60);
/// A file that was not used for so long goes in any case.
const MAX_AGE: Duration = Duration::from_secs(30 * 24 * 60 * 60);

pub struct Cache {
    folder: PathBuf,
}

impl Cache {
    pub fn new(host: &Host) -> Result<Self> {
        let paths = host.call::<Paths>(&())?.context("this host has no data folder")?;
        Ok(Cache { folder: paths.home.join("cache/examples") })
    }

    /// Opens a file, after making it if it is missing or damaged. `make` gets a folder for scratch too.
    pub fn get<T, E: Into<weiyi_engine::anyhow::Error>>(
        &self,
        name: &str,
        open: impl Fn(&Path) -> Result<T, E>,
        make: impl FnOnce(&Path, &Path) -> Result<()>,
    ) -> Result<T> {
        let mut path = self.folder.join(name);
        if let Ok(found) = open(&path) {
            // A cache that cannot be written is not pruned either.
            let _ = File::open(&path).and_then(|file| file.set_modified(SystemTime::now()));
            return Ok(found);
        }
        let scratch = match fs::create_dir_all(&self.folder).and(TempDir::new_in(&self.folder)) {
            Ok(scratch) => scratch,
            Err(cause) => {
                log::debug!("{}: {cause}; the index is made afresh", self.folder.display());
                let scratch = TempDir::new().context("no folder can be written; set WEIYI_HOME")?;
                path = scratch.path().join(name);
                scratch
            }
        };
        make(&path, scratch.path())?;
        self.prune();
        open(&path).map_err(Into::into)
    }

    fn prune(&self) {
        let entries = fs::read_dir(&self.folder).into_iter().flatten().flatten();
        let mut files: Vec<_> = entries
            .filter_map(|entry| {
                let found = entry.metadata().ok()?;
                Some((found.modified().ok()?.elapsed().unwrap_or_default(), found.len(), entry))
            })
            .collect();
        files.sort_by_key(|file| file.0);
        let mut bytes = 0;
        for (newer, (age, size, entry)) in files.into_iter().enumerate() {
            bytes += size;
            if age > MAX_AGE || age > IN_USE && (bytes > MAX_BYTES || newer >= MAX_FILES) {
                // Another process may have been quicker. A folder is a killed run's scratch.
                let _ = fs::remove_file(entry.path()).or_else(|_| fs::remove_dir_all(entry.path()));
            }
        }
    }
}
