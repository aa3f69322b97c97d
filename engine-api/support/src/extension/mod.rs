//! Calls that are not part of the fixed ABI. Either side may offer one, and either may not know it.

mod learning;
mod memory;
mod parse;

pub use learning::{Learn, Lesson, NO_LESSONS, ReadLessons, Resume};
pub use memory::{Block, MemoryOutline, OutlineMemory, ReadMemory, Unit};
pub use parse::{Parse, ParsedLine, ParsedNode, Segment, SegmentedWord, TranslatedWord};

use crate::manifest::Data;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::ffi::OsString;
use std::path::PathBuf;

/// A call with a JSON request and reply.
pub trait Extension {
    /// `owner.name/version`. A published id never changes meaning; it may gain optional keys.
    const ID: &'static str;
    /// What the caller sends.
    type Request: Serialize + DeserializeOwned;
    /// What comes back.
    type Reply: Serialize + DeserializeOwned;

    /// The caller's half: encodes the request, has `send` deliver it, and decodes the reply.
    /// `None` if the other side does not know the extension.
    fn call(
        request: &Self::Request,
        send: impl FnOnce(&str, &[u8]) -> Answer,
    ) -> Result<Option<Self::Reply>, String> {
        let request = serde_json::to_vec(request).map_err(malformed::<Self>)?;
        let Some(reply) = send(Self::ID, &request) else { return Ok(None) };
        serde_json::from_slice(&reply?).map(Some).map_err(malformed::<Self>)
    }

    /// The callee's half: runs `handler` if `id` is this extension's.
    fn answer(
        id: &str,
        request: &[u8],
        handler: impl FnOnce(Self::Request) -> Result<Self::Reply, String>,
    ) -> Answer {
        (id == Self::ID).then(|| {
            let request = serde_json::from_slice(request).map_err(malformed::<Self>)?;
            serde_json::to_vec(&handler(request)?).map_err(malformed::<Self>)
        })
    }
}

/// An encoded reply or a message for the user; `None` if the extension is unknown.
pub type Answer = Option<Result<Vec<u8>, String>>;

fn malformed<X: Extension + ?Sized>(error: serde_json::Error) -> String {
    format!("malformed message for the extension `{}`: {error}", X::ID)
}

/// Offered by the host: where the user's data lives.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Paths {
    /// The data folder. It may not exist yet.
    pub home: PathBuf,
}

impl Extension for Paths {
    const ID: &'static str = "weiyi.paths/1";
    type Request = ();
    type Reply = Paths;
}

/// Offered by the host during a task: a remark that `weiyi explain` shows with the sentence.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Note {
    /// What the engine did, and why.
    pub text: String,
}

impl Extension for Note {
    const ID: &'static str = "weiyi.note/1";
    type Request = Note;
    type Reply = ();
}

/// Offered by the host during a task: what an engine must know to pass the task to another process.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct TaskFacts {
    /// Tells this sentence from every other that the host process has seen.
    pub sentence: u64,
    /// How often the sentence's chart has changed.
    pub revision: u32,
    /// The ids that the next source node and the next target node will get.
    pub next_ids: [u32; 2],
    /// The position of the running step in the pipeline.
    pub step: u32,
    /// Its name.
    pub name: String,
    /// What a chart node or a candidate made in this task scores before its own scores.
    pub base: f64,
}

impl Extension for TaskFacts {
    const ID: &'static str = "weiyi.task/1";
    type Request = ();
    type Reply = TaskFacts;
}

/// Offered by a recognizer: which of a paragraph's sentences it would translate as one.
///
/// The host asks after the splitter has run, if that found more than one sentence.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct JoinSentences {
    /// The paragraph.
    pub text: String,
    /// Each sentence's first byte in it, and one past its last.
    pub sentences: Vec<[usize; 2]>,
    /// The pipeline's target language.
    pub target: String,
}

impl Extension for JoinSentences {
    const ID: &'static str = "weiyi.join/1";
    type Request = JoinSentences;
    /// Each run's first sentence, and one past its last.
    type Reply = Vec<[usize; 2]>;
}

/// Offered by the host: what the value of a [`Data`] option means, for a command's own flag.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct FindData {
    /// As a pipeline would write it. A relative path starts from the current folder.
    pub value: String,
}

impl Extension for FindData {
    const ID: &'static str = "weiyi.data/1";
    type Request = FindData;
    type Reply = Data;
}

/// Offered by the host: how far a long piece of work has come. It may draw a bar.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Progress {
    /// What is being done, in a few words.
    pub stage: String,
    /// The share of the whole that is done. At 1 the bar goes.
    pub done: f64,
}

impl Extension for Progress {
    const ID: &'static str = "weiyi.progress/1";
    type Request = Progress;
    type Reply = ();
}

/// Offered by the host to a subcommand: runs a pipeline on some text. The pipeline stays loaded for
/// the next call.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Analyse {
    /// A pipeline's name or path.
    pub pipeline: String,
    /// Overrides, each `KEY=VALUE`.
    #[serde(default)]
    pub settings: Vec<String>,
    /// The text.
    pub text: String,
}

/// What a pipeline made of some text.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Analysis {
    /// The best translation.
    pub translation: String,
    /// The source tree of each sentence, or its pieces if no node covered it.
    pub trees: Vec<Tree>,
    /// What went wrong in any engine that failed.
    pub faults: Vec<String>,
}

/// A source or target tree.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Tree {
    /// The first section, and one past the last.
    pub span: [u32; 2],
    /// Its category.
    pub label: String,
    /// A source node's original text, or a target word's.
    pub text: String,
    /// The step that first made it.
    pub engine: String,
    /// Its features.
    pub features: BTreeMap<String, String>,
    /// The weighted score of the node with its children.
    pub score: f64,
    /// Its children.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub children: Vec<Tree>,
}

impl Extension for Analyse {
    const ID: &'static str = "weiyi.analyse/1";
    type Request = Analyse;
    type Reply = Analysis;
}

/// Offered by the host to a subcommand: does what `weiyi tune` does, and reports its [`Progress`].
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Tune {
    /// A pipeline's name or path.
    pub pipeline: String,
    /// A file of pairs to tune on.
    pub dev: PathBuf,
    /// The file to write. If it is the pipeline's own, only the weights in it change.
    pub output: PathBuf,
    /// As `--metric` takes it, or else the default.
    pub metric: Option<String>,
    /// As `--method` takes it, or else the default.
    pub method: Option<String>,
    /// The same seed gives the same weights.
    pub seed: u64,
    /// How many threads work, or else one for each core.
    pub threads: Option<usize>,
}

/// How tuning went.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Tuned {
    /// The metric's name, as it is printed.
    pub metric: String,
    /// The dev set's score with the weights that the pipeline had.
    pub before: f64,
    /// Its score with those that were written. It is never worse.
    pub after: f64,
    /// How many sets of weights were tried.
    pub rounds: usize,
}

impl Extension for Tune {
    const ID: &'static str = "weiyi.tune/1";
    type Request = Tune;
    type Reply = Tuned;
}

/// Offered by a plugin: one of the subcommands in its manifest. It may use the standard streams.
///
/// The host offers it too, and passes it on to the plugin that has the subcommand.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Invocation {
    /// The word after `weiyi`.
    pub name: String,
    /// The words after that, less the host's own `--quiet` and `--verbose`.
    pub arguments: Vec<OsString>,
}

/// How a subcommand ended.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Ending {
    /// 0 for success, 1 for failure and 2 for wrong usage.
    pub code: u8,
    /// What went wrong, or what was done, for the host to print.
    pub message: Option<String>,
}

impl Extension for Invocation {
    const ID: &'static str = "weiyi.command/1";
    type Request = Invocation;
    type Reply = Ending;
}

/// As an error, it ends a subcommand with this code and no message.
#[derive(Clone, Copy, Debug, thiserror::Error)]
#[error("the command ended with the code {0}")]
pub struct Exit(pub u8);
