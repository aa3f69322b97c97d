//! `weiyi templates`.

mod extract;

use clap::Parser;
use weiyi_engine::{Command, Result};

weiyi_engine::export! {
    /// Extract translation templates from pairs, or show them
    command "templates" => run,
}

/// Extract translation templates from pairs, or show them
#[derive(Parser)]
enum Arguments {
    /// Parse and align pairs, and write the templates that they hold
    Extract(extract::Arguments),
}

fn run(command: &Command) -> Result<()> {
    match weiyi_console::parse(&command.invocation)? {
        Arguments::Extract(arguments) => extract::run(&arguments, command),
    }
}
