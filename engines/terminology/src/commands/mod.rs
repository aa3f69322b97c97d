//! `weiyi terms`.

mod convert;
mod crawl;
mod extract;
mod mine;
mod miner;
mod sources;
mod train;

use clap::Parser;
use weiyi_engine::{Command, Result};

weiyi_engine::export! {
    /// Find bilingual terms in text, pairs or web pages, and convert glossaries
    command "terms" => run,
}

/// Find bilingual terms in text, pairs or web pages, and convert glossaries
#[derive(Parser)]
enum Arguments {
    /// Find the terms that Chinese text explains in parentheses
    Mine(mine::Arguments),
    /// Mine the pages of some web sites
    Crawl(crawl::Arguments),
    /// Teach the miner where terms start, from text with marked terms
    Train(train::Arguments),
    /// Find the terms of translated sentences
    Extract(extract::Arguments),
    /// Write glossaries as one file of TBX, xlsx, CSV or TSV
    Convert(convert::Arguments),
}

fn run(command: &Command) -> Result<()> {
    match weiyi_console::parse(&command.invocation)? {
        Arguments::Mine(arguments) => mine::run(&arguments, command),
        Arguments::Crawl(arguments) => crawl::run(&arguments, command),
        Arguments::Train(arguments) => train::run(&arguments, command),
        Arguments::Extract(arguments) => extract::run(&arguments, command),
        Arguments::Convert(arguments) => convert::run(&arguments, command),
    }
}
