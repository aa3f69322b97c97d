//! Generators for English.

mod marks;
mod typography;
mod words;
