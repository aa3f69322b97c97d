//! `weiyi tagger`.

mod score;
mod train;

use clap::Parser;
use weiyi_engine::{Command, Result};

weiyi_engine::export! {
    /// Train the English tagger on a treebank, or score it against one
    command "tagger" => run,
}

/// Train the English tagger on a treebank, or score it against one
#[derive(Parser)]
enum Arguments {
    /// Make a model from treebanks in CoNLL-U
    Train(train::Arguments),
    /// Measure tags and lemmas on a treebank's own tokens
    Score(score::Arguments),
}

fn run(command: &Command) -> Result<()> {
    match weiyi_console::parse(&command.invocation)? {
        Arguments::Train(arguments) => train::run(&arguments, command),
        Arguments::Score(arguments) => score::run(&arguments, command),
    }
}
