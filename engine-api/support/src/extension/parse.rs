//! Parsing and segmenting a corpus.

use super::Extension;
use serde::{Deserialize, Serialize};

/// Offered by the host to a subcommand: the trees and translations of many lines, at half the cost of
/// an [`Analyse`](super::Analyse) for each. Several threads may call it at once.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Parse {
    /// A pipeline's name or path.
    pub pipeline: String,
    /// Overrides, each `KEY=VALUE`.
    pub settings: Vec<String>,
    /// A node with this feature comes without its children.
    pub word_feature: String,
    /// The texts.
    pub lines: Vec<String>,
}

/// What a pipeline made of one line.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct ParsedLine {
    /// The nodes of each sentence's tree, or of its pieces. Each follows its children.
    pub nodes: Vec<ParsedNode>,
    /// The words of its translation, in order.
    pub words: Vec<TranslatedWord>,
}

/// A source node: its label, its first byte and one past its last, and how many children it has.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct ParsedNode(pub String, pub [usize; 2], pub usize);

/// A target word: its label, its text, and the source bytes that it comes from, unless a
/// generator added it.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct TranslatedWord(pub String, pub String, pub Option<[usize; 2]>);

impl Extension for Parse {
    const ID: &'static str = "weiyi.parse/1";
    type Request = Parse;
    type Reply = Vec<ParsedLine>;
}

/// Offered by the host, which passes it on to the engine `lexer` with its default options: the
/// words of Chinese lines. Several threads may call it at once.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Segment {
    /// The texts.
    pub lines: Vec<String>,
}

/// A word: its first byte in its line and one past its last, and its ICTPOS tag.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct SegmentedWord(pub [usize; 2], pub String);

impl Extension for Segment {
    const ID: &'static str = "weiyi.segment/1";
    type Request = Segment;
    type Reply = Vec<Vec<SegmentedWord>>;
}
