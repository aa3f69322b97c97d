//! Links between words, and between nodes.

/// A candidate link between two words. A word may have several, as rivals or as parts.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct WordLink {
    /// The source word's position, from 0.
    pub source: usize,
    /// The target word's position, from 0.
    pub target: usize,
    /// How far it is believed: above 0, and best a probability.
    pub score: f64,
}

impl WordLink {
    /// A link with the score 1.
    pub fn sure(source: usize, target: usize) -> Self {
        WordLink { source, target, score: 1.0 }
    }

    /// The same link, from the target to the source.
    pub fn reversed(self) -> Self {
        WordLink { source: self.target, target: self.source, ..self }
    }
}

/// Two nodes that translate each other.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct NodeLink {
    /// The source node's id.
    pub source: usize,
    /// The target node's id.
    pub target: usize,
    /// The score of the alignment at and below the two.
    pub score: f64,
}
