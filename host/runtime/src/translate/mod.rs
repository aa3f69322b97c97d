//! Runs a pipeline.
//!
//! A [`Translator`] holds the engines, and gives each thread a [`Worker`]. The worker cuts text
//! into sentences, and [`scheduler`] takes each through analysis, transfer and generation.

mod explanation;
mod generation;
mod instance;
mod joining;
mod output;
mod parsing;
mod protection;
mod scheduler;
mod sentence;
mod stream;
mod tally;
mod teaching;
mod terms;
mod transfer;
mod translator;
mod worker;

pub use explanation::{ChartNode, Explanation, SentenceExplanation, Tree};
pub use output::{Candidate, Fault, Phrase, Translation, Word};
pub use stream::{LineBatch, STACK_BYTES};
pub use translator::{RunningStep, Translator};
pub use worker::{Crossings, MAX_NBEST, Request, Worker};
