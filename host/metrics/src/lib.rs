//! Scores translations against references. BLEU, chrF and TER give sacreBLEU 2.6's values.
//!
//! ```
//! use weiyi_metrics::{Metric, Scorer};
//!
//! let references = [vec!["The cat sat on the mat.".to_owned()]];
//! let output = ["The cat sat on a mat.".to_owned()];
//! let statistics = Scorer::new("en", &references).measure(Metric::Bleu, &[&output]);
//! assert_eq!(format!("{:.2}", statistics[0].score()), "48.89");
//! ```

mod bleu;
mod bootstrap;
mod chrf;
mod metric;
mod ngrams;
mod nist;
mod scorer;
mod ter;
mod tokenize;

pub use bootstrap::{Bootstrap, Resampled};
pub use metric::{Metric, Statistics};
pub use scorer::{Counter, Scorer};
