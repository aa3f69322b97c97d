//! `weiyi names train`.

use crate::model::{read_examples, train};
use clap::Args;
use std::path::PathBuf;
use weiyi_console::output::Output;
use weiyi_engine::anyhow::ensure;
use weiyi_engine::{Command, Result};

/// Training needs some kilobytes of memory for each.
const MAX_NAMES: usize = 500_000;

#[derive(Args)]
pub struct Arguments {
    /// Lines such as `Smith<TAB>史密斯`, in any encoding, gzipped or not
    file: PathBuf,

    /// The model's file, which appears only when it is complete
    #[arg(short, long, value_name = "MODEL")]
    output: PathBuf,
}

pub fn run(arguments: &Arguments, command: &Command) -> Result<()> {
    let open_output = || Output::open(&arguments.output, [arguments.file.as_path()]);
    // Tried before the work and opened after it, so that an interrupt leaves nothing behind.
    if arguments.output.is_file() || !arguments.output.exists() {
        open_output()?;
    }
    let examples = read_examples(&arguments.file)?;
    let (file, count) = (arguments.file.display(), examples.len());
    ensure!(
        count <= MAX_NAMES,
        "{file}: it has {count} names, and the limit is {MAX_NAMES}; train on a part"
    );
    let (model, used) = train(&examples, &|stage, done| command.progress(stage, done));
    command.progress("", 1.0);
    ensure!(used > 0, "{file}: no name's letters fit its characters; give transliterations");
    let mut output = open_output()?;
    output.write(model.to_bytes())?;
    output.finish()?;
    command
        .summarise(format!("Trained {} on {used} of {count} names.", arguments.output.display()));
    Ok(())
}
