//! The tagger's weights, which are searched where they lie.
//!
//! After the model header come a checksum of the rest (`u64`), the number of buckets (`u32`), a
//! weight for each pair of tags, the offset of each bucket and of their end (`u32`), and the
//! buckets. A record in a bucket is 16 bits of its hash, a count, and that many pairs of bytes:
//! a word's profile, a clue's few tags each with its weight, or a whole row of weights. Weights are
//! `i8`, and numbers are little-endian.

use super::clues::Clue;
use super::lattice::{Row, Transitions, WIDTH};
use super::tag::Tag;
use super::vocabulary::Profile;
use std::borrow::Cow;
use std::path::Path;
use weiyi_engine::anyhow::{Context, anyhow};
use weiyi_engine::support::model::{Format, ModelError};
use weiyi_engine::{Data, Result};
use xxhash_rust::xxh3::xxh3_64;

const FORMAT: Format = Format { kind: "tagger", version: 1 };
/// The model's name in a pack.
const FILE_NAME: &str = "tagger.model";
pub static BUILT_IN: &[u8] = include_bytes!("../../data/tagger.model");

/// The weight that one step of an `i8` stands for.
const STEP: f32 = 1.0 / 24.0;
const PAIRS: usize = Tag::COUNT * Tag::COUNT;
const RECORDS_PER_BUCKET: usize = 2;
/// A clue with weights for this many tags gets a whole row, which is faster to add.
const DENSE: usize = 10;
/// More clues than a word has.
const BATCH: usize = 64;

pub struct Model {
    /// The offsets, and then the buckets.
    table: Cow<'static, [u8]>,
    buckets: usize,
    pub transitions: Transitions,
}

impl Model {
    pub fn open(data: &Data) -> Result<Model> {
        match data.file(FILE_NAME) {
            Some(path) => Model::read(&path),
            // A checksum would read every page at each start.
            None => Model::parse(BUILT_IN, Cow::Borrowed)
                .context("the library is damaged; install Weiyi again"),
        }
    }

    fn read(path: &Path) -> Result<Model> {
        let name = path.display();
        if path.exists() && !path.is_file() {
            return Err(anyhow!("{name}: it is not a file; name one from `weiyi tagger train`"));
        }
        let file = std::fs::read(path).map_err(|error| {
            anyhow!("{name}: cannot read it: {error}; name a model from `weiyi tagger train`")
        })?;
        Model::from_bytes(&file).map_err(|error| anyhow!("{name}: {error}"))
    }

    pub fn from_bytes(file: &[u8]) -> Result<Model, ModelError> {
        match FORMAT.body(file)?.split_first_chunk() {
            Some((checksum, rest)) if u64::from_le_bytes(*checksum) == xxh3_64(rest) => {
                Model::parse(file, |table| table.to_vec().into())
            }
            _ => Err(ModelError::Damaged),
        }
    }

    fn parse<'f>(
        file: &'f [u8],
        keep: impl FnOnce(&'f [u8]) -> Cow<'static, [u8]>,
    ) -> Result<Model, ModelError> {
        let parts = |body: &'f [u8]| {
            let (buckets, rest) = body.get(size_of::<u64>()..)?.split_first_chunk()?;
            let (pairs, table) = rest.split_at_checked(PAIRS)?;
            let buckets = u32::from_le_bytes(*buckets) as usize;
            let weight = |first, second| f32::from(pairs[first * Tag::COUNT + second] as i8) * STEP;
            (buckets < table.len() / 4).then(|| Model {
                table: keep(table),
                buckets,
                transitions: Transitions::new(weight),
            })
        };
        parts(FORMAT.body(file)?).ok_or(ModelError::Damaged)
    }

    /// The sum of some clues' weights for each tag.
    pub fn weigh(&self, clues: &[Clue]) -> Row {
        let mut sums = [0i16; WIDTH];
        for clues in clues.chunks(BATCH) {
            // Finding all the buckets before reading any lets the waits for memory overlap.
            let mut buckets: [&[u8]; BATCH] = [&[]; BATCH];
            for (bucket, &clue) in buckets.iter_mut().zip(clues) {
                *bucket = self.bucket(clue).unwrap_or_default();
                std::hint::black_box(bucket.first().copied());
            }
            for record in buckets.iter().zip(clues).filter_map(|(bucket, &clue)| find(bucket, clue))
            {
                add_weights(record, &mut sums);
            }
        }
        sums.map(|sum| f32::from(sum) * STEP)
    }

    pub fn profile(&self, word: Clue) -> Profile {
        match self.bucket(word).and_then(|bucket| find(bucket, word)) {
            Some(&[band, first, second, third]) if band <= Profile::FREQUENT => {
                Profile { band, tags: [first, second, third] }
            }
            _ => Profile::default(),
        }
    }

    fn bucket(&self, hash: Clue) -> Option<&[u8]> {
        let offsets = self.table.get(4 * bucket_of(hash, self.buckets)..)?;
        let [start, end] = offsets.as_chunks().0.first_chunk()?.map(u32::from_le_bytes);
        self.table.get(start as usize..end as usize)
    }
}

fn find(mut bucket: &[u8], hash: Clue) -> Option<&[u8]> {
    loop {
        let (&[low, high, count], rest) = bucket.split_first_chunk()?;
        let (record, rest) = rest.split_at_checked(2 * usize::from(count))?;
        if u16::from_le_bytes([low, high]) == hash as u16 {
            return Some(record);
        }
        bucket = rest;
    }
}

fn add_weights(record: &[u8], sums: &mut [i16; WIDTH]) {
    let add = |sum: &mut i16, steps: u8| *sum = sum.wrapping_add((steps as i8).into());
    if let Ok(row) = <&[u8; WIDTH]>::try_from(record) {
        return sums.iter_mut().zip(row).for_each(|(sum, &steps)| add(sum, steps));
    }
    for &[tag, steps] in record.as_chunks().0 {
        if let Some(sum) = sums.get_mut(usize::from(tag)) {
            add(sum, steps);
        }
    }
}

/// A model's file. Weights that round to zero are left out.
pub fn compile(
    transitions: &[Row],
    clues: impl Iterator<Item = (Clue, Row)>,
    profiles: impl Iterator<Item = (Clue, Profile)>,
) -> Vec<u8> {
    let weights = |row: Row| -> Vec<u8> {
        let pairs = (0..Tag::COUNT).map(|tag| [tag as u8, quantise(row[tag])]);
        let sparse: Vec<_> = pairs.filter(|pair| pair[1] != 0).flatten().collect();
        if sparse.len() < 2 * DENSE { sparse } else { row.map(quantise).into() }
    };
    let mut records: Vec<_> = clues.map(|(clue, row)| (clue, weights(row))).collect();
    records.extend(profiles.map(|(word, own)| (word, [&[own.band][..], &own.tags].concat())));
    records.retain(|record| !record.1.is_empty());
    records.sort();

    let buckets = records.len() / RECORDS_PER_BUCKET + 1;
    let mut body = (buckets as u32).to_le_bytes().to_vec();
    for row in &transitions[..Tag::COUNT] {
        body.extend(row[..Tag::COUNT].iter().map(|&weight| quantise(weight)));
    }
    let (mut contents, mut records) = (Vec::new(), records.into_iter().peekable());
    for bucket in 0..=buckets {
        body.extend(((4 * (buckets + 1) + contents.len()) as u32).to_le_bytes());
        while let Some((hash, bytes)) = records.next_if(|next| bucket_of(next.0, buckets) == bucket)
        {
            contents.extend((hash as u16).to_le_bytes());
            contents.push((bytes.len() / 2) as u8);
            contents.extend(bytes);
        }
    }
    body.extend(contents);
    [&FORMAT.header()[..], &xxh3_64(&body).to_le_bytes(), &body].concat()
}

/// It grows with the hash, so sorted records fill the buckets in order.
fn bucket_of(hash: Clue, buckets: usize) -> usize {
    (((hash >> 32) * buckets as u64) >> 32) as usize
}

fn quantise(weight: f32) -> u8 {
    (weight / STEP).round() as i8 as u8
}
