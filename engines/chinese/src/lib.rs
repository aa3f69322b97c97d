//! Generators for Chinese.

mod script;
mod traditional;
mod typography;
