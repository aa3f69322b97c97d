//! The `weiyi` command.

mod engine;
mod explain;
mod json;
mod pipeline;
mod setup;
mod table;
mod terminal;
mod translate;

use anyhow::Result;
use clap::{ArgAction, Parser, Subcommand};
use std::io::{self, ErrorKind};
use std::path::PathBuf;
use std::process::ExitCode;

/// Offline Chinese-English translation through engines loaded from shared libraries.
#[derive(Parser)]
#[command(name = "weiyi", version, after_help = ENVIRONMENT)]
struct Arguments {
    #[command(subcommand)]
    command: Command,

    /// Print more of the engines' log; repeat for more still
    #[arg(short, long, global = true, action = ArgAction::Count, display_order = 100)]
    verbose: u8,

    /// Print errors only: no warnings, no progress
    #[arg(short, long, global = true, conflicts_with = "verbose", display_order = 100)]
    quiet: bool,
}

const ENVIRONMENT: &str = "\
Example:
  echo '你好，世界！' | weiyi translate

Environment:
  WEIYI_HOME         The data folder, with engines/ and pipelines/ [default: ~/.local/share/weiyi]
  WEIYI_ENGINE_PATH  More plugin folders, searched first";

#[derive(Subcommand)]
enum Command {
    /// Translate a file or standard input, line for line
    Translate(translate::Arguments),
    /// Show the chart, both trees, and which engine gave which word
    Explain(explain::Arguments),
    /// List, show, check and test pipelines
    #[command(subcommand)]
    Pipeline(pipeline::Command),
    /// List and describe engines
    #[command(subcommand)]
    Engine(engine::Command),
    #[command(name = setup::PROBE_COMMAND, hide = true)]
    Probe { library: PathBuf, report: PathBuf },
}

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    terminal::start_logging(arguments.verbose, arguments.quiet);
    match run(arguments.command) {
        Ok(()) => ExitCode::SUCCESS,
        // The reader has all that it wants, as with `| head`.
        Err(error)
            if error
                .downcast_ref::<io::Error>()
                .is_some_and(|e| e.kind() == ErrorKind::BrokenPipe) =>
        {
            ExitCode::SUCCESS
        }
        Err(error) => {
            log::error!("{error:#}");
            ExitCode::FAILURE
        }
    }
}

fn run(command: Command) -> Result<()> {
    match command {
        Command::Translate(arguments) => translate::run(&arguments),
        Command::Explain(arguments) => explain::run(&arguments),
        Command::Pipeline(command) => pipeline::run(&command),
        Command::Engine(command) => engine::run(&command),
        Command::Probe { library, report } => {
            anyhow::ensure!(weiyi::Probe::answer(&library, &report), "the library is unusable");
            Ok(())
        }
    }
}
