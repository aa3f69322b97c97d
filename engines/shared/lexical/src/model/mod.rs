//! A compiled model, and its file.
//!
//! After the usual header comes the XXH3 hash of the rest, then each of the [`Tables`]: its length
//! in bytes, and its contents at the next multiple of 64, so that rows do not straddle cache lines.
//! Numbers are little-endian.

pub(crate) mod perfect;
mod tables;

pub(crate) use tables::*;

use crate::Error;
use memmap2::{Mmap, MmapMut};
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use weiyi_support::model::{Format, ModelError};
use xxhash_rust::xxh3::xxh3_64;

#[cfg(target_endian = "big")]
compile_error!("models are read in place, and are little-endian");

const FORMAT: Format = Format { kind: "lexer", version: 1 };
const ALIGNMENT: usize = 64;

self_cell::self_cell! {
    struct Mapped {
        owner: Option<Mmap>,
        #[covariant]
        dependent: Tables,
    }
}

/// All the statistics of the five layers. One serves every thread.
pub struct Model(Mapped);

impl Model {
    /// Reads a file into memory, and checks every byte of it. The file may then change.
    pub fn read(path: &Path) -> Result<Self, Error> {
        let copy = |mut file: File| {
            // Something else, however large, is refused by its first bytes.
            let mut header = Vec::new();
            file.by_ref().take(ALIGNMENT as u64).read_to_end(&mut header)?;
            let length = if FORMAT.body(&header).is_ok() {
                file.metadata()?.len()
            } else {
                header.len() as u64
            };
            let mut map = MmapMut::map_anon(length as usize)?;
            header.as_slice().chain(file).read_exact(&mut map)?;
            map.make_read_only()
        };
        Self::open(path, copy)
    }

    /// The same for a file that only renaming will replace, such as a pack's, which is mapped.
    #[allow(unsafe_code)]
    pub fn map(path: &Path) -> Result<Self, Error> {
        // SAFETY: the mapped file does not change, as the caller knows.
        Self::open(path, |file| unsafe { Mmap::map(&file) })
    }

    fn open(path: &Path, load: impl FnOnce(File) -> io::Result<Mmap>) -> Result<Self, Error> {
        let refuse = |cause| Error::Model { path: path.into(), cause };
        if path.exists() && !path.is_file() {
            return Err(refuse(ModelError::NotAModel));
        }
        let map = File::open(path)
            .and_then(load)
            .map_err(|cause| Error::Unreadable { path: path.into(), cause })?;
        let mapped =
            Mapped::try_new(Some(map), |map| read(map.as_deref().unwrap_or_default(), true));
        mapped.map(Model).map_err(refuse)
    }

    /// Reads a model that was compiled into the program, aligned to 64 bytes.
    pub fn embedded(bytes: &'static [u8]) -> Result<Self, ModelError> {
        read(bytes, false).map(Model::from_tables)
    }

    pub(crate) fn from_tables(tables: Tables<'static>) -> Self {
        Model(Mapped::new(None, |_| tables))
    }

    /// The contents of its file.
    pub fn to_bytes(&self) -> Vec<u8> {
        let mut file = [FORMAT.header(), vec![0; 8]].concat();
        let body = file.len();
        for section in self.tables().sections() {
            file.extend((section.len() as u64).to_le_bytes());
            file.resize(file.len().next_multiple_of(ALIGNMENT), 0);
            file.extend(section);
        }
        let hash = xxh3_64(&file[body..]);
        file[body - 8..body].copy_from_slice(&hash.to_le_bytes());
        file
    }

    /// Whether it has learned from a corpus.
    pub fn is_trained(&self) -> bool {
        !self.tables().vocabulary.is_empty()
    }

    #[inline]
    pub(crate) fn tables(&self) -> &Tables<'_> {
        self.0.borrow_dependent()
    }
}

fn read(file: &[u8], verify: bool) -> Result<Tables<'_>, ModelError> {
    let (hash, mut rest) = FORMAT.body(file)?.split_first_chunk().ok_or(ModelError::Damaged)?;
    if verify && xxh3_64(rest) != u64::from_le_bytes(*hash) {
        return Err(ModelError::Damaged);
    }
    let next = || {
        let (length, body) = rest.split_first_chunk()?;
        let body = file.get((file.len() - body.len()).next_multiple_of(ALIGNMENT)..)?;
        let (section, after) =
            body.split_at_checked(usize::try_from(u64::from_le_bytes(*length)).ok()?)?;
        rest = after;
        Some(section)
    };
    Tables::from_sections(next).ok_or(ModelError::Damaged)
}
