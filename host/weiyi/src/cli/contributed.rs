//! The subcommands that plugins contribute.

use crate::memory::search;
use crate::{setup, terminal};
use anyhow::Result;
use std::ffi::OsString;
use std::process::ExitCode;
use weiyi::Catalog;
use weiyi::support::extension::{Invocation, Progress};

/// The host's own flags, which may stand anywhere before `--`.
#[derive(Default)]
struct Verbosity {
    verbose: u8,
    quiet: bool,
}

impl Verbosity {
    /// Says whether the word was one of them.
    fn take(&mut self, word: &OsString) -> bool {
        match word.to_str().unwrap_or_default() {
            "-q" | "--quiet" => self.quiet = true,
            "--verbose" => self.verbose = self.verbose.saturating_add(1),
            word if word.starts_with("-v") && word[1..].bytes().all(|letter| letter == b'v') => {
                self.verbose = self.verbose.saturating_add(word.len().min(9) as u8 - 1)
            }
            _ => return false,
        }
        true
    }
}

/// What a command line asks for, once the plugins have been consulted.
pub enum Dispatch {
    /// A plugin's command, which has run.
    Ran(Result<ExitCode>),
    /// Anything else. The parser now lists the plugins' commands, for its help and its suggestions.
    Parse(Box<clap::Command>),
}

/// The search path is not read for a command of the host's, which no plugin can replace.
pub fn dispatch(mut parser: clap::Command) -> Dispatch {
    let (mut words, mut verbosity) =
        (Vec::from_iter(std::env::args_os().skip(1)), Verbosity::default());
    let literal =
        words.split_off(words.iter().position(|word| word == "--").unwrap_or(words.len()));
    words.retain(|word| !verbosity.take(word));
    words.extend(literal);
    if words.len() > 1 && words[0] == "help" {
        words.remove(0);
        words.push("--help".into());
    }
    let name = words.first().map(|word| word.to_string_lossy().into_owned()).unwrap_or_default();
    let is_search = name == "memory" && words.get(1).is_some_and(|word| word == "search");
    if parser.find_subcommand(&name).is_some() && !is_search
        || ["-V", "--version"].contains(&&*name)
    {
        return Dispatch::Parse(parser.into());
    }

    terminal::start_logging(verbosity.verbose, verbosity.quiet, false);
    let catalog = match setup::catalog() {
        Ok(catalog) => catalog,
        Err(_) if name.is_empty() || name.starts_with('-') => {
            return Dispatch::Parse(parser.into());
        }
        Err(error) => return Dispatch::Ran(Err(error)),
    };
    if is_search {
        let invocation = search::invocation(words.split_off(2), catalog.environment());
        return Dispatch::Ran(run(&catalog, &invocation));
    }
    if catalog.commands().any(|(info, _)| info.name == name) {
        return Dispatch::Ran(run(&catalog, &Invocation { name, arguments: words.split_off(1) }));
    }
    for (info, _) in catalog.commands() {
        if parser.find_subcommand(&info.name).is_none()
            && !["help", search::COMMAND].contains(&&*info.name)
        {
            let summary = info.description.lines().next().unwrap_or_default().trim_end_matches('.');
            parser =
                parser.subcommand(clap::Command::new(info.name.clone()).about(summary.to_owned()));
        }
    }
    Dispatch::Parse(parser.into())
}

fn run(catalog: &Catalog, invocation: &Invocation) -> Result<ExitCode> {
    let ending = catalog.run(invocation);
    terminal::show_progress(&Progress { stage: String::new(), done: 1.0 });
    let ending = ending?;
    match ending.message {
        Some(summary) if ending.code == 0 => terminal::status(&summary),
        Some(message) => log::error!("{message}"),
        None => {}
    }
    Ok(ending.code.into())
}
