//! The layout of a model's file.
//!
//! After the usual header come the unigrams, the table of each higher order, the vocabulary, and
//! last the [`Directory`], so that the file is written in one pass. Numbers are little-endian.

use super::table::{MAX_SLOTS, Shape, Slot, Table, Weights};
use crate::MAX_ORDER;
use crate::vocabulary::Words;
use bytemuck::{Pod, Zeroable};
use std::io::{self, BufWriter, Write};
use weiyi_support::model::{Format, ModelError};
use xxhash_rust::xxh3::{Xxh3, xxh3_64};

#[cfg(target_endian = "big")]
compile_error!("models are read in place, and are little-endian");

pub const FORMAT: Format = Format { kind: "ngram", version: 1 };

/// How large one order is. Unigrams have a slot and a home for each word.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Extent {
    pub grams: u32,
    pub homes: u32,
    pub slots: u32,
}

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Directory {
    contents_hash: u64,
    order: u32,
    index_slots: u32,
    text_bytes: u64,
    extents: [Extent; MAX_ORDER],
}

/// A file's parts, read in place.
pub struct Sections<'a> {
    pub order: usize,
    pub extents: [Extent; MAX_ORDER],
    pub unigrams: &'a [Weights],
    /// From the bigrams up. Those above the order are empty.
    pub tables: [Table<'a>; MAX_ORDER - 1],
    pub words: Words<'a>,
    contents: &'a [u8],
    contents_hash: u64,
}

impl<'a> Sections<'a> {
    /// Checks the header, the directory and the length, and touches no other page.
    pub fn read(file: &'a [u8]) -> Result<Self, ModelError> {
        Self::of_body(FORMAT.body(file)?).ok_or(ModelError::Damaged)
    }

    fn of_body(body: &'a [u8]) -> Option<Self> {
        let (body, hash) = body.split_last_chunk()?;
        let (contents, directory) = body.split_last_chunk::<{ size_of::<Directory>() }>()?;
        let is_intact = xxh3_64(directory) == u64::from_le_bytes(*hash);
        let Directory { contents_hash, order, index_slots, text_bytes, extents } =
            bytemuck::pod_read_unaligned(directory);
        let order = order as usize;
        let is_sound = (1..=MAX_ORDER).contains(&order)
            && extents[0].slots > 0
            && extents.iter().all(|extent| u64::from(extent.slots) <= MAX_SLOTS);
        if !(is_intact && is_sound) {
            return None;
        }

        let mut rest = contents;
        let unigrams = take(&mut rest, extents[0].slots)?;
        let mut tables = [Table::default(); MAX_ORDER - 1];
        for (table, pair) in tables.iter_mut().zip(extents[..order].windows(2)) {
            let shape = Shape::new(pair[1].homes, pair[0].slots);
            *table = Table { shape, slots: take::<Slot>(&mut rest, pair[1].slots)? };
        }
        let bounds = take(&mut rest, extents[0].slots + 1)?;
        let words = Words { bounds, index: take(&mut rest, index_slots)?, text: rest };
        let sections =
            Sections { order, extents, unigrams, tables, words, contents, contents_hash };
        (words.text.len() as u64 == text_bytes).then_some(sections)
    }

    /// Reads every byte.
    pub fn is_intact(&self) -> bool {
        xxh3_64(self.contents) == self.contents_hash
    }
}

fn take<'a, T: Pod>(rest: &mut &'a [u8], count: u32) -> Option<&'a [T]> {
    let section = rest.split_off(..size_of::<T>().checked_mul(count as usize)?)?;
    bytemuck::try_cast_slice(section).ok()
}

/// Takes the unigrams' weights, and then each table's slots.
pub struct Writer<W: Write>(BufWriter<Hashing<W>>);

impl<W: Write> Writer<W> {
    pub fn new(mut file: W) -> io::Result<Self> {
        file.write_all(&FORMAT.header())?;
        Ok(Writer(BufWriter::with_capacity(64 << 10, Hashing { file, hash: Xxh3::new() })))
    }

    pub fn push(&mut self, record: impl Pod) -> io::Result<()> {
        self.0.write_all(bytemuck::bytes_of(&record))
    }

    pub fn finish(mut self, extents: &[Extent], words: Words) -> io::Result<()> {
        self.0.write_all(bytemuck::cast_slice(words.bounds))?;
        self.0.write_all(bytemuck::cast_slice(words.index))?;
        self.0.write_all(words.text)?;
        let Hashing { mut file, hash } = self.0.into_inner().map_err(|error| error.into_error())?;
        let directory = Directory {
            contents_hash: hash.digest(),
            order: extents.len() as u32,
            index_slots: words.index.len() as u32,
            text_bytes: words.text.len() as u64,
            extents: std::array::from_fn(|at| extents.get(at).copied().unwrap_or(Extent::zeroed())),
        };
        let directory = bytemuck::bytes_of(&directory);
        file.write_all(&[directory, &xxh3_64(directory).to_le_bytes()].concat())
    }
}

struct Hashing<W> {
    file: W,
    hash: Xxh3,
}

impl<W: Write> Write for Hashing<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.file.write(bytes).inspect(|&written| self.hash.update(&bytes[..written]))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush()
    }
}
