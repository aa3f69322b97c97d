//! `weiyi terms mine`.

use super::miner::{Flags, Miner, counted};
use super::sources::Sources;
use crate::mining::MAX_BRACKETS;
use crate::mining::brackets::{self, Document};
use weiyi_engine::anyhow::ensure;
use weiyi_engine::{Command, Result};

const EXAMPLES: &str = "\
Each row is the Chinese, the English and a score, best first.

Examples:
  echo '它只能使用进程间通信（interprocess communication，IPC）。' | weiyi terms mine
  weiyi terms mine book/*.md -o terms.tsv
  weiyi terms mine pages/*.html --moses -o phrase-table";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    #[command(flatten)]
    sources: Sources,

    #[command(flatten)]
    flags: Flags,
}

pub fn run(Arguments { sources, flags }: &Arguments, command: &Command) -> Result<()> {
    let miner = Miner::new(flags, sources.paths())?;
    let (mut documents, mut total) = (Vec::new(), 0);
    for path in sources.paths() {
        let brackets = brackets::find(&sources.read(path)?);
        total += brackets.len();
        ensure!(
            total <= MAX_BRACKETS,
            "{}: this brings the parentheses past the limit of {MAX_BRACKETS}; mine less at a time",
            path.display()
        );
        documents.push(Document { site: String::new(), brackets });
    }
    let written = miner.finish(&documents, command)?;
    command.summarise(format!("Found {written} in {}.", counted(documents.len(), "file")));
    Ok(())
}
