//! The beam search over local alignments of Liu 2004 §5.2.

mod beam;
mod cover;
mod labels;
mod search;
mod seeds;

pub use labels::LabelScores;

use crate::links::{NodeLink, WordLink};
use crate::tree::Tree;
use search::Search;

/// Finds which nodes of two trees translate each other.
#[derive(Clone, Debug)]
pub struct Aligner {
    /// How many local alignments each source node keeps.
    pub beam: usize,
    /// What a link between phrases multiplies the score by, if it gathers several links.
    pub reward: f64,
    /// The same, if it only adds unlinked words to one link.
    pub lone_reward: f64,
    /// How many times longer than its partner a phrase may be, beyond the ratio of the sentences.
    pub length_ratio: f64,
    /// Whether a word that is linked to several words may be linked to their phrase.
    pub groups_words: bool,
    /// How well labels suit each other. With none, all do.
    pub labels: Option<LabelScores>,
}

impl Default for Aligner {
    /// The rewards are those that the scores in the thesis's Tables 5.1 and 5.2 imply.
    fn default() -> Self {
        Aligner {
            beam: 8,
            reward: 1.5,
            lone_reward: 1.1,
            length_ratio: 3.0,
            groups_words: true,
            labels: None,
        }
    }
}

impl Aligner {
    /// The best links, by source id. A node has at most one, the roots are linked, and of two
    /// links one is above the other in both trees or in neither.
    ///
    /// Word links outside the trees, or without a positive score, are ignored.
    pub fn align(&self, source: &Tree, target: &Tree, links: &[WordLink]) -> Vec<NodeLink> {
        Search::new(self, source, target).run(links)
    }
}
