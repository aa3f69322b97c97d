//! How alike two Chinese words are. `docs/similarity.md` describes the method.
//!
//! ```
//! use weiyi_semantics::{Similarity, Word};
//! use weiyi_support::manifest::Data;
//!
//! let similarity = Similarity::open(None, &Data::new(Data::BUILT_IN))?;
//! let of = |a, b| similarity.of(Word::new(a), Word::new(b));
//! assert!(of("张三", "李四") > 0.8 && of("张三", "去年") < 0.2);
//! # Ok::<(), weiyi_semantics::Error>(())
//! ```

pub mod cedict;
mod error;
mod estimate;
pub mod explanation;
mod files;
mod hownet;
mod similarity;
mod thesaurus;
mod word;

pub use error::{BadLine, Error};
pub use similarity::Similarity;
pub use thesaurus::{Thesaurus, WordGroup};
pub use word::{Class, Word};

#[cfg(test)]
mod tests;
