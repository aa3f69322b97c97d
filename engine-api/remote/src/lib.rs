//! Runs an engine in other processes, and speaks the [`protocol`] with them.
//!
//! The host uses it for `isolate = true`, and the `command` plugin for engines in any language.

mod backoff;
mod changes;
mod engine;
mod limits;
mod pool;
mod process;
pub mod protocol;
mod sent;
mod syllabus;
mod system;

pub use engine::{Launch, RemoteEngine};
pub use limits::Limits;
pub use process::{Failure, Process};
