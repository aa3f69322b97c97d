//! The subcommands.

mod align;
mod lm;
