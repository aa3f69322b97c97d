//! The traits that an engine implements.

use crate::{
    Answer, Generation, Host, Options, Recognition, Request, Result, Selection, Target, Transfer,
};

/// What every engine has. One value serves all threads, so it holds the models and nothing that
/// depends on the sentence; see [`Chart::scratch`](crate::Chart::scratch) for buffers.
pub trait Engine: Sized + Send + Sync + 'static {
    /// A struct from [`options!`](crate::options), or `()`.
    type Options: Options;

    /// The names of its scores, so that the host can catch a misspelt weight. With none listed, any
    /// weight is accepted. A `*` at the end of a name stands for any ending.
    const SCORES: &'static [&'static str] = &[];

    /// Makes the engine, once for each pipeline step that uses it.
    fn new(options: Self::Options, host: &Host) -> Result<Self>;

    /// Answers the extension calls that this engine knows, with [`Request::answer`].
    fn extension(&self, _request: &Request) -> Answer {
        None
    }
}

/// Adds nodes to the chart.
pub trait Recognizer: Engine {
    /// Adds what it finds in one sentence, the likeliest first.
    fn recognize(&self, work: &Recognition) -> Result<()>;
}

/// Prunes nodes from the chart.
pub trait Selector: Engine {
    /// Prunes what it rejects in one sentence. It may leave an ambiguity for a later engine.
    fn select(&self, work: &Selection) -> Result<()>;
}

/// Turns a source node into scored target trees.
pub trait Transferrer: Engine {
    /// Offers translations of one node. By offering none it declines, and the next transferrer in
    /// the recognizer's list is tried.
    fn transfer(&self, work: &Transfer) -> Result<()>;
}

/// Rewrites the target tree.
pub trait Generator: Engine {
    /// Returns the new tree, which may share any part of the old one.
    fn generate<'s>(&self, work: &Generation<'s>) -> Result<Target<'s>>;
}
