//! Tells when files have changed, by asking. Unlike the systems' notifications, that follows an
//! editor's renames and symbolic links, and works on network and container mounts.

use crate::loader::libraries_in;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

#[derive(Clone, Debug, PartialEq, Eq)]
struct Stamp {
    length: u64,
    modified: Option<SystemTime>,
    /// Tells apart files that were copied or unpacked with one time.
    inode_and_change: [i64; 3],
}

impl Stamp {
    /// `None` for anything but a file. A folder's time changes with whatever is written into it.
    fn of(path: &Path) -> Option<Self> {
        let found = path.metadata().ok().filter(|found| found.is_file())?;
        #[cfg(unix)]
        let inode_and_change = {
            use std::os::unix::fs::MetadataExt;
            [found.ino() as i64, found.ctime(), found.ctime_nsec()]
        };
        #[cfg(not(unix))]
        let inode_and_change = [0; 3];
        Some(Stamp { length: found.len(), modified: found.modified().ok(), inode_and_change })
    }
}

/// Some files and plugin folders, as each stood when it was first added.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Stamps {
    files: BTreeMap<PathBuf, Option<Stamp>>,
    folders: BTreeMap<PathBuf, Vec<(Option<Stamp>, PathBuf)>>,
}

impl Stamps {
    /// The file need not exist.
    pub fn add_file(&mut self, path: &Path) {
        self.files.entry(path.into()).or_insert_with(|| Stamp::of(path));
    }

    pub fn add_plugin_folder(&mut self, folder: &Path) {
        let libraries = libraries_in(folder).into_iter().flatten();
        self.folders
            .insert(folder.into(), libraries.map(|path| (Stamp::of(&path), path)).collect());
    }

    /// Takes in the files of `other` that it lacks.
    pub fn absorb(&mut self, other: &Stamps) {
        for (path, stamp) in &other.files {
            self.files.entry(path.clone()).or_insert_with(|| stamp.clone());
        }
    }

    /// The same files and folders, as they stand now.
    pub fn retaken(&self) -> Stamps {
        let mut now = Stamps::default();
        self.files.keys().for_each(|path| now.add_file(path));
        self.folders.keys().for_each(|folder| now.add_plugin_folder(folder));
        now
    }
}
