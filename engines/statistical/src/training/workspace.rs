//! The folder that a run works in. It remembers which stages are done, and the model beside it is
//! untouched until all are.

use std::fs::{self, File, TryLockError};
use std::io::BufWriter;
use std::path::{Path, PathBuf};
use weiyi_engine::anyhow::{Context, bail};
use weiyi_engine::support::AtomicFile;
use weiyi_engine::{Result, log};

const NAME: &str = ".training";
const FINGERPRINT: &str = "fingerprint";
const DONE: &str = "done";

pub struct Workspace {
    folder: PathBuf,
    /// Whether this run made the folder above.
    made_parent: bool,
    _lock: File,
}

impl Workspace {
    pub fn open(parent: &Path) -> Result<Self> {
        let (folder, made_parent) = (std::path::absolute(parent)?.join(NAME), !parent.exists());
        let lock = fs::create_dir_all(&folder).and_then(|()| File::create(folder.join("lock")));
        let lock = lock.with_context(|| {
            format!("{}: cannot write in it; name a writable folder", parent.display())
        })?;
        // A file system with no locks is no reason to stop.
        if let Err(TryLockError::WouldBlock) = lock.try_lock() {
            bail!(
                "{}: another run is training into it; wait for that, or choose another folder",
                parent.display()
            );
        }
        // What a killed run was writing.
        remove_files(&folder, |name| name.starts_with(".weiyi-"))?;
        Ok(Workspace { folder, made_parent, _lock: lock })
    }

    pub fn folder(&self) -> &Path {
        &self.folder
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.join(name)
    }

    /// Has `write` fill a file, which appears only if it succeeds.
    pub fn write<T>(
        &self,
        name: &str,
        write: impl FnOnce(&mut BufWriter<AtomicFile>) -> Result<T>,
    ) -> Result<T> {
        let mut file = BufWriter::new(AtomicFile::create(&self.path(name))?);
        let result = write(&mut file)?;
        file.into_inner().map_err(|error| error.into_error())?.commit()?;
        Ok(result)
    }

    /// Forgets the stages of an earlier run, unless it had the same input and settings.
    pub fn resume(&self, fingerprint: &str) -> Result<()> {
        if fs::read_to_string(self.path(FINGERPRINT)).is_ok_and(|earlier| earlier == fingerprint) {
            log::warn!("resuming an interrupted run");
            return Ok(());
        }
        remove_files(&self.folder, |name| name.ends_with(DONE))?;
        Ok(AtomicFile::write(&self.path(FINGERPRINT), fingerprint.as_bytes())?)
    }

    /// Runs a stage unless it is done, and returns what it had to say.
    pub fn stage(&self, name: &str, run: impl FnOnce() -> Result<String>) -> Result<String> {
        let mark = self.path(&format!("{name}.{DONE}"));
        if let Ok(said) = fs::read_to_string(&mark) {
            log::info!("{name}: done already");
            return Ok(said);
        }
        let started = std::time::Instant::now();
        let said = run().with_context(|| {
            format!("training stopped while {name}, and the same command will resume it")
        })?;
        log::info!("{name}: {:.1} s", started.elapsed().as_secs_f64());
        AtomicFile::write(&mark, said.as_bytes())?;
        Ok(said)
    }

    /// Moves files into the folder above, and removes the rest.
    pub fn publish(self, names: &[&str]) -> Result<()> {
        // One that is missing was moved before an interruption.
        for name in names.iter().filter(|name| self.path(name).exists()) {
            let place = self.folder.with_file_name(name);
            fs::rename(self.path(name), &place)
                .with_context(|| format!("{}: cannot replace it", place.display()))?;
        }
        fs::remove_file(self.path(FINGERPRINT))?;
        self.remove_if_unused();
        Ok(())
    }

    /// Leaves no trace, unless there is a run to resume.
    pub fn remove_if_unused(&self) {
        if !self.path(FINGERPRINT).exists()
            && fs::remove_dir_all(&self.folder).is_ok()
            && self.made_parent
        {
            // It fails, rightly, if the folder holds anything.
            self.folder.parent().map(fs::remove_dir);
        }
    }
}

fn remove_files(folder: &Path, is_stale: impl Fn(&str) -> bool) -> Result<()> {
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        if is_stale(&entry.file_name().to_string_lossy()) {
            fs::remove_file(entry.path())?;
        }
    }
    Ok(())
}
