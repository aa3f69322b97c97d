//! The subcommands.

mod templates;
