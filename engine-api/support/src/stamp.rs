//! Tells whether a file has changed, without reading it.

use std::path::Path;
use std::time::SystemTime;

/// Equal for a file that has not been written or replaced.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FileStamp {
    length: u64,
    modified: Option<SystemTime>,
    /// Tells apart files that were copied or unpacked with one time.
    inode_and_change: [i64; 3],
}

impl FileStamp {
    /// `None` for anything but a file. A folder's time changes with whatever is written into it.
    pub fn of(path: &Path) -> Option<Self> {
        let found = path.metadata().ok().filter(|found| found.is_file())?;
        #[cfg(unix)]
        let inode_and_change = {
            use std::os::unix::fs::MetadataExt;
            [found.ino() as i64, found.ctime(), found.ctime_nsec()]
        };
        #[cfg(not(unix))]
        let inode_and_change = [0; 3];
        Some(FileStamp { length: found.len(), modified: found.modified().ok(), inode_and_change })
    }

    /// Whether it is the same but for its links, permissions or place on the disk. Then it was most
    /// likely not written.
    pub fn resembles(&self, other: &FileStamp) -> bool {
        (self.length, self.modified) == (other.length, other.modified)
    }
}
