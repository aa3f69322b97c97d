//! `weiyi lm`.

mod convert;
mod score;
mod train;

use clap::Parser;
use std::path::Path;
use weiyi_engine::{Command, Result};
use weiyi_ngram::Model;

weiyi_engine::export! {
    /// Train an n-gram language model, score text with it, or convert it to and from ARPA
    command "lm" => run,
}

/// Train an n-gram language model, score text with it, or convert it to and from ARPA
#[derive(Parser)]
enum Arguments {
    /// Estimate a modified Kneser-Ney model from tokenised text
    Train(train::Arguments),
    /// Print the log10 probability of each line of tokenised text
    Score(score::Arguments),
    /// Write a model as an ARPA file
    Export(convert::Arguments),
    /// Compile an ARPA file, so that it opens at once
    Import(convert::Arguments),
}

fn run(command: &Command) -> Result<()> {
    match weiyi_console::parse(&command.invocation)? {
        Arguments::Train(arguments) => train::run(&arguments, command),
        Arguments::Score(arguments) => score::run(&arguments, command),
        Arguments::Export(arguments) => convert::export(&arguments, command),
        Arguments::Import(arguments) => convert::import(&arguments, command),
    }
}

fn open_verified(path: &Path) -> Result<Model> {
    let model = Model::open(path)?;
    model.verify()?;
    Ok(model)
}

fn describe(counts: &[u64]) -> String {
    let each = (1..).zip(counts).map(|(length, count)| format!("{count} {length}-grams"));
    each.collect::<Vec<_>>().join(", ")
}
