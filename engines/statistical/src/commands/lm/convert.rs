//! `weiyi lm export` and `weiyi lm import`.

use super::{describe, open_verified};
use clap::Args;
use flate2::Compression;
use flate2::write::GzEncoder;
use std::io::{self, Write};
use std::path::PathBuf;
use weiyi_console::output::Output;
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
    convert(arguments, command, |model, output| {
        if !arguments.output.extension().is_some_and(|end| end.eq_ignore_ascii_case("gz")) {
            return model.write_arpa(output);
        }
        let mut gzipped = GzEncoder::new(output, Compression::fast());
        model.write_arpa(&mut gzipped)?;
        gzipped.try_finish()
    })
}

pub fn import(arguments: &Arguments, command: &Command) -> Result<()> {
    convert(arguments, command, |model, output| output.write_all(model.as_bytes()))
}

fn convert(
    Arguments { model: source, output: path }: &Arguments,
    command: &Command,
    write: impl FnOnce(&Model, &mut Stream) -> io::Result<()>,
) -> Result<()> {
    let open_output = || Output::open(path, [source.as_path()]);
    // Tried before the work and opened after it, so that an interrupt leaves nothing behind.
    if path.is_file() || !path.exists() {
        open_output()?;
    }
    let model = open_verified(source)?;
    let mut stream = Stream { output: open_output()?, failure: None };
    write(&model, &mut stream).map_err(|error| stream.failure.take().unwrap_or(error.into()))?;
    stream.output.finish()?;
    command.summarise(format!("Wrote {}: {}.", path.display(), describe(&model.counts())));
    Ok(())
}

/// An [`Output`] as a writer. It keeps the error, whose message names the file and the cure.
struct Stream {
    output: Output,
    failure: Option<weiyi_engine::anyhow::Error>,
}

impl Write for Stream {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.output.write(bytes).map(|()| bytes.len()).map_err(|error| {
            self.failure = Some(error);
            io::ErrorKind::Other.into()
        })
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
