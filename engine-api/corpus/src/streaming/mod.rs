//! Reads a table of any size row by row, so that a bad row costs only itself.

mod dialect;
pub mod encoding;
pub mod language;
pub mod layout;
pub mod lines;
pub mod profile;
pub mod table;
pub mod tally;
