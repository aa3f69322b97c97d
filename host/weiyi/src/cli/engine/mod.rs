//! `weiyi engine`.

mod check;
mod list;
mod new;

use anyhow::Result;
use clap::Subcommand;

#[derive(Subcommand)]
pub enum Command {
    /// List the engines on the search path
    List {
        /// Print JSON, with each engine's options
        #[arg(long)]
        json: bool,
    },
    /// Describe an engine and its options, or every engine of a library
    Show {
        /// An engine's name, or a library's path
        #[arg(value_name = "NAME|FILE")]
        engine: String,
    },
    /// Put a plugin through the checks that a sound one passes
    Check(check::Arguments),
    /// Write a working engine to start from, with its tests and a pipeline
    New(new::Arguments),
}

pub fn run(command: &Command) -> Result<()> {
    match command {
        Command::List { json } => list::list(*json),
        Command::Show { engine } => list::show(engine),
        Command::Check(arguments) => check::run(arguments),
        Command::New(arguments) => new::run(arguments),
    }
}

/// Whether an argument means a library, since an engine's name has no dot or slash.
fn is_path(argument: &str) -> bool {
    argument.contains(|c| c == '.' || std::path::is_separator(c))
}
