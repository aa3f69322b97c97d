//! What the Weiyi host and its engines both need, written once.

mod atomic;
mod combinations;
pub mod extension;
pub mod manifest;
pub mod model;
mod stamp;
mod suggest;
pub mod text;

pub use atomic::AtomicFile;
pub use combinations::best_combinations;
pub use stamp::FileStamp;
pub use suggest::{nearest, suggestion};
