//! The subcommands.

pub mod align;
mod lm;
mod phrase_table;
mod stream;
mod train;
