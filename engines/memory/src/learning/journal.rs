//! Keeps the aligned lessons and the aligner in a folder beside the store, so that a start need not
//! make them again. The store has the last word: what is missing, damaged or stale here is remade.
//!
//! After its header a file has records. Each is its length, its body, a hash of that, and the digest
//! of its lesson. The hash starts from the digest before, so only an unbroken chain is ever read.

use super::study::Studied;
use bytemuck::{Pod, cast_slice};
use std::fs::{self, File};
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use weiyi_alignment::IncrementalAligner;
use weiyi_engine::log;
use weiyi_engine::support::AtomicFile;
use weiyi_engine::support::extension::NO_LESSONS;
use weiyi_engine::support::model::Format;
use xxhash_rust::xxh3::{xxh3_64, xxh3_64_with_seed};

/// Raise the version with any change to how a lesson is cut, aligned or laid out.
const FORMAT: Format = Format { kind: "learned", version: 1 };
const LESSONS: &str = "lessons";
const ALIGNER: &str = "aligner";

pub struct Journal {
    folder: PathBuf,
    /// A hash of all else that the contents depend on.
    maker: u64,
}

impl Journal {
    pub fn new(store: &Path, maker: &str) -> Self {
        let maker = xxh3_64(format!("{} {maker}", env!("CARGO_PKG_VERSION")).as_bytes());
        Journal { folder: store.with_added_extension("learned"), maker }
    }

    pub fn lessons(&self) -> Vec<Studied> {
        let file = fs::read(self.folder.join(LESSONS)).unwrap_or_default();
        let (mut rest, mut all) = (FORMAT.body(&file).unwrap_or_default(), Vec::<Studied>::new());
        while let Some((body, digest)) = self.take_record(&mut rest, last_digest(&all))
            && let Some(lesson) = decode(body, digest)
        {
            all.push(lesson);
        }
        if !rest.is_empty() {
            self.save_lessons(&all, None);
        }
        all
    }

    /// `known` says how many of them the file should have already, if it is to be added to.
    pub fn save_lessons(&self, all: &[Studied], known: Option<usize>) {
        let records = |from: usize| {
            let record =
                |at: usize| self.record(&encode(&all[at]), last_digest(&all[..at]), all[at].digest);
            Vec::from_iter((from..all.len()).map(record)).concat()
        };
        let append = |known: usize| -> io::Result<bool> {
            let (mut file, mut end) =
                (File::options().read(true).append(true).open(self.folder.join(LESSONS))?, [0; 8]);
            file.seek(SeekFrom::End(-8))?;
            file.read_exact(&mut end)?;
            match u64::from_le_bytes(end) {
                // Another process has been quicker.
                digest if digest == last_digest(all) => Ok(true),
                digest if digest == last_digest(&all[..known]) => {
                    file.write_all(&records(known)).map(|()| true)
                }
                _ => Ok(false),
            }
        };
        if !known.is_some_and(|known| append(known).unwrap_or(false)) {
            self.replace(LESSONS, &records(0));
        }
    }

    /// The aligner as it was after some of these lessons, and how many.
    pub fn aligner(&self, all: &[Studied]) -> Option<(IncrementalAligner, usize)> {
        let file = fs::read(self.folder.join(ALIGNER)).ok()?;
        let (body, digest) = self.take_record(&mut FORMAT.body(&file).ok()?, NO_LESSONS)?;
        let last = all.iter().rposition(|lesson| lesson.digest == digest)?;
        Some((IncrementalAligner::from_bytes(body)?, last + 1))
    }

    pub fn save_aligner(&self, aligner: &IncrementalAligner, digest: u64) {
        self.replace(ALIGNER, &self.record(&aligner.to_bytes(), NO_LESSONS, digest));
    }

    fn replace(&self, name: &str, records: &[u8]) {
        let path = self.folder.join(name);
        let write = || {
            fs::create_dir_all(&self.folder)?;
            let mut file = AtomicFile::create(&path)?;
            file.write_all(&FORMAT.header()).and_then(|()| file.write_all(records))?;
            file.commit()
        };
        if let Err(cause) = write() {
            log::info!("{}: {cause}; it will be made again at the next start", path.display());
            // It may hold what was to be forgotten.
            let _ = fs::remove_file(path);
        }
    }

    fn record(&self, body: &[u8], before: u64, digest: u64) -> Vec<u8> {
        let [length, hash, digest] =
            [body.len() as u64, self.hash(body, before, digest), digest].map(u64::to_le_bytes);
        [&length, body, &hash, &digest].concat()
    }

    /// Its body and its digest.
    fn take_record<'a>(&self, bytes: &mut &'a [u8], before: u64) -> Option<(&'a [u8], u64)> {
        let mut rest = *bytes;
        let (body, hash, digest) =
            (take_counted(&mut rest)?, take_number(&mut rest)?, take_number(&mut rest)?);
        (hash == self.hash(body, before, digest)).then(|| {
            *bytes = rest;
            (body, digest)
        })
    }

    fn hash(&self, body: &[u8], before: u64, digest: u64) -> u64 {
        xxh3_64_with_seed(body, self.maker ^ before.rotate_left(32) ^ digest)
    }
}

pub fn last_digest(lessons: &[Studied]) -> u64 {
    lessons.last().map_or(NO_LESSONS, |lesson| lesson.digest)
}

fn encode(Studied { texts, keys, places, .. }: &Studied) -> Vec<u8> {
    let parts = [0, 1]
        .map(|side| [texts[side].as_bytes(), cast_slice(&keys[side]), cast_slice(&places[side])]);
    let counted = |part: &&[u8]| [&(part.len() as u64).to_le_bytes(), *part].concat();
    parts.as_flattened().iter().flat_map(counted).collect()
}

fn decode(mut body: &[u8], digest: u64) -> Option<Studied> {
    let mut side = || {
        let text = str::from_utf8(take_counted(&mut body)?).ok()?.to_owned();
        Some((text, take_array(&mut body)?, take_array(&mut body)?))
    };
    let (zh, en) = (side()?, side()?);
    Some(Studied { digest, texts: [zh.0, en.0], keys: [zh.1, en.1], places: [zh.2, en.2] })
}

fn take_number(bytes: &mut &[u8]) -> Option<u64> {
    Some(u64::from_le_bytes(bytes.split_off(..8)?.try_into().ok()?))
}

fn take_counted<'a>(bytes: &mut &'a [u8]) -> Option<&'a [u8]> {
    let length = take_number(bytes)?;
    bytes.split_off(..usize::try_from(length).ok()?)
}

fn take_array<T: Pod>(bytes: &mut &[u8]) -> Option<Vec<T>> {
    Some(
        take_counted(bytes)?
            .chunks_exact(size_of::<T>())
            .map(bytemuck::pod_read_unaligned)
            .collect(),
    )
}
