//! `weiyi templates extract`.

use crate::corpus::{self, Folder};
use clap::Args;
use std::path::PathBuf;
use weiyi_engine::{Command, Result};

#[derive(Args)]
pub struct Arguments {
    /// Pairs in TSV, CSV or TMX, gzipped or not
    pairs: PathBuf,

    /// Keep the trees and links in this folder
    #[arg(long, value_name = "DIR")]
    keep: PathBuf,
}

pub fn run(arguments: &Arguments, command: &Command) -> Result<()> {
    std::fs::create_dir_all(&arguments.keep)?;
    let folder = Folder(arguments.keep.clone());
    let pairs = corpus::parse_pairs(&arguments.pairs, &folder, command)?;
    corpus::link(&folder, pairs, 1 << 30, command)
}
