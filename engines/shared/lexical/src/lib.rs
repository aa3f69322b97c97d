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
pub use words::Word;

macro_rules! knob {
    ($name:literal, $default:expr) => {{
        static VALUE: std::sync::OnceLock<Option<f64>> = std::sync::OnceLock::new();
        $crate::pick(
            *VALUE.get_or_init(|| {
                std::env::var(concat!("K_", $name)).ok().map(|v| v.parse().unwrap())
            }),
            $default,
        )
    }};
}
pub(crate) use knob;
trait Knob {
    fn of(v: f64) -> Self;
}
macro_rules! knobs { ($($t:ty),*) => {$(impl Knob for $t { fn of(v: f64) -> Self { v as _ } })*} }
knobs!(f64, f32, i32, u32, usize, u8, i8);
#[inline(always)]
fn pick<T: Knob>(v: Option<f64>, default: T) -> T {
    v.map_or(default, T::of)
}
