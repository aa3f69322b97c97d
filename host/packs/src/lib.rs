//! Installs, lists and removes data packs.
//!
//! A pack's [`Definition`] pins some archives, names the files to take from them, and lists the
//! plugins' subcommands that make models of those. All that happens in a new folder, which counts
//! only once a [`Receipt`](weiyi_runtime::Receipt) names it.

mod archive;
mod definition;
mod download;
mod install;
mod store;

pub use definition::{Definition, Registry, Source};
pub use install::Installer;
pub use store::{Listing, State, list, remove};
