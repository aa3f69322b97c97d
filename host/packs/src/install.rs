//! The steps of an install.

use crate::archive::Archive;
use crate::download::Download;
use crate::store::{self, Lock, State, cannot_change};
use crate::{Definition, Source};
use anyhow::{Result, anyhow, bail, ensure};
use std::ffi::OsString;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;
use std::{fs, thread};
use tempfile::TempDir;
use weiyi_runtime::support::AtomicFile;
use weiyi_runtime::support::extension::{Invocation, Progress};
use weiyi_runtime::{Catalog, Environment, Receipt};

/// The part of the progress bar that each stage fills.
const DOWNLOADING: Range<f64> = 0.0..0.4;
const UNPACKING: Range<f64> = 0.4..0.5;
const PREPARING: Range<f64> = 0.5..0.99;

const POLL_INTERVAL: Duration = Duration::from_millis(50);

/// Installs one pack. Whatever goes wrong, the pack that was there before stays whole.
pub struct Installer {
    pack: Definition,
    environment: Environment,
    work: Mutex<Work>,
}

/// What an unfinished install must undo.
#[derive(Default)]
struct Work {
    downloads: Vec<Download>,
    folder: Option<TempDir>,
    is_finished: bool,
}

impl Installer {
    /// Changes nothing yet.
    pub fn new(pack: Definition, environment: Environment) -> Self {
        Installer { pack, environment, work: Mutex::default() }
    }

    /// The pack.
    pub fn pack(&self) -> &Definition {
        &self.pack
    }

    /// Whether this very pack is there already, with every file whole and no install cut short.
    pub fn is_needless(&self) -> bool {
        let (name, environment) = (&self.pack.name, &self.environment);
        store::state_of(name, Some(&self.pack), environment).0 == State::Installed
            && store::spare_folders(name, environment).is_empty()
    }

    /// Takes the archives from a local folder, or else downloads them. Returns the pack's folder.
    pub fn run(&self, from: Option<&Path>) -> Result<PathBuf> {
        let _lock = Lock::take(&self.environment)?;
        let outcome = self.install(from);
        self.work().undo();
        self.report("", 1.0);
        outcome
    }

    /// For a signal handler: undoes the work so far, and calls `exit` before any more is done.
    /// If the pack is in place already, it lets the install end.
    pub fn abandon(&self, exit: impl FnOnce()) {
        let mut work = self.work();
        if !work.is_finished {
            work.undo();
            self.report("", 1.0);
            exit();
        }
    }

    fn install(&self, from: Option<&Path>) -> Result<PathBuf> {
        let (name, data) = (&self.pack.name, self.environment.data_folder());
        let catalog = Catalog::scan(&self.environment);
        for command in self.pack.prepare.iter().map(|step| &step.run[0]) {
            ensure!(
                catalog.commands().any(|(info, _)| info.name == *command),
                "the pack needs `weiyi {command}`, which no plugin offers; install that plugin first"
            );
        }
        // An unreadable receipt may be a later Weiyi's, whose folder must stay until it is replaced.
        if Receipt::read(name, &self.environment).is_ok() {
            self.remove(store::spare_folders(name, &self.environment));
        }
        let folder = {
            let mut work = self.work();
            let made =
                tempfile::Builder::new().prefix(&Receipt::folder_prefix(name)).tempdir_in(&data);
            work.folder.insert(made.map_err(cannot_change(&data))?).path().to_owned()
        };

        let downloads = store::download_folder(name, &self.environment);
        let archives = match from {
            Some(local) => self.read_local(local)?,
            None => self.download(&downloads)?,
        };
        for (index, (archive, source)) in archives.into_iter().zip(&self.pack.sources).enumerate() {
            self.report(
                &format!("unpacking {}", source.package),
                part(UNPACKING, index, self.pack.sources.len()).start,
            );
            archive.unpack(&folder).map_err(|error| {
                anyhow!("cannot unpack {} into {}: {error:#}; check that there is room, and the pack's `files`", source.archive, data.display())
            })?;
        }
        self.prepare(&folder)?;
        self.commit(&folder)?;
        self.remove(store::spare_folders(name, &self.environment).into_iter().chain([downloads]));
        Ok(folder)
    }

    fn read_local(&self, folder: &Path) -> Result<Vec<Archive<'_>>> {
        ensure!(
            folder.is_dir(),
            "{}: there is no such folder; name the one that holds the archives",
            folder.display()
        );
        let missing =
            self.pack.sources.iter().filter(|source| !folder.join(&source.archive).exists());
        let (names, commands): (Vec<_>, Vec<_>) =
            missing.map(|source| (&*source.archive, source.command_line())).unzip();
        if !names.is_empty() {
            bail!(
                "{}: it lacks {}; fetch with `{}`",
                folder.display(),
                names.join(", "),
                commands.join("`, `")
            );
        }
        self.read_archives(folder, |source| {
            format!("fetch it again with `{}`", source.command_line())
        })
    }

    fn read_archives(
        &self,
        folder: &Path,
        cure: fn(&Source) -> String,
    ) -> Result<Vec<Archive<'_>>> {
        let read = |source| {
            Archive::read(source, &folder.join(&source.archive))
                .map_err(|error| anyhow!("{error:#}; {}", cure(source)))
        };
        self.pack.sources.iter().map(read).collect()
    }

    fn download(&self, folder: &Path) -> Result<Vec<Archive<'_>>> {
        fs::create_dir_all(folder).map_err(cannot_change(folder))?;
        let mut started = 0;
        for source in &self.pack.sources {
            let path = folder.join(&source.archive);
            if Archive::read(source, &path).is_err() {
                // A client would take a part of a file for the whole.
                let _ = fs::remove_file(&path);
                self.work().downloads.push(Download::start(source, folder)?);
                started += 1;
            }
        }
        loop {
            let ended = self
                .work()
                .downloads
                .iter_mut()
                .map(Download::is_done)
                .collect::<Result<Vec<_>>>()?;
            let done = ended.into_iter().filter(|&is_done| is_done).count();
            if done == started {
                break;
            }
            self.report(
                &format!("downloading, {done} of {started} done"),
                part(DOWNLOADING, done, started).start,
            );
            thread::sleep(POLL_INTERVAL);
        }
        self.read_archives(folder, |_| "try again, or through another mirror".into())
    }

    fn prepare(&self, folder: &Path) -> Result<()> {
        for (index, step) in self.pack.prepare.iter().enumerate() {
            let (share, does) =
                (part(PREPARING, index, self.pack.prepare.len()), step.does.clone());
            self.report(&does, share.start);
            let mut environment = self.environment.clone();
            environment.progress = self.environment.progress.clone().map(|sink| {
                Arc::new(move |own: &Progress| {
                    let done = share.start + (share.end - share.start) * own.done.clamp(0.0, 1.0);
                    sink(&Progress { stage: does.clone(), done })
                }) as _
            });
            let in_folder = |word: &String| match word.split_once("{pack}") {
                Some((before, after)) => {
                    [before.as_ref(), folder.as_os_str(), after.as_ref()].into_iter().collect()
                }
                None => OsString::from(word),
            };
            let invocation = Invocation {
                name: step.run[0].clone(),
                arguments: step.run[1..].iter().map(in_folder).collect(),
            };
            let ending = Catalog::scan(&environment).run(&invocation)?;
            ensure!(
                ending.code == 0,
                "{} failed: {}",
                step.does,
                ending.message.unwrap_or("check the pack's `run`".into())
            );
        }
        Ok(())
    }

    fn commit(&self, folder: &Path) -> Result<()> {
        let receipt = Receipt {
            format: Receipt::FORMAT,
            folder: folder.file_name().unwrap_or_default().to_string_lossy().into(),
            definition: self.pack.text.clone(),
            files: store::hash_files(folder).map_err(cannot_change(folder))?,
        };
        let (path, mut work) = (Receipt::path(&self.pack.name, &self.environment), self.work());
        AtomicFile::write(&path, toml::to_string(&receipt)?.as_bytes())
            .map_err(cannot_change(&path))?;
        work.is_finished = work.folder.take().map(TempDir::keep).is_some();
        Ok(())
    }

    /// What cannot be removed now wastes only space, until the next install.
    fn remove(&self, folders: impl IntoIterator<Item = PathBuf>) {
        for folder in folders.into_iter().filter(|folder| folder.exists()) {
            if let Err(error) = fs::remove_dir_all(&folder) {
                log::warn!("{}: cannot remove it: {error}; it is not needed", folder.display());
            }
        }
    }

    fn report(&self, stage: &str, done: f64) {
        self.environment
            .progress
            .iter()
            .for_each(|sink| sink(&Progress { stage: stage.into(), done }));
    }

    fn work(&self) -> MutexGuard<'_, Work> {
        self.work.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Work {
    fn undo(&mut self) {
        self.downloads.clear();
        self.folder = None;
    }
}

/// One of `count` equal parts of a range.
fn part(whole: Range<f64>, index: usize, count: usize) -> Range<f64> {
    let at = |index: usize| whole.start + (whole.end - whole.start) * index as f64 / count as f64;
    at(index)..at(index + 1)
}
