//! The weak recognisers, each of which guesses where the terms of one language stand (Huang 2017 §4.1.1).

mod boundaries;
mod features;
pub mod marks;
mod recognisers;
mod sentence;
pub mod shape;
mod tagging;
mod training;

pub use boundaries::Boundaries;
pub use features::chinese_log_probability;
pub use recognisers::Recognisers;
pub use sentence::{Sentence, key, singular};
pub use tagging::Tagger;
pub use training::{Example, Trust};

use weiyi_tokens::Language;

/// The order of every array of two.
pub const LANGUAGES: [Language; 2] = [Language::Chinese, Language::English];

/// Some neighbouring words of a sentence.
pub type Words = std::ops::Range<usize>;

/// Whether two runs share a place.
pub fn overlap(one: &Words, other: &Words) -> bool {
    one.start < other.end && other.start < one.end
}
