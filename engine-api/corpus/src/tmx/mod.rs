//! TMX: versions 1.1 to 1.4 are read as a stream, and 1.4 is written.
//!
//! Whatever a file gets wrong is put right as it is read, so a [`Record`](crate::memory::Record) holds only
//! what valid TMX can say.

mod details;
mod inline;
mod units;
mod writer;

pub use details::add_attribute;
pub use units::Units;
pub use writer::TmxWriter;

use crate::source::{Peeked, has_extension};
use crate::xml::{self, Schema};

const TMX: Schema = Schema {
    name: "TMX",
    cure: "mend it, or export the memory again",
    roots: &["tmx"],
    parts: &["header", "tu"],
    outer_only: &["tu"],
    inner_only: &["tuv", "seg"],
    containers: &["header", "tu", "tuv"],
    max_elements: 10_000,
};

/// What a header says for all its units, and the value that goes without saying.
const INHERITED: [(&str, &str); 3] =
    [("srclang", "*all*"), ("datatype", "plaintext"), ("segtype", "sentence")];

/// Whether a file is a memory, and not a table.
pub fn is_tmx<R>(file: &Peeked<R>) -> bool {
    let head = xml::opening(file);
    let first_line = head.split(['\n', '\r']).next().unwrap_or_default();
    let opens_as = |starts: &[&str]| starts.iter().any(|start| head.starts_with(start));
    has_extension(&file.name, ".tmx")
        || opens_as(&["<?xml", "<tmx", "<!DOCTYPE tmx"]) && !first_line.contains('\t')
        || opens_as(&["<"]) && ["<tmx", "<body", "<tuv"].iter().all(|tag| head.contains(tag))
}
