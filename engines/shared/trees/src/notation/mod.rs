//! The ways in which trees are written.

mod nesting;
mod penn;

/// No sentence is longer, so more means that a bracket or a blank line is missing.
const MAX_WORDS: usize = 100_000;
/// Those who take a tree may then recurse over it.
const MAX_DEPTH: usize = 1_000;
/// The root over several trees of one line, as `weiyi parse` names the pieces of a sentence.
const JOINED: &str = "pieces";

/// What is wrong with a tree's text, and its cure.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Flaw(String);

impl Flaw {
    fn new(message: impl Into<String>) -> Self {
        Flaw(message.into())
    }

    fn too_deep() -> Self {
        Flaw(format!("this tree is over {MAX_DEPTH} levels deep; split its sentence"))
    }

    fn too_long() -> Self {
        Flaw(format!("this tree has over {MAX_WORDS} words; give each sentence its own tree"))
    }
}
