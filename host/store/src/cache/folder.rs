//! Where cached stores are kept, and how many.

use std::cmp::Reverse;
use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::time::Duration;

pub const MAX_STORES: usize = 32;
const MAX_BYTES: u64 = 2 << 30;
/// A draft that has not grown for this long was left by a process that was killed.
const ABANDONED_AFTER: Duration = Duration::from_secs(24 * 3600);

/// Removes the stores that were used longest ago, beyond the limits. One in use stays.
pub fn evict(folder: &Path) {
    let entries = folder.read_dir().into_iter().flatten().flatten();
    let described = entries.filter_map(|entry| {
        let found = entry.metadata().ok()?;
        Some((Reverse(found.modified().ok()?), found.len(), entry.path()))
    });
    let mut files = Vec::from_iter(described);
    files.sort();
    let (mut stores, mut bytes) = (0, 0);
    for (Reverse(used), length, path) in files {
        let is_needless = if path.extension().is_some_and(|extension| extension == "db") {
            (stores, bytes) = (stores + 1, bytes + length);
            stores > MAX_STORES || bytes > MAX_BYTES && stores > 1
        } else {
            used.elapsed().is_ok_and(|age| age > ABANDONED_AFTER)
        };
        if is_needless && File::open(&path).is_ok_and(|file| file.try_lock().is_ok()) {
            let _ = fs::remove_file(path);
        }
    }
}

/// A folder that is this user's alone, for when the data folder cannot be written.
#[cfg(unix)]
pub fn temporary() -> io::Result<PathBuf> {
    use std::os::unix::fs::{DirBuilderExt, MetadataExt};
    let user = tempfile::tempfile()?.metadata()?.uid();
    let folder = std::env::temp_dir().join(format!("weiyi-memories-{user}"));
    // Whoever made it, it is judged as it is.
    let _ = fs::DirBuilder::new().mode(0o700).create(&folder);
    let found = folder.symlink_metadata()?;
    let is_private = found.is_dir() && found.uid() == user && found.mode() & 0o077 == 0;
    is_private.then_some(folder).ok_or(io::ErrorKind::PermissionDenied.into())
}

/// Here each user has a temporary folder of their own.
#[cfg(not(unix))]
pub fn temporary() -> io::Result<PathBuf> {
    Ok(std::env::temp_dir().join("weiyi-memories"))
}
