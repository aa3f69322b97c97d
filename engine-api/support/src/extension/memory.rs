//! How engines read translation memories, whose database only the host opens.

use super::Extension;
use serde::{Deserialize, Serialize};
use std::path::PathBuf;

/// Offered by the host: what a memory holds, in outline. With it an engine can tell which parts of
/// its own index are still good.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct OutlineMemory {
    /// A store, or a file of pairs.
    pub memory: PathBuf,
}

/// A memory's units, in blocks.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct MemoryOutline {
    /// What to name in [`ReadMemory`]: the store itself, or the one that the host made of the file.
    pub store: PathBuf,
    /// Those that hold any unit, in order.
    pub blocks: Vec<Block>,
}

/// A fixed range of ids. A new unit changes only the last block, or starts another.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Block {
    /// The first id, and one past the last.
    pub ids: [u64; 2],
    /// How many units it holds.
    pub units: u32,
    /// Changes with anything in them.
    pub digest: u64,
}

impl Extension for OutlineMemory {
    const ID: &'static str = "weiyi.memory-outline/1";
    type Request = OutlineMemory;
    type Reply = MemoryOutline;
}

/// Offered by the host: the units of a store that have some ids, in their order.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct ReadMemory {
    /// From a [`MemoryOutline`].
    pub store: PathBuf,
    /// The first id, and one past the last. They may be at most 65,536 apart.
    pub ids: [u64; 2],
}

/// A segment in both languages.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Unit {
    /// Higher for a unit that was added later. It is never used again.
    pub id: u64,
    /// The Chinese text, without inline tags.
    pub chinese: String,
    /// The English text, likewise.
    pub english: String,
    /// The Chinese and the English with each inline tag's own markup in its place, if any has some.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub marked: Option<[String; 2]>,
    /// Whether its language code names traditional script, as `zh-TW` does.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub is_traditional: bool,
    /// When it was last changed or else made, in seconds since 1970, if its file said so.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub date: Option<i64>,
    /// Who last changed or else made it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub author: Option<String>,
    /// Its notes.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub notes: Vec<String>,
}

impl Extension for ReadMemory {
    const ID: &'static str = "weiyi.memory-units/1";
    type Request = ReadMemory;
    type Reply = Vec<Unit>;
}
