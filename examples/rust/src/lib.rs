//! Each module is the whole `lib.rs` of a crate that `weiyi engine new` writes.

mod generator;
mod recognizer;
mod selector;
mod transferrer;
