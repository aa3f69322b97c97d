//! `weiyi terms train`.

use super::miner::counted;
use super::sources::Sources;
use crate::mining::training::{label, train};
use std::path::PathBuf;
use weiyi_console::output::Output;
use weiyi_engine::anyhow::ensure;
use weiyi_engine::{Command, Result};

const MIN_EXAMPLES: usize = 20;
const EXAMPLES: &str = "\
It learns from terms that are emphasised, linked or quoted before their English, as in
*过拟合*（overfitting）. `terms mine` works without it.

Example:
  weiyi terms train wiki/*.html -o boundaries.model
  weiyi terms mine notes.txt --model boundaries.model";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    #[command(flatten)]
    sources: Sources,

    /// The model's file, which appears only when it is complete
    #[arg(short, long, value_name = "MODEL")]
    output: PathBuf,
}

pub fn run(Arguments { sources, output }: &Arguments, command: &Command) -> Result<()> {
    let output = Output::open(output, sources.paths())?;
    let mut labelled = Vec::new();
    for path in sources.paths() {
        labelled.extend(label(&sources.read(path)?));
    }
    let (classifier, used) = train(&labelled, command.host)?;
    let examples = counted(used, "example");
    ensure!(
        used >= MIN_EXAMPLES,
        "the files give {examples}, and training needs {MIN_EXAMPLES}; add text with marked terms, such as *过拟合*（overfitting）"
    );
    output.write_whole(&classifier.to_text())?;
    command.summarise(format!("Trained on {examples}."));
    Ok(())
}
