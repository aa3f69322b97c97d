//! Write a Weiyi engine in safe Rust.
//!
//! An engine is a type that implements [`Engine`] and one of [`Recognizer`], [`Selector`],
//! [`Transferrer`] and [`Generator`]. Name it in [`export!`], build the crate as a `cdylib`, and
//! put the library in a plugin folder. `weiyi-testkit` runs it without a host.
//!
//! ```
#![doc = include_str!("../doc/term.rs")]
//! ```
//!
//! An error or a panic fails only the call at hand: the host reports the engine by name, undoes
//! what the call did, and lets the other engines cover. Records sent to [`log`] reach the host's
//! logger.

mod adapter;
mod builder;
mod chart;
mod command;
mod engine;
mod export;
mod extension;
mod guard;
mod node;
mod options;
mod plugin;
mod work;

pub use anyhow::{self, Result};
pub use builder::{NodeBuilder, TargetBuilder};
pub use chart::{Chart, Scratch};
pub use command::Command;
pub use engine::{Engine, Generator, Recognizer, Selector, Transferrer};
pub use extension::{Answer, Host, Request};
pub use log;
pub use node::{Node, Nodes, Target};
pub use options::{OptionValue, Options};
pub use toml;
pub use weiyi_abi::{Class, Section, Span, keys};
pub use weiyi_support as support;
pub use weiyi_support::manifest::Data;
pub use work::{Generation, Recognition, Selection, Transfer};

/// What the macros and the test kit need.
#[doc(hidden)]
pub mod __private {
    pub use crate::adapter::{AsGenerator, AsRecognizer, AsSelector, AsTransferrer, Role, create};
    pub use crate::command::Subcommand;
    pub use crate::export::{Registration, Service};
    pub use crate::options::{describe_option, set_option};
    pub use inventory;
}
