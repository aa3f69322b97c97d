//! N-gram language models: interpolated modified Kneser-Ney estimation within a memory budget, a
//! mapped file that is quick to query, and the ARPA format in both directions.
//!
//! ```
//! use weiyi_ngram::{Builder, Model, Settings};
//!
//! let folder = tempfile::tempdir()?;
//! let path = folder.path().join("cats.lm");
//! let settings = Settings { order: 3, prune: vec![], memory: 1 << 20 };
//! let mut builder = Builder::new(settings, folder.path())?;
//! builder.add(["the", "cat", "sat"])?;
//! builder.finish(&path, &mut |_| {})?;
//!
//! let model = Model::open(&path)?;
//! let id = |word| model.word(word).unwrap_or(Model::UNKNOWN);
//! let (_, after_the) = model.score(&model.start(), id("the"));
//! assert!(model.score(&after_the, id("cat")).0 > model.score(&after_the, id("sat")).0);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod arpa;
mod budget;
mod error;
mod estimate;
mod gram;
mod model;
pub mod text;
mod vocabulary;

pub use error::Error;
pub use estimate::{Builder, Report, Settings};
pub use model::{Model, State};

/// The most words in an n-gram.
pub const MAX_ORDER: usize = 6;
