//! Tells when files have changed, by asking. Unlike the systems' notifications, that follows an
//! editor's renames and symbolic links, and works on network and container mounts.

use crate::loader::libraries_in;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use weiyi_support::FileStamp;

/// Some files and plugin folders, as each stood when it was first added.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Stamps {
    files: BTreeMap<PathBuf, Option<FileStamp>>,
    folders: BTreeMap<PathBuf, Vec<(Option<FileStamp>, PathBuf)>>,
}

impl Stamps {
    /// The file need not exist.
    pub fn add_file(&mut self, path: &Path) {
        self.files.entry(path.into()).or_insert_with(|| FileStamp::of(path));
    }

    pub fn add_plugin_folder(&mut self, folder: &Path) {
        let libraries = libraries_in(folder).into_iter().flatten();
        self.folders
            .insert(folder.into(), libraries.map(|path| (FileStamp::of(&path), path)).collect());
    }

    pub fn remove_file(&mut self, path: &Path) {
        self.files.remove(path);
    }

    pub fn files(&self) -> impl Iterator<Item = &PathBuf> {
        self.files.keys()
    }

    pub fn has_changed(&self, file: &Path) -> bool {
        self.files.get(file).is_some_and(|stamp| *stamp != FileStamp::of(file))
    }

    /// Whether no file has come, gone, or plainly been written between the two.
    pub fn resembles(&self, other: &Stamps) -> bool {
        let all = |stamps: &Stamps| -> Vec<_> {
            let files = stamps.files.iter().map(|(path, stamp)| (stamp.clone(), path.clone()));
            files.chain(stamps.folders.values().flatten().cloned()).collect()
        };
        let (own, others) = (all(self), all(other));
        own.len() == others.len()
            && own.iter().zip(&others).all(|((a, path), (b, other_path))| {
                path == other_path
                    && a.as_ref().zip(b.as_ref()).map_or(a == b, |(a, b)| a.resembles(b))
            })
    }

    /// The same files and folders, as they stand now.
    pub fn retaken(&self) -> Stamps {
        let mut now = Stamps::default();
        self.files.keys().for_each(|path| now.add_file(path));
        self.folders.keys().for_each(|folder| now.add_plugin_folder(folder));
        now
    }
}
