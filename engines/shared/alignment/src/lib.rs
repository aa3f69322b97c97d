//! Word alignment of Chinese-English pairs. `docs/alignment.md` describes the methods.
//!
//! ```
//! use weiyi_alignment::{Bitext, Settings, align};
//!
//! let mut bitext = Bitext::default();
//! bitext.push("她 昨天 买 了 苹果".split(' '), "She bought apples yesterday".split(' '));
//! let alignments = align(&bitext, &Settings::default(), &mut |_| ());
//! assert_eq!(alignments.links(0), [(0, 0), (1, 3), (2, 1), (4, 2)]);
//! ```

mod alignments;
mod anchored;
mod bitext;
mod classic;
mod cooccurrence;
mod corpus;
mod counts;
pub mod english;
mod gold;
mod grid;
mod hints;
mod hmm;
mod joint;
pub mod liu;
mod pieces;
mod settings;
mod symmetrise;
mod vocabulary;

pub use alignments::{Alignments, Candidate, Link};
pub use anchored::{Clue, IncrementalAligner};
pub use bitext::Bitext;
pub use gold::{Accuracy, Gold};
pub use hints::sounds;
pub use joint::candidates;
pub use settings::{Method, Settings};
pub use symmetrise::Symmetrisation;
pub use weiyi_semantics::Thesaurus;

use weiyi_semantics::cedict;

/// Aligns every pair, on the current rayon pool. The result does not depend on its size.
/// `progress` is called on this thread, with the share of the work that is done.
pub fn align(bitext: &Bitext, settings: &Settings, progress: &mut dyn FnMut(f64)) -> Alignments {
    let heuristic = settings.symmetrisation.unwrap_or(Symmetrisation::GrowDiagFinalAnd);
    let alignments = match settings.method {
        Method::Joint => joint::align(bitext, settings, progress),
        Method::Liu => liu::Study::new(bitext, settings, progress).alignments(settings.threshold),
        Method::Model1 => classic::align(bitext, classic::MODEL1, heuristic, progress),
        Method::Hmm => classic::align(bitext, classic::HMM, heuristic, progress),
        Method::Anchored => {
            // The early pairs were aligned by a model that knew little, so all are aligned again.
            let mut aligner = IncrementalAligner::default();
            aligner.learn_with(bitext, &mut |done| progress(0.7 * done));
            aligner.align(bitext)
        }
    };
    progress(1.0);
    alignments
}

#[cfg(test)]
mod tests;
