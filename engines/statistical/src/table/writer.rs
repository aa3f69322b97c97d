//! Writes a phrase table group by group, without holding it.

use super::{EntryHead, FORMAT, Footer, GroupHead, NO_ORIGIN, Reordering, SCORE_STEPS};
use bytemuck::{bytes_of, cast_slice};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use std::io::{BufWriter, Write};
use std::path::Path;
use weiyi_engine::Result;
use weiyi_engine::anyhow::ensure;
use weiyi_engine::support::AtomicFile;
use weiyi_tokens::Language;

const MAX_WORDS: usize = 1 << 24;
/// With these few to a bucket, a search reads a cache line or two and the directory stays small.
const GROUPS_PER_BUCKET: u64 = 4;

/// What [`Entry`](super::Entry) will give back.
pub struct NewEntry<'a> {
    /// At most 255, each with its origin.
    pub words: SmallVec<[(&'a str, Option<usize>); 4]>,
    pub scores: [f32; 4],
    pub counts: [u32; 2],
    pub reordering: Reordering,
}

impl NewEntry<'_> {
    /// Puts a group's entries in order, the likeliest first.
    pub fn rank(entries: &mut [NewEntry]) {
        let merit = |entry: &NewEntry| {
            let [inverse, inverse_lexical, direct, lexical] = entry.scores;
            direct + 0.3 * (inverse + inverse_lexical + lexical)
        };
        entries.sort_by(|a, b| merit(b).total_cmp(&merit(a)));
    }
}

pub struct Writer {
    file: BufWriter<AtomicFile>,
    written: u64,
    footer: Footer,
    directory: Vec<u64>,
    ids: FxHashMap<Box<str>, u32>,
    word_text: String,
    word_ends: Vec<u32>,
    entries: Vec<u8>,
}

impl Writer {
    /// `groups` is roughly how many there will be.
    pub fn create(path: &Path, target: Language, groups: u64) -> Result<Self> {
        let footer = Footer {
            directory_bits: (groups / GROUPS_PER_BUCKET).max(2).ilog2() as u8,
            is_into_chinese: (target == Language::Chinese).into(),
            ..bytemuck::Zeroable::zeroed()
        };
        let (directory, ids, word_text, entries) = Default::default();
        let (file, word_ends) = (BufWriter::new(AtomicFile::create(path)?), vec![0]);
        let mut writer =
            Writer { file, written: 0, footer, directory, ids, word_text, word_ends, entries };
        writer.write(&FORMAT.header())?;
        Ok(writer)
    }

    /// Groups must come in the order of their keys' hashes.
    pub fn add(&mut self, hash: u64, source: &str, count: u32, entries: &[NewEntry]) -> Result<()> {
        let bucket = (hash >> (64 - self.footer.directory_bits)) as usize;
        self.directory.resize(bucket + 1, self.written);
        let mut bytes = std::mem::take(&mut self.entries);
        bytes.clear();
        for entry in entries {
            bytes.extend(bytes_of(&EntryHead {
                costs: entry.scores.map(|score| (score * -SCORE_STEPS).round() as u16),
                counts: entry.counts.map(|count| count.try_into().unwrap_or(u16::MAX)),
                reordering: entry.reordering,
                words: entry.words.len().try_into()?,
            }));
            for &(word, origin) in &entry.words {
                bytes.extend(&self.id(word)?.to_le_bytes()[..3]);
                bytes.push(origin.and_then(|at| at.try_into().ok()).unwrap_or(NO_ORIGIN));
            }
        }
        let (entry_bytes, source_bytes) = (bytes.len().try_into()?, source.len().try_into()?);
        self.write(bytes_of(&GroupHead { hash, count, entry_bytes, source_bytes }))?;
        self.write(source.as_bytes())?;
        self.write(&bytes)?;
        self.entries = bytes;
        self.footer.entries += entries.len() as u64;
        Ok(())
    }

    /// Returns how many entries the table has.
    pub fn finish(mut self, prior: Reordering) -> Result<u64> {
        self.directory.resize((1 << self.footer.directory_bits) + 1, self.written);
        let sections =
            [self.word_text.as_bytes(), cast_slice(&self.word_ends), cast_slice(&self.directory)];
        for (section, start) in sections.into_iter().zip(&mut self.footer.sections) {
            *start = self.written;
            self.file.write_all(section)?;
            self.written += section.len() as u64;
        }
        self.file.write_all(bytes_of(&Footer { prior, ..self.footer }))?;
        self.file.into_inner().map_err(|error| error.into_error())?.commit()?;
        Ok(self.footer.entries)
    }

    fn id(&mut self, word: &str) -> Result<u32> {
        if let Some(&id) = self.ids.get(word) {
            return Ok(id);
        }
        let id = self.ids.len();
        ensure!(
            id < MAX_WORDS,
            "there are over {MAX_WORDS} different target words; use fewer pairs"
        );
        self.ids.insert(word.into(), id as u32);
        self.word_text.push_str(word);
        self.word_ends.push(self.word_text.len().try_into()?);
        Ok(id as u32)
    }

    fn write(&mut self, bytes: &[u8]) -> Result<()> {
        self.written += bytes.len() as u64;
        Ok(self.file.write_all(bytes)?)
    }
}
