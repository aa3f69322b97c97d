//! What a link adds to the score of a local alignment.

use super::Aligner;
use super::beam::{Local, Tops};
use super::crossings::Crossings;
use crate::links::{NodeLink, WordLink};
use crate::tree::{Node, Tree};

/// The tags of coordinating conjunctions in ICTPOS and Penn, and in Universal Dependencies.
const CONJUNCTIONS: [&str; 2] = ["cc", "cconj"];
/// Under the thesis's reward a conjunction's link stays where it fits, but adds next to nothing:
/// Table 5.1 scores 总统与国会 without 与.
const CONJUNCTION_WEIGHT: f64 = 1e-6;

/// What a link between phrases earns.
#[derive(Clone, Copy, Debug)]
pub enum Reward {
    /// The thesis's: it multiplies the score of all that is below. The factors compound, so in a
    /// deep tree one more phrase link is worth many sure word links.
    Factor {
        /// For a link that gathers several others.
        several: f64,
        /// For one that only adds unlinked words to another.
        lone: f64,
    },
    /// It adds to the score, and pays for the word links that speak against it.
    Bonus {
        /// What it adds, where a sure word link has 1.
        bonus: f64,
        /// What it pays for a sure word link that leads out of one phrase and not into the other.
        crossing: f64,
    },
}

pub struct Scorer<'a> {
    aligner: &'a Aligner,
    source: &'a Tree,
    target: &'a Tree,
    crossings: Crossings,
}

impl<'a> Scorer<'a> {
    pub fn new(
        aligner: &'a Aligner,
        source: &'a Tree,
        target: &'a Tree,
        links: &[WordLink],
    ) -> Self {
        let crossings = Crossings::new(links, [source, target].map(|tree| tree.leaves().len()));
        Scorer { aligner, source, target, crossings }
    }

    /// What a word's own link counts for.
    pub fn seed(&self, link: &NodeLink) -> f64 {
        let label = &self.source.nodes()[link.source].label;
        let is_conjunction = || CONJUNCTIONS.iter().any(|tag| label.eq_ignore_ascii_case(tag));
        match self.aligner.reward {
            Reward::Factor { .. } if is_conjunction() => link.score * CONJUNCTION_WEIGHT,
            _ => link.score,
        }
    }

    /// The score with two phrases linked above a local alignment, if that gains anything.
    pub fn phrases(&self, source: usize, target: usize, below: &Local) -> Option<f64> {
        let (source, target) = (&self.source.nodes()[source], &self.target.nodes()[target]);
        if !self.lengths_agree(source, target) {
            return None;
        }
        let mut gain = self.gain(below) * self.fit(source, target);
        if let Reward::Bonus { crossing, .. } = self.aligner.reward {
            gain -= crossing * self.crossings.weight(&source.words, &target.words);
        }
        (gain > 0.0).then_some(below.score + gain)
    }

    /// The same for the roots, which are linked whatever they are.
    pub fn roots(&self, below: &Local) -> f64 {
        below.score + self.gain(below)
    }

    fn gain(&self, below: &Local) -> f64 {
        match self.aligner.reward {
            Reward::Factor { several, .. } if below.tops == Tops::Several => {
                below.score * (several - 1.0)
            }
            Reward::Factor { lone, .. } => below.score * (lone - 1.0),
            Reward::Bonus { bonus, .. } => bonus,
        }
    }

    fn fit(&self, source: &Node, target: &Node) -> f64 {
        self.aligner.labels.as_ref().map_or(1.0, |labels| labels.fit(&source.label, &target.label))
    }

    fn lengths_agree(&self, source: &Node, target: &Node) -> bool {
        let usual = self.target.leaves().len() as f64 / self.source.leaves().len() as f64;
        let ratio = target.words.len() as f64 / source.words.len() as f64;
        let limit = self.aligner.length_ratio;
        ratio <= limit * usual.max(1.0) && ratio * limit >= usual.min(1.0)
    }
}
