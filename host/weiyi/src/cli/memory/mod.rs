//! `weiyi memory`.

mod export;
mod import;
mod list;
pub mod search;

use crate::setup::{self, DEFAULT_STORE};
use anyhow::{Context, Result};
use clap::{Args, Subcommand};
use std::path::{Path, PathBuf};
use weiyi::Environment;

#[derive(Subcommand)]
pub enum Command {
    /// Add TMX, TSV or CSV files, or other stores, to a store
    #[command(
        after_help = "Examples:\n  weiyi memory import old-jobs.tmx pairs.tsv.gz\n  weiyi memory import manual.tmx --memory acme"
    )]
    Import(import::Arguments),
    /// Write a memory as TMX or TSV
    #[command(
        after_help = "Examples:\n  weiyi memory export -o all.tmx\n  weiyi memory export --memory acme --format tsv"
    )]
    Export(export::Arguments),
    /// List the stores that have a name
    #[command(after_help = "Example:\n  weiyi memory list")]
    List {
        /// Print a JSON array
        #[arg(long)]
        json: bool,
    },
    /// Say what a memory holds
    #[command(after_help = "Example:\n  weiyi memory info --memory acme")]
    Info {
        #[command(flatten)]
        memory: Memory,
        /// Print a JSON object
        #[arg(long)]
        json: bool,
    },
}

#[derive(Args)]
pub struct Memory {
    /// A store's name or path; or, to read from, a TMX, TSV or CSV file [default: the store `default`]
    #[arg(long, visible_alias = "store", value_name = "NAME|FILE")]
    memory: Option<PathBuf>,
}

impl Memory {
    fn path(&self, environment: &Environment) -> PathBuf {
        match &self.memory {
            Some(memory) => environment.memory_path(memory),
            None => environment.named_memory(DEFAULT_STORE.as_ref()),
        }
    }
}

pub fn run(command: &Command) -> Result<()> {
    let environment = setup::environment()?;
    match command {
        Command::Import(arguments) => import::run(arguments, &environment),
        Command::Export(arguments) => export::run(arguments, &environment),
        Command::List { json } => list::stores(*json, &environment),
        Command::Info { memory, json } => {
            list::contents(&memory.path(&environment), *json, &environment)
        }
    }
}

/// Makes the folder of the named stores, if a store is to be there.
pub fn make_folder_for(store: &Path, environment: &Environment) -> Result<()> {
    let folder = environment.memory_folder();
    if store.starts_with(&folder) {
        std::fs::create_dir_all(&folder).with_context(|| {
            let cure = "set WEIYI_HOME, or give the store's path in place of its name";
            format!("{}: cannot make this folder; {cure}", folder.display())
        })?;
    }
    Ok(())
}
