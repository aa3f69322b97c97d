//! Marks a file as changed, without opening it.

use std::path::Path;

/// Failure is no harm: the file is then noticed later, or evicted sooner.
#[cfg(unix)]
pub fn touch(path: &Path) {
    use rustix::fs::{AtFlags, CWD, Timespec, Timestamps, UTIME_NOW, utimensat};
    let now = Timespec { tv_sec: 0, tv_nsec: UTIME_NOW };
    let _ = utimensat(
        CWD,
        path,
        &Timestamps { last_access: now, last_modification: now },
        AtFlags::empty(),
    );
}

/// Here a lock belongs to its handle, so another does no harm.
#[cfg(not(unix))]
pub fn touch(path: &Path) {
    let file = std::fs::File::options().write(true).open(path);
    let _ = file.and_then(|file| file.set_modified(std::time::SystemTime::now()));
}
