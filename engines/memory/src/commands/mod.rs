//! The subcommands.

mod similarity;
