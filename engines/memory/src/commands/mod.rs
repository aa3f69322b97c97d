//! The subcommands.

mod search;
mod similarity;
