//! The phrase table, which is searched where it is mapped.
//!
//! After the model header come the groups, each a source phrase with its entries, in the order of
//! their keys' hashes; the target words' text, and where each ends; a directory from a hash's top
//! bits to its first group; and a [`Footer`]. Numbers are little-endian.

pub mod moses;
mod writer;

pub use writer::{NewEntry, Writer};

use bytemuck::{Pod, Zeroable};
use memmap2::Mmap;
use smallvec::SmallVec;
use std::fs::File;
use std::path::Path;
use weiyi_engine::Result;
use weiyi_engine::anyhow::{Context, ensure};
use weiyi_engine::support::model::{Format, ModelError};
use weiyi_tokens::{Key, Language};

const FORMAT: Format = Format { kind: "phrases", version: 1 };
/// The longest key, since an origin is one byte.
pub const MAX_KEY_BYTES: usize = NO_ORIGIN as usize;
const NO_ORIGIN: u8 = u8::MAX;
/// How many steps of a stored cost make one nat.
const SCORE_STEPS: f32 = 1000.0;
const ORIENTATION_STEPS: f32 = 32.0;

/// Where a phrase's source lies beside that of its neighbour in the target.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Orientation {
    Monotone,
    Swapped,
    Apart,
}

/// The cost of each [`Orientation`] towards the phrase before, and then the phrase after.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Pod, Zeroable)]
#[repr(transparent)]
pub struct Reordering(pub [[u8; 3]; 2]);

impl Reordering {
    /// The probabilities to expect with no counts at all.
    pub const USUAL: [[f32; 3]; 2] = [[0.7, 0.1, 0.2]; 2];

    pub fn new(probabilities: [[f32; 3]; 2]) -> Self {
        Reordering(
            probabilities.map(|own| own.map(|p| (-p.ln() * ORIENTATION_STEPS).round() as u8)),
        )
    }

    pub fn log_probability(self, side: usize, orientation: usize) -> f32 {
        f32::from(self.0[side][orientation]) / -ORIENTATION_STEPS
    }
}

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Footer {
    /// Where the words' text, their ends and the directory start.
    sections: [u64; 3],
    entries: u64,
    /// What a phrase of which nothing is known does.
    prior: Reordering,
    directory_bits: u8,
    is_into_chinese: u8,
}

/// Followed by the source's text and the entries.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C, packed)]
struct GroupHead {
    hash: u64,
    count: u32,
    entry_bytes: u32,
    source_bytes: u16,
}

/// Followed by each target word: its id in three bytes, and its origin.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C, packed)]
struct EntryHead {
    costs: [u16; 4],
    counts: [u16; 2],
    reordering: Reordering,
    words: u8,
}

fn take<T: Pod>(bytes: &mut &[u8]) -> Option<T> {
    bytes.split_off(..size_of::<T>()).map(bytemuck::pod_read_unaligned)
}

pub struct Table {
    map: Mmap,
    footer: Footer,
}

/// A source phrase and its translations.
#[derive(Clone, Copy)]
pub struct Group<'a> {
    /// How often it was seen with one, or 0 if that is not known.
    pub count: u32,
    source: &'a [u8],
    entries: &'a [u8],
}

/// One translation. One with no words leaves its source unsaid.
#[derive(Clone, Copy)]
pub struct Entry<'a> {
    head: EntryHead,
    words: &'a [[u8; 4]],
}

impl Table {
    pub fn open(path: &Path) -> Result<Self> {
        let open = || -> Result<Self> {
            let file = File::open(path).context("cannot read it; check the path")?;
            ensure!(file.metadata()?.is_file(), "it is no file; name a `phrases.model`");
            #[allow(unsafe_code)]
            // SAFETY: our commands replace a model by renaming, so the mapped bytes do not change.
            let map = unsafe { Mmap::map(&file) }?;
            let body = FORMAT.body(&map)?;
            let start = body.len().checked_sub(size_of::<Footer>()).ok_or(ModelError::Damaged)?;
            let footer: Footer = bytemuck::pod_read_unaligned(&body[start..]);
            let directory = 8 * ((1 << footer.directory_bits.min(40)) + 1);
            let end = (map.len() - size_of::<Footer>()) as u64;
            let is_sound = footer.sections.is_sorted()
                && footer.sections[0] >= FORMAT.header().len() as u64
                && (1..40).contains(&footer.directory_bits)
                && footer.sections[2].checked_add(directory) == Some(end);
            ensure!(is_sound, ModelError::Damaged);
            Ok(Table { map, footer })
        };
        open().with_context(|| path.display().to_string())
    }

    pub fn target(&self) -> Language {
        if self.footer.is_into_chinese == 0 { Language::English } else { Language::Chinese }
    }

    pub fn prior(&self) -> Reordering {
        self.footer.prior
    }

    pub fn entry_count(&self) -> u64 {
        self.footer.entries
    }

    /// The group of a [`Key`]'s text.
    pub fn get(&self, key: &str) -> Option<Group<'_>> {
        let hash = Key::hash(key);
        let bucket = hash >> (64 - self.footer.directory_bits);
        let [start, end]: [u64; 2] = self.read(self.footer.sections[2] + 8 * bucket)?;
        groups(self.map.get(start as usize..end as usize)?)
            .find(|own| own.0 == hash)
            .map(|own| own.1)
    }

    pub fn groups(&self) -> impl Iterator<Item = Group<'_>> {
        groups(&self.map[FORMAT.header().len()..self.footer.sections[0] as usize]).map(|own| own.1)
    }

    /// An entry's words, apart by spaces.
    pub fn text(&self, entry: Entry) -> String {
        entry.words().map(|(id, _)| self.word(id)).collect::<SmallVec<[_; 8]>>().join(" ")
    }

    /// A target word. It is empty if the file is damaged.
    pub fn word(&self, id: u32) -> &str {
        let [text, ends, _] = self.footer.sections;
        let find = || {
            let [start, end] = self.read::<[u32; 2]>(ends + 4 * u64::from(id))?;
            let bytes = self.map[text as usize..ends as usize].get(start as usize..end as usize)?;
            str::from_utf8(bytes).ok()
        };
        find().unwrap_or_default()
    }

    fn read<T: Pod>(&self, offset: u64) -> Option<T> {
        take(&mut self.map.get(offset as usize..)?)
    }
}

fn groups(mut bytes: &[u8]) -> impl Iterator<Item = (u64, Group<'_>)> {
    std::iter::from_fn(move || {
        let head: GroupHead = take(&mut bytes)?;
        let source = bytes.split_off(..usize::from(head.source_bytes))?;
        let entries = bytes.split_off(..head.entry_bytes as usize)?;
        Some((head.hash, Group { count: head.count, source, entries }))
    })
}

impl<'a> Group<'a> {
    /// Its words, apart by spaces.
    pub fn source(self) -> &'a str {
        str::from_utf8(self.source).unwrap_or_default()
    }

    /// The likeliest first.
    pub fn entries(self) -> impl Iterator<Item = Entry<'a>> {
        let mut bytes = self.entries;
        std::iter::from_fn(move || {
            let head: EntryHead = take(&mut bytes)?;
            let (words, _) = bytes.split_off(..4 * usize::from(head.words))?.as_chunks();
            Some(Entry { head, words })
        })
    }

    /// The bytes of each of its words in its key.
    pub fn word_bytes(self) -> Vec<std::ops::Range<usize>> {
        let mut key = Key::default();
        self.source().split(' ').map(|word| key.push(word)).collect()
    }
}

impl<'a> Entry<'a> {
    /// Log probabilities in Moses's order: the source given the target, as a phrase and word by
    /// word; then the target given the source, likewise.
    pub fn scores(self) -> [f32; 4] {
        { self.head.costs }.map(|cost| f32::from(cost) / -SCORE_STEPS)
    }

    /// How often the target was seen, and how often with this source. 0 if that is not known.
    pub fn counts(self) -> [u16; 2] {
        self.head.counts
    }

    pub fn reordering(self) -> Reordering {
        self.head.reordering
    }

    /// Each word's id, and where its source word starts in the key.
    pub fn words(self) -> impl ExactSizeIterator<Item = (u32, Option<usize>)> + use<'a> {
        self.words.iter().map(|&[a, b, c, origin]| {
            (u32::from_le_bytes([a, b, c, 0]), (origin != NO_ORIGIN).then_some(origin.into()))
        })
    }
}
