//! The user's store of translation memories and lessons: the only SQLite in Weiyi.
//!
//! [`import`] and an [`Editor`] write a store in whole transactions, and a [`Store`] reads one without ever changing
//! it. Engines read through [`answer`], which also serves plain files, from a cache of stores.

mod blocks;
mod cache;
mod connection;
mod creation;
mod editor;
mod error;
mod export;
mod identity;
mod import;
mod lessons;
mod schema;
mod service;
mod stamp;
mod store;
#[cfg(test)]
mod tests;
mod writer;

pub use cache::open_memory;
pub use connection::is_store;
pub use editor::Editor;
pub use error::{Error, Result};
pub use export::{Exported, Format};
pub use import::{Imported, ProgressSink, import};
pub use lessons::{Correction, Receipt, lessons};
pub use service::answer;
pub use store::Store;
pub use weiyi_corpus::memory::{BadRows, date};
