//! `weiyi lm export` and `weiyi lm import`.

use super::{describe, open_verified};
use crate::commands::stream;
use clap::Args;
use std::io::{self, Write};
use std::path::PathBuf;
use weiyi_console::output::Output;
use weiyi_engine::anyhow::ensure;
use weiyi_engine::{Command, Result};
use weiyi_ngram::Model;

#[derive(Args)]
pub struct Arguments {
    /// A compiled model, or an ARPA file, gzipped or not
    model: PathBuf,

    /// The file to write, which appears only when it is complete; an ARPA file is gzipped if its
    /// name ends in .gz
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
}

pub fn export(arguments: &Arguments, command: &Command) -> Result<()> {
    convert(arguments, command, |model, output| model.write_arpa(output))
}

pub fn import(arguments: &Arguments, command: &Command) -> Result<()> {
    let name = arguments.output.display();
    ensure!(
        !stream::is_gzipped(&arguments.output),
        "{name}: a compiled model is mapped, and cannot be gzipped; choose another name"
    );
    convert(arguments, command, |model, output| output.write_all(model.as_bytes()))
}

fn convert(
    Arguments { model: source, output: path }: &Arguments,
    command: &Command,
    write: impl FnOnce(&Model, &mut dyn Write) -> io::Result<()>,
) -> Result<()> {
    // Tried before the work and opened after it, so that an interrupt leaves nothing behind.
    if path.is_file() || !path.exists() {
        Output::open(path, [source.as_path()])?;
    }
    let model = open_verified(source)?;
    stream::write(path, source, |output| Ok(write(&model, output)?))?;
    command.summarise(format!("Wrote {}: {}.", path.display(), describe(&model.counts())));
    Ok(())
}
