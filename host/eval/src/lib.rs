//! A/B tests: runs pipelines over a test set, scores them beside other systems' output, and says
//! which engine is behind each difference.

mod ablation;
mod blame;
mod comparer;
mod comparison;
mod contrast;
mod curve;
mod diff;
mod run;
mod test_set;

pub use ablation::{Ablation, Effect, MAX_VARIED, Variant};
pub use comparer::{Comparer, Settings};
pub use comparison::*;
pub use curve::{Curve, Progression};
pub use test_set::TestSet;
pub use weiyi_corpus as corpus;
pub use weiyi_metrics::{Bootstrap, Metric, Scorer, Statistics};

/// What stops an evaluation.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A file cannot be read.
    #[error(transparent)]
    Corpus(#[from] corpus::Error),
    /// A pipeline cannot be built.
    #[error(transparent)]
    Runtime(#[from] weiyi_runtime::Error),
    /// The files or systems do not go together.
    #[error("{0}")]
    Request(String),
}

/// This crate's result.
pub type Result<T> = std::result::Result<T, Error>;
