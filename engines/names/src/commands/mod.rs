//! `weiyi names`.

mod score;
mod train;

use clap::Parser;
use weiyi_engine::{Command, Result};

weiyi_engine::export! {
    /// Train the model that spells foreign names, or score it
    command "names" => run,
}

/// Train the model that spells foreign names, or score it
#[derive(Parser)]
#[command(after_help = "Example:
  weiyi names train names.tsv -o my.model
  weiyi names score held-out.tsv --model my.model
  weiyi translate --set foreign-names.model=my.model news.txt

Each line has one word in both scripts, in either order, and perhaps a count, apart by tabs.")]
enum Arguments {
    /// Make a model from names in both scripts
    Train(train::Arguments),
    /// Measure how often the right spelling is found
    Score(score::Arguments),
}

fn run(command: &Command) -> Result<()> {
    match weiyi_console::parse(&command.invocation)? {
        Arguments::Train(arguments) => train::run(&arguments, command),
        Arguments::Score(arguments) => score::run(&arguments, command),
    }
}
