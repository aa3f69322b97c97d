//! Private copies of libraries, named by content.
//!
//! A loaded library must never be overwritten, and loading a replaced path again would return the
//! old code. So the original file is only ever read.

use super::inspect::inspect;
use std::env::consts::DLL_EXTENSION;
use std::fs::{self, File, TryLockError};
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};
use tempfile::TempDir;
use weiyi_support::AtomicFile;
use xxhash_rust::xxh3::{Xxh3, xxh3_128};

/// Older builds of one library that are kept, for a user who switches between a few.
const KEPT_BUILDS: usize = 3;

pub(crate) struct PrivateCopy {
    pub path: PathBuf,
    /// A shared lock, which keeps any process from clearing the copy away.
    _in_use: Option<File>,
    /// Holds the copy when the cache cannot be written.
    _fallback: Option<TempDir>,
}

impl PrivateCopy {
    /// Finds or makes the copy of `original` in `folder`.
    pub fn of_file(original: &Path, folder: &Path) -> Result<Self, String> {
        let (hash, length) = hash_file(original).map_err(unreadable)?;
        if let Some(copy) = Self::existing(folder.join(copy_name(original, hash)), length) {
            return Ok(copy);
        }
        // Hashed again, since the file may have been replaced in the meantime.
        let bytes = fs::read(original).map_err(unreadable)?;
        Self::of_bytes(original, xxh3_128(&bytes), &bytes, folder)
    }

    /// The same for a library in memory, whose file would be `original`.
    pub fn of_bytes(
        original: &Path,
        hash: u128,
        bytes: &[u8],
        folder: &Path,
    ) -> Result<Self, String> {
        let name = copy_name(original, hash);
        let path = folder.join(&name);
        if let Some(copy) = Self::existing(path.clone(), bytes.len() as u64) {
            return Ok(copy);
        }
        inspect(bytes)?;
        if fs::create_dir_all(folder).and_then(|()| AtomicFile::write(&path, bytes)).is_ok() {
            remove_old_builds(folder, &original.file_stem().unwrap_or_default().to_string_lossy());
            if let Some(copy) = Self::existing(path, bytes.len() as u64) {
                return Ok(copy);
            }
        }

        let in_temporary_folder = || {
            let fallback = tempfile::tempdir()?;
            let path = fallback.path().join(&name);
            fs::write(&path, bytes)?;
            Ok(PrivateCopy { path, _in_use: None, _fallback: Some(fallback) })
        };
        in_temporary_folder().map_err(|error: io::Error| {
            let folder = folder.display();
            format!("cannot copy it to {folder} or a temporary folder: {error}; set WEIYI_HOME to a writable folder")
        })
    }

    fn existing(path: PathBuf, length: u64) -> Option<Self> {
        let file = File::open(&path)
            .ok()
            .filter(|file| file.metadata().is_ok_and(|m| m.len() == length))?;
        // Both are best effort: the copies that were used last, and those in use, are kept.
        let _ = file.set_modified(SystemTime::now());
        let _ = file.try_lock_shared();
        Some(PrivateCopy { path, _in_use: Some(file), _fallback: None })
    }

    /// Where the library's manifest is remembered, so that it need not be opened to be listed.
    /// The host's ABI version is part of the name, because another host may share the cache.
    pub fn manifest_path(&self) -> PathBuf {
        let [major, minor] = weiyi_abi::ABI_VERSION;
        self.path.with_extension(format!("abi-{major}-{minor}.toml"))
    }
}

fn copy_name(original: &Path, hash: u128) -> String {
    format!("{}-{hash:032x}.{DLL_EXTENSION}", original.file_stem().unwrap_or_default().display())
}

fn unreadable(error: io::Error) -> String {
    match error.kind() {
        io::ErrorKind::NotFound => {
            "there is no such file; check the path, or build the library".into()
        }
        _ => format!("cannot read it: {error}; check the path and its permissions"),
    }
}

fn hash_file(path: &Path) -> io::Result<(u128, u64)> {
    // Opening a pipe would wait for ever.
    if !path.metadata()?.is_file() {
        return Err(io::Error::other("it is not a regular file"));
    }
    let mut file = File::open(path)?;
    let (mut hasher, mut length) = (Xxh3::new(), 0);
    let mut buffer = vec![0; 64 << 10];
    loop {
        match file.read(&mut buffer)? {
            0 => return Ok((hasher.digest128(), length)),
            count => {
                hasher.update(&buffer[..count]);
                length += count as u64;
            }
        }
    }
}

/// Best effort. A recently used copy stays, since another process may be about to open it.
fn remove_old_builds(folder: &Path, stem: &str) {
    let files: Vec<PathBuf> =
        fs::read_dir(folder).into_iter().flatten().flatten().map(|e| e.path()).collect();
    let is_build = |path: &&PathBuf| {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        name.rsplit_once('-').is_some_and(|(of, rest)| of == stem && rest.ends_with(DLL_EXTENSION))
    };
    let age =
        |path: &Path| SystemTime::now().duration_since(path.metadata().ok()?.modified().ok()?).ok();
    let mut builds: Vec<_> =
        files.iter().filter(is_build).filter_map(|p| Some((age(p)?, p))).collect();
    builds.sort();
    for (_, build) in builds.iter().skip(1 + KEPT_BUILDS).filter(|b| b.0 > Duration::from_secs(60))
    {
        if File::open(build)
            .is_ok_and(|file| matches!(file.try_lock(), Err(TryLockError::WouldBlock)))
        {
            continue;
        }
        let prefix = build.to_string_lossy();
        let prefix = prefix.trim_end_matches(DLL_EXTENSION);
        for file in files.iter().filter(|file| file.to_string_lossy().starts_with(prefix)) {
            let _ = fs::remove_file(file);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn old_builds_of_the_same_library_are_removed_with_their_manifests() {
        let folder = tempfile::tempdir().unwrap();
        let touch = |name: String, hours: u64| {
            let written = SystemTime::now() - Duration::from_secs(hours * 3600);
            File::create(folder.path().join(name)).unwrap().set_modified(written).unwrap();
        };
        for hours in 1..=7 {
            touch(format!("libx-{hours}.{DLL_EXTENSION}"), hours);
            touch(format!("libx-{hours}.abi-0-1.toml"), hours);
        }
        touch(format!("libx-y-9.{DLL_EXTENSION}"), 9);
        let in_use = File::open(folder.path().join(format!("libx-7.{DLL_EXTENSION}"))).unwrap();
        in_use.lock_shared().unwrap();

        remove_old_builds(folder.path(), "libx");
        let exists = |name: String| folder.path().join(name).exists();
        assert!(
            exists(format!("libx-4.{DLL_EXTENSION}"))
                && exists(format!("libx-7.{DLL_EXTENSION}"))
                && exists(format!("libx-y-9.{DLL_EXTENSION}"))
        );
        assert_eq!(folder.path().read_dir().unwrap().count(), 11);
    }
}
