//! Subcommands that a plugin adds to `weiyi`.

use crate::options::join_doc;
use crate::{Data, Host, Result};
use anyhow::Context;
use std::cell::Cell;
use std::io;
use weiyi_support::extension::{Ending, Exit, FindData, Invocation, Progress};
use weiyi_support::manifest::CommandInfo;

/// One run of a subcommand. It reads and writes the standard streams itself.
///
/// An error is printed, and the exit code is 1. For another code, return an [`Exit`].
pub struct Command<'a> {
    /// Its name and arguments.
    pub invocation: Invocation,
    /// The host.
    pub host: &'a Host,
    summary: Cell<Option<String>>,
}

impl Command<'_> {
    /// Says what share of the work is done. At 1 the host's bar goes.
    pub fn progress(&self, stage: &str, done: f64) {
        // Work goes on without a bar.
        let _ = self.host.call::<Progress>(&Progress { stage: stage.into(), done });
    }

    /// Leaves a line for the host to print at the end, unless the user wants quiet.
    pub fn summarise(&self, text: String) {
        self.summary.set(Some(text));
    }

    /// What a flag means that takes the same values as a [`Data`] option.
    pub fn data(&self, value: &str) -> Result<Data> {
        let found = self.host.call::<FindData>(&FindData { value: value.into() })?;
        Ok(found.unwrap_or_else(|| Data::new(value)))
    }
}

/// A function exported with `export!(command …)`.
pub struct Subcommand {
    /// The word after `weiyi`.
    pub name: &'static str,
    /// The lines of its doc comment.
    pub doc: &'static [&'static str],
    /// Does the work.
    pub run: fn(&Command) -> Result<()>,
}

inventory::collect!(Subcommand);

pub(crate) fn all() -> Vec<CommandInfo> {
    let info =
        |own: &Subcommand| CommandInfo { name: own.name.into(), description: join_doc(own.doc) };
    let mut all: Vec<_> = inventory::iter::<Subcommand>().map(info).collect();
    all.sort_by(|a, b| a.name.cmp(&b.name));
    all
}

pub(crate) fn run(invocation: Invocation, host: &Host) -> Result<Ending> {
    let found = inventory::iter::<Subcommand>().find(|own| own.name == invocation.name);
    let command = Command { invocation, host, summary: Cell::new(None) };
    let Err(error) = (found.context("the library has no such command")?.run)(&command) else {
        return Ok(Ending { code: 0, message: command.summary.take() });
    };
    let is_closed = |error: &io::Error| error.kind() == io::ErrorKind::BrokenPipe;
    Ok(match error.downcast_ref() {
        Some(&Exit(code)) => Ending { code, message: None },
        // The reader has all that it wants, as with `| head`.
        None if error.downcast_ref().is_some_and(is_closed) => Ending { code: 0, message: None },
        None => Ending { code: 1, message: Some(format!("{error:#}")) },
    })
}
