//! The `weiyi` command.

mod compare;
mod contributed;
mod data;
mod direction;
mod engine;
mod explain;
mod json;
mod learn;
mod memory;
mod pipeline;
mod replay;
mod results;
mod score;
mod setup;
mod terminal;
mod translate;
mod tune;

use anyhow::Result;
use clap::{ArgAction, CommandFactory, FromArgMatches, Parser, Subcommand};
use contributed::Dispatch;
use std::io::{self, ErrorKind};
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
  WEIYI_HOME         The data folder, with engines/, pipelines/, memories/ and data/ [default: ~/.local/share/weiyi]
  WEIYI_ENGINE_PATH  More plugin folders, searched first";

#[derive(Subcommand)]
enum Command {
    /// Translate a file or standard input, line for line
    Translate(translate::Arguments),
    /// Show the chart, both trees, and which engine gave which word
    Explain(explain::Arguments),
    /// Score translations against references: BLEU, chrF, TER and NIST
    Score(score::Arguments),
    /// A/B-test pipelines and other systems' output, and name the engine behind each difference
    Compare(compare::CompareArguments),
    /// Measure what each engine of a pipeline contributes, by leaving it out
    Ablate(compare::AblateArguments),
    /// Tune a pipeline's weights on pairs of your own, and write the tuned pipeline
    Tune(tune::Arguments),
    /// Teach a corrected translation, list what was taught, or forget it
    Learn(learn::Arguments),
    /// Play a translator who works through a file of pairs, and measure what learning gains
    Replay(replay::Arguments),
    /// Import, export and search translation memories
    #[command(subcommand)]
    Memory(memory::Command),
    /// List, show, check and test pipelines
    #[command(subcommand)]
    Pipeline(pipeline::Command),
    /// List, describe, check and write engines
    #[command(subcommand)]
    Engine(engine::Command),
    /// List, install and remove data packs
    #[command(subcommand)]
    Data(data::Command),
}

fn main() -> ExitCode {
    setup::enter_helper();
    let parser = Arguments::command()
        .mut_subcommand("memory", |own| own.subcommand(memory::search::listing()));
    let outcome = match contributed::dispatch(parser) {
        Dispatch::Ran(outcome) => outcome,
        Dispatch::Parse(parser) => {
            let arguments = Arguments::from_arg_matches(&parser.get_matches());
            let arguments = arguments.unwrap_or_else(|error| error.exit());
            weiyi_console::output::set_stdout_aside();
            terminal::start_logging(arguments.verbose, arguments.quiet, true);
            run(arguments.command).map(|()| ExitCode::SUCCESS)
        }
    };
    match outcome {
        Ok(code) => code,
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
        Command::Score(arguments) => score::run(&arguments),
        Command::Compare(arguments) => compare::compare(&arguments),
        Command::Ablate(arguments) => compare::ablate(&arguments),
        Command::Tune(arguments) => tune::run(&arguments),
        Command::Learn(arguments) => learn::run(&arguments),
        Command::Replay(arguments) => replay::run(&arguments),
        Command::Memory(command) => memory::run(&command),
        Command::Pipeline(command) => pipeline::run(&command),
        Command::Engine(command) => engine::run(&command),
        Command::Data(command) => data::run(&command),
    }
}
