//! Generators for English.

mod inflection;
mod marks;
mod structure;
mod typography;
mod words;
