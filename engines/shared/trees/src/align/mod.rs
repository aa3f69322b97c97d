//! The beam search over local alignments of Liu 2004 §5.2.

mod beam;
mod cover;
mod crossings;
mod labels;
mod scoring;
mod search;
mod seeds;
mod words;

pub use labels::LabelScores;
pub use scoring::Reward;
pub use words::survivors;

use crate::links::{NodeLink, WordLink};
use crate::tree::Tree;
use search::Search;

/// Finds which nodes of two trees translate each other.
#[derive(Clone, Debug)]
pub struct Aligner {
    /// How many local alignments each source node keeps.
    pub beam: usize,
    /// What a link between phrases earns.
    pub reward: Reward,
    /// How many times longer than its partner a phrase may be, beyond the ratio of the sentences.
    pub length_ratio: f64,
    /// Whether it keeps two kinds of word link that the thesis loses: those of one word to the
    /// words of a phrase, and those that only an unlinked phrase stood against.
    pub saves_words: bool,
    /// How well labels suit each other. With none, all do.
    pub labels: Option<LabelScores>,
}

impl Default for Aligner {
    fn default() -> Self {
        let reward = Reward::Bonus { bonus: 0.2, crossing: 0.3 };
        Aligner { reward, saves_words: true, ..Aligner::THESIS }
    }
}

impl Aligner {
    /// The search as published. Its rewards are those that the scores of Tables 5.1 and 5.2 imply.
    pub const THESIS: Aligner = Aligner {
        beam: 8,
        reward: Reward::Factor { several: 1.5, lone: 1.1 },
        length_ratio: 3.0,
        saves_words: false,
        labels: None,
    };

    /// The best links, by source id. A node has at most one, the roots are linked, and of two
    /// links one is above the other in both trees or in neither.
    ///
    /// Word links outside the trees, or without a positive score, are ignored.
    pub fn align(&self, source: &Tree, target: &Tree, links: &[WordLink]) -> Vec<NodeLink> {
        let links = words::usable(source, target, links);
        let mut found = Search::new(self, source, target, &links).run();
        if self.saves_words {
            words::restore(source, target, links, &mut found);
        }
        found
    }
}
