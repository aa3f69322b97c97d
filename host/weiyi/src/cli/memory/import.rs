//! `weiyi memory import`.

use super::{Memory, make_folder_for};
use crate::terminal::{self, count};
use anyhow::{Result, anyhow};
use clap::Args;
use std::io::Write;
use std::path::PathBuf;
use weiyi::Environment;
use weiyi_console::{STANDARD, output};
use weiyi_store::{BadRows, Imported};

#[derive(Args)]
pub struct Arguments {
    /// TMX, TSV or CSV, gzipped or not; another store; or - for standard input
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,

    #[command(flatten)]
    memory: Memory,

    /// Skip and count a table's malformed rows, which otherwise stop the import
    #[arg(long)]
    skip_bad: bool,

    /// Print the counts as one JSON object
    #[arg(long)]
    json: bool,
}

pub fn run(arguments: &Arguments, environment: &Environment) -> Result<()> {
    let store = arguments.memory.path(environment);
    make_folder_for(&store, environment)?;
    let source = |file: &PathBuf| {
        let named =
            Some(environment.memory_path(file)).filter(|path| file != STANDARD && path.exists());
        named.unwrap_or_else(|| file.clone())
    };
    let files = Vec::from_iter(arguments.files.iter().map(source));
    let bad_rows = if arguments.skip_bad { BadRows::Skip } else { BadRows::Refuse };
    let imported = weiyi_store::import(&store, &files, bad_rows, &terminal::show_progress)
        .map_err(|error| anyhow!("{error}. Nothing was imported"))?;

    imported.warnings.iter().for_each(|warning| log::warn!("{warning}"));
    if arguments.json {
        let mut summary = serde_json::to_value(&imported)?;
        summary["store"] = store.to_string_lossy().into();
        return Ok(writeln!(output::stdout(), "{summary:#}")?);
    }
    let Imported { read, added, updated, known, units, .. } = imported;
    terminal::status(&format!(
        "Read {}: {added} added, {updated} updated, {known} already there. {} holds {}.",
        count(read, "pair"),
        store.display(),
        count(units, "unit")
    ));
    Ok(())
}
