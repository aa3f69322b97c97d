//! Word alignment of Chinese-English pairs.

mod alignments;
mod bitext;
mod corpus;
mod counts;
mod dictionary;
mod english;
mod grid;
mod hints;
mod hmm;
mod joint;
mod pieces;
mod settings;
mod vocabulary;

pub use alignments::{Alignments, Link};
pub use bitext::Bitext;
pub use settings::{Method, Settings};

/// Aligns every pair, on the current rayon pool. The result does not depend on its size.
/// `progress` is called on this thread, with the share of the work that is done.
pub fn align(bitext: &Bitext, settings: &Settings, progress: &mut dyn FnMut(f64)) -> Alignments {
    let alignments = match settings.method {
        Method::Joint => joint::align(bitext, progress),
    };
    progress(1.0);
    alignments
}
