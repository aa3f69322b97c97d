//! Chinese lexical analysis by cascaded hidden Markov models (Liu 2004, chapter 3).
//!
//! A [`Model`] holds the statistics. An [`Analyzer`] runs the five [layers](Layer) over one word
//! graph, and its [`Analysis`] gives the [words](Word) of the best path and their close rivals.

mod alternatives;
mod analysis;
mod atoms;
mod corpus;
mod cost;
mod error;
mod graph;
mod layers;
mod line;
pub mod lists;
mod model;
pub mod names;
mod roles;
mod score;
mod seed;
mod tag;
mod train;
mod user;
mod words;

pub use alternatives::Alternative;
pub use analysis::{Analysis, Analyzer, MAX_PATHS, Settings};
pub use atoms::is_gap;
pub use corpus::{Corpus, nested_suffix};
pub use error::Error;
pub use layers::{Layer, Layers};
pub use model::Model;
pub use score::{Difference, Gold, Scores, Tally};
pub use seed::{NestedName, Seed, SeedWord};
pub use tag::{Standard, Tag};
pub use user::UserWords;
pub use words::{Known, Word};
