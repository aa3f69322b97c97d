//! The subcommands.

mod align_trees;
mod templates;
