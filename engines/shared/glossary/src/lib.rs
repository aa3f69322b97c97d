//! What a glossary's rows ask in one direction, and where they clash.

mod clashes;
mod direction;
mod entry;
pub mod key;

pub use clashes::{report, standing};
pub use direction::{Role, Source, spelling};
pub use entry::{Entry, Place, sorted};
