//! A model of transliteration: which letters each character of a name stands for.
//!
//! It is log-linear, over the characters and syllables around and the letters so far. Features are
//! hashed straight to weights, so the file holds no names and is used where it lies.
//!
//! After the model header come a checksum of the rest (a little-endian `u64`), the weights (an `i8`
//! each), and a line for each syllable: itself and its letter groups, apart by tabs.

mod align;
mod examples;
mod features;
mod search;
mod train;

pub use examples::{Example, plain_letters, read_examples};
pub use train::train;

use features::{Group, SLOTS, mix};
use std::borrow::Cow;
use std::collections::BTreeMap;
use std::fs;
use std::path::Path;
use std::sync::OnceLock;
use weiyi_engine::Result;
use weiyi_engine::anyhow::anyhow;
use weiyi_engine::support::model::{Format, ModelError};

const FORMAT: Format = Format { kind: "names", version: 1 };
/// What a stored weight of 1 is worth.
const STEP: f32 = 1.0 / 48.0;

static BUILT_IN: &[u8] = include_bytes!("../../data/transliteration.model");

/// The letter groups that each syllable may stand for.
type Groups = BTreeMap<String, Vec<Group>>;

pub struct Model {
    /// The weights, then the lines of groups.
    body: Cow<'static, [u8]>,
    /// Read by the first name that needs them.
    groups: OnceLock<Groups>,
}

impl Model {
    /// A user's model, or the built-in one.
    pub fn open(path: Option<&Path>) -> Result<Self> {
        let Some(path) = path else { return Ok(Self::new(split(BUILT_IN)?.1.into())) };
        let file = fs::read(path).map_err(|error| {
            anyhow!("{}: {error}; name a model from `weiyi names train`", path.display())
        })?;
        Self::from_bytes(&file).map_err(|error| anyhow!("{}: {error}", path.display()))
    }

    pub fn from_bytes(file: &[u8]) -> Result<Self, ModelError> {
        let (sum, body) = split(file)?;
        (sum == checksum(body)).then(|| Self::new(body.to_vec().into())).ok_or(ModelError::Damaged)
    }

    pub fn to_bytes(&self) -> Vec<u8> {
        [&FORMAT.header()[..], &checksum(&self.body).to_le_bytes(), &self.body].concat()
    }

    fn new(body: Cow<'static, [u8]>) -> Self {
        Model { body, groups: OnceLock::new() }
    }

    fn from_parts(weights: &[f32], groups: &Groups) -> Self {
        let mut body: Vec<_> = weights.iter().map(|w| (w / STEP).round() as i8 as u8).collect();
        for (syllable, groups) in groups {
            let fields = groups.iter().map(|group| format!("\t{}", group.letters));
            body.extend(format!("{syllable}{}\n", fields.collect::<String>()).bytes());
        }
        Self::new(body.into())
    }

    fn weight(&self, slot: usize) -> f32 {
        f32::from(self.body[slot] as i8) * STEP
    }

    fn groups(&self) -> &Groups {
        self.groups.get_or_init(|| {
            let row = |line: &str| {
                let (syllable, groups) = line.split_once('\t')?;
                Some((syllable.into(), groups.split('\t').map(Group::new).collect()))
            };
            String::from_utf8_lossy(&self.body[SLOTS..]).lines().filter_map(row).collect()
        })
    }
}

/// A file's checksum and body.
fn split(file: &[u8]) -> Result<(u64, &[u8]), ModelError> {
    let parts = FORMAT.body(file)?.split_first_chunk().filter(|(_, body)| body.len() >= SLOTS);
    parts.map(|(sum, body)| (u64::from_le_bytes(*sum), body)).ok_or(ModelError::Damaged)
}

fn checksum(body: &[u8]) -> u64 {
    body.iter().fold(0, |sum, &byte| mix(sum, byte.into()))
}
