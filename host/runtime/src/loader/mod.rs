//! Finds plugins and loads them.
//!
//! A library goes through [`inspect`] before any of its code runs, is copied by [`cache`], and is
//! opened by [`open`]. [`Catalog`] decides which library an engine's name means.

mod cache;
mod catalog;
mod inspect;
mod library;
mod open;
mod probe;

pub use catalog::{Catalog, Listing};
pub use library::Library;
pub(crate) use {cache::PrivateCopy, catalog::libraries_in, open::open};
