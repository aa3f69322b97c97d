//! Generators for Chinese.

mod script;
mod structure;
mod traditional;
mod typography;
