//! The calls that cross the boundary. Every argument and result can be serialised, so a proxy can
//! stand in for either side.

// Both arise in the code that `sabi_trait` generates.
#![allow(unsafe_code, clippy::undocumented_unsafe_blocks)]

use crate::{Chart, Draft, Node, Weight};
use abi_stable::std_types::{RArc, RBox, ROption, RResult, RSlice, RStr, RString, RVec};
use abi_stable::{RRef, StableAbi, sabi_trait};

/// A value, or a message for the user.
pub type Outcome<T> = RResult<T, RString>;

/// The answer to an `extension` call; none if the id is unknown. Each id defines its own request
/// and reply.
pub type Reply = ROption<Outcome<RVec<u8>>>;

/// A [`Reply`] in plain Rust types.
pub fn from_reply(reply: Reply) -> Option<Result<Vec<u8>, String>> {
    Some(reply.into_option()?.into_result().map(Vec::from).map_err(String::from))
}

/// Plain Rust types as a [`Reply`].
pub fn into_reply(answer: Option<Result<Vec<u8>, String>>) -> Reply {
    answer.map(|result| result.map(RVec::from).map_err(RString::from).into()).into()
}

/// Where a new node goes.
#[repr(u8)]
#[derive(StableAbi, Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    /// On the chart. For recognizers.
    Chart,
    /// Inside a target tree. For transferrers and generators.
    Target,
    /// At the root of a candidate translation of [`Task::subject`]. For transferrers.
    Candidate,
}

/// One piece of work for an engine.
#[repr(C)]
#[derive(StableAbi, Clone, Copy, Debug)]
pub struct Task<'a> {
    /// The sentence.
    pub chart: Chart<'a>,
    /// The pipeline's weights for this engine's scores.
    pub weights: RSlice<'a, Weight>,
    /// A transferrer's source node, or a generator's target tree.
    pub subject: Option<&'a Node<'a>>,
    /// How many of a transferrer's candidates the host will keep. In analysis, how many
    /// translations of the sentence it will ask for.
    pub wanted: u32,
}

/// What an engine may ask of the host during [`Worker::run`], on the thread that runs it.
///
/// A refused request fails the whole task, whatever `run` then returns.
#[sabi_trait]
pub trait ChartHost {
    /// Makes a node. A source node can be a child or be translated at once, but shows in
    /// [`Chart::nodes`] only from the next step on.
    fn add(&self, place: Place, draft: &Draft<'_>) -> Outcome<&Node<'_>>;

    /// Takes a source node off the chart when the task ends. For selectors.
    fn prune(&self, node: u32);

    /// Up to `limit` finished translations of a source node, best first; none if all its
    /// transferrers decline. May run other workers of the calling engine before it returns.
    fn translations(&self, node: u32, limit: u32) -> RSlice<'_, &Node<'_>>;

    /// Calls one of the host's extensions that concern this task or its sentence.
    fn extension(&self, id: RStr<'_>, request: RSlice<'_, u8>) -> Reply;
}

/// A borrowed [`ChartHost`].
pub type ChartHostRef<'a> = ChartHost_TO<'a, RRef<'a, ()>>;

/// What a plugin may ask of the host at any time, from any thread.
#[sabi_trait]
pub trait Host: Send + Sync {
    /// Calls one of the host's extensions.
    fn extension(&self, id: RStr<'_>, request: RSlice<'_, u8>) -> Reply;
}

/// A [`Host`] that a plugin may keep.
pub type HostArc = Host_TO<'static, RArc<()>>;

/// An engine's state for one task at a time. It may move between threads.
#[sabi_trait]
pub trait Worker: Send {
    /// Does a task. A generator returns the id of the new root; other kinds return none.
    ///
    /// After an error the host drops the worker, and undoes what the task added or pruned.
    fn run(&mut self, task: &Task<'_>, host: ChartHostRef<'_>) -> Outcome<ROption<u32>>;
}

/// An owned [`Worker`].
pub type WorkerBox = Worker_TO<'static, RBox<()>>;

/// A configured engine with its models, shared by all threads.
#[sabi_trait]
pub trait Engine: Send + Sync {
    /// Makes a worker, which keeps the engine alive.
    fn worker(&self) -> Outcome<WorkerBox>;

    /// Calls one of the engine's extensions.
    fn extension(&self, id: RStr<'_>, request: RSlice<'_, u8>) -> Reply;
}

/// An owned [`Engine`].
pub type EngineBox = Engine_TO<'static, RBox<()>>;
