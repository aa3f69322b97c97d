//! The ways in which trees are written.

mod conllu;
mod dependencies;
mod links;
mod nesting;
mod penn;
mod thesis;
mod treebank;

pub use links::numbered_links;
pub use treebank::{Treebank, TreebankError};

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
        Flaw(format!(
            "this tree is over {MAX_DEPTH} levels deep; close its brackets, or split its sentence"
        ))
    }

    fn too_long() -> Self {
        Flaw(format!(
            "this tree has over {MAX_WORDS} words; close its brackets, or split its sentence"
        ))
    }
}

/// As much of a user's text as a message needs, with nothing that could command a terminal.
fn excerpt(text: &str) -> String {
    text.chars().filter(|c| !c.is_control()).take(30).collect()
}
