//! The packs in the data folder.

use crate::{Definition, Source};
use anyhow::{Error, Result, anyhow, bail, ensure};
use serde::Serialize;
use std::collections::{BTreeMap, BTreeSet};
use std::fs::{self, File, TryLockError};
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use weiyi_runtime::support::suggestion;
use weiyi_runtime::{Environment, Receipt, is_pack_name};
use xxhash_rust::xxh3::Xxh3;

/// How a pack stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum State {
    /// It can be installed.
    NotInstalled,
    /// Every file is as it was written.
    Installed,
    /// It works, and this Weiyi would make it differently.
    Outdated,
    /// A file has changed or gone.
    Damaged,
}

/// A pack that is installed, or can be.
#[derive(Debug, Serialize)]
#[non_exhaustive]
pub struct Listing {
    /// Its name.
    pub name: String,
    /// How it stands.
    pub state: State,
    /// Whether an install was cut short, and has left files.
    pub interrupted: bool,
    /// What it is for.
    pub description: String,
    /// Its folder, if it is installed.
    pub folder: Option<String>,
    /// The size of its files.
    pub bytes: u64,
    /// Where they come from.
    pub sources: Vec<Source>,
}

/// The stock packs and the installed ones, by name. It reads every file, to check it.
pub fn list(environment: &Environment) -> Vec<Listing> {
    let is_idle = Lock::is_free(environment);
    let listing = |name: String| {
        let wanted = Definition::find(&name, environment).ok();
        let (state, receipt) = state_of(&name, wanted.as_ref(), environment);
        let folder = receipt.as_ref().map(|own| environment.data_folder().join(&own.folder));
        let files = folder.iter().flat_map(|folder| entries(folder));
        let bytes = files
            .filter_map(|name| folder.as_ref()?.join(name).metadata().ok())
            .map(|found| found.len())
            .sum();
        let interrupted =
            is_idle && state != State::Damaged && !spare_folders(&name, environment).is_empty();
        let installed = receipt.and_then(|own| Definition::parse(&name, &own.definition).ok());
        let (description, sources) =
            installed.or(wanted).map(|own| (own.description, own.sources)).unwrap_or_default();
        let folder = folder.map(|folder| folder.to_string_lossy().into());
        Listing { name, state, interrupted, description, folder, bytes, sources }
    };
    let stock = environment.stock.packs.iter().map(|pack| pack.0.to_owned());
    stock.chain(present(environment)).collect::<BTreeSet<_>>().into_iter().map(listing).collect()
}

/// Removes a pack, and whatever a failed install of it has left.
pub fn remove(name: &str, environment: &Environment) -> Result<()> {
    let present = present(environment);
    if !present.contains(name) {
        ensure!(!present.is_empty(), "no pack is installed; see `weiyi data list`");
        bail!(
            "no pack `{name}` is installed; {}",
            suggestion(name, present.iter().map(String::as_str))
        );
    }
    let _lock = Lock::take(environment)?;
    // The receipt goes first, so that no pipeline finds half a pack.
    let receipt = Receipt::path(name, environment);
    if receipt.exists() {
        fs::remove_file(&receipt).map_err(cannot_change(&receipt))?;
    }
    let mut folders = spare_folders(name, environment);
    folders.extend(Some(download_folder(name, environment)).filter(|folder| folder.exists()));
    folders.iter().try_for_each(|folder| fs::remove_dir_all(folder).map_err(cannot_change(folder)))
}

pub(crate) fn cannot_change(path: &Path) -> impl FnOnce(io::Error) -> Error {
    move |cause| {
        anyhow!(
            "{}: cannot write there: {cause}; make room and check its permissions, or set WEIYI_HOME",
            path.display()
        )
    }
}

/// `wanted` is the definition that it should have been made from.
pub(crate) fn state_of(
    name: &str,
    wanted: Option<&Definition>,
    environment: &Environment,
) -> (State, Option<Receipt>) {
    let receipt = match Receipt::read(name, environment) {
        Ok(Some(receipt)) => receipt,
        Ok(None) => return (State::NotInstalled, None),
        Err(_) => return (State::Damaged, None),
    };
    let hashes = hash_files(&environment.data_folder().join(&receipt.folder)).unwrap_or_default();
    let state = if receipt.files.iter().any(|(name, hash)| hashes.get(name) != Some(hash)) {
        State::Damaged
    } else if wanted.is_some_and(|wanted| {
        !Definition::parse(name, &receipt.definition).is_ok_and(|own| own.gives_same_files(wanted))
    }) {
        State::Outdated
    } else {
        State::Installed
    };
    (state, Some(receipt))
}

pub(crate) fn hash_files(folder: &Path) -> io::Result<BTreeMap<String, String>> {
    let mut buffer = vec![0; 64 << 10];
    let hash = |name: String| {
        let (mut file, mut hasher) = (File::open(folder.join(&name))?, Xxh3::new());
        while let count @ 1.. = file.read(&mut buffer)? {
            hasher.update(&buffer[..count]);
        }
        Ok((name, format!("{:016x}", hasher.digest())))
    };
    entries(folder).filter(|name| folder.join(name).is_file()).map(hash).collect()
}

/// Where archives wait until an install succeeds, so that a second try need not fetch them again.
pub(crate) fn download_folder(name: &str, environment: &Environment) -> PathBuf {
    environment.data_folder().join(format!("{name}.downloads"))
}

/// The folders that were made for a pack, and that its receipt does not name.
pub(crate) fn spare_folders(name: &str, environment: &Environment) -> Vec<PathBuf> {
    let (data, prefix) = (environment.data_folder(), Receipt::folder_prefix(name));
    let in_use = Receipt::read(name, environment).ok().flatten().map(|receipt| receipt.folder);
    let spare =
        entries(&data).filter(|own| own.starts_with(&prefix) && Some(own) != in_use.as_ref());
    spare.map(|own| data.join(own)).collect()
}

/// The packs that have anything in the data folder.
fn present(environment: &Environment) -> BTreeSet<String> {
    let pack = |entry: String| {
        let (name, rest) = entry.split_once('.')?;
        let is_own = ["receipt", "downloads"].contains(&rest)
            || entry.starts_with(&Receipt::folder_prefix(name));
        (is_own && is_pack_name(name)).then(|| name.to_owned())
    };
    entries(&environment.data_folder()).filter_map(pack).collect()
}

fn entries(folder: &Path) -> impl Iterator<Item = String> + use<> {
    fs::read_dir(folder)
        .into_iter()
        .flatten()
        .flatten()
        .filter_map(|entry| entry.file_name().into_string().ok())
}

/// The right to change the data folder. The system takes it back from a process that dies.
pub(crate) struct Lock(#[expect(dead_code, reason = "held for its lock")] File);

impl Lock {
    pub fn take(environment: &Environment) -> Result<Self> {
        let folder = environment.data_folder();
        let file = fs::create_dir_all(&folder).and_then(|()| File::create(folder.join(".lock")));
        let file = file.map_err(cannot_change(&folder))?;
        // Any other error means a file system without locks, where one user can still work.
        if let Err(TryLockError::WouldBlock) = file.try_lock() {
            bail!("another `weiyi data` is changing {}; wait for it to end", folder.display());
        }
        Ok(Lock(file))
    }

    fn is_free(environment: &Environment) -> bool {
        File::open(environment.data_folder().join(".lock"))
            .map_or(true, |file| file.try_lock_shared().is_ok())
    }
}
