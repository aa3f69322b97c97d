//! `weiyi tagger train`.

use crate::words::training::{Settings, train};
use crate::words::treebank;
use clap::Args;
use std::path::PathBuf;
use weiyi_console::output::Output;
use weiyi_engine::anyhow::ensure;
use weiyi_engine::{Command, Result};

/// Training needs about a kilobyte of memory for each.
const MAX_WORDS: usize = 3_000_000;

#[derive(Args)]
#[command(after_help = "Example:
  weiyi tagger train en_ewt-ud-train.conllu -o my.model
  weiyi tagger score en_ewt-ud-dev.conllu --model my.model

The fifth column (XPOS) must hold Penn tags. The model knows these treebanks alone.")]
pub struct Arguments {
    /// Treebanks in CoNLL-U, gzipped or not
    #[arg(value_name = "TREEBANK", required = true)]
    treebanks: Vec<PathBuf>,

    /// The model's file, which appears only when it is complete
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,

    /// How many times to go through the treebanks
    #[arg(long, value_name = "N", default_value_t = Settings::DEFAULT.passes,
        value_parser = clap::value_parser!(u32).range(1..=1000))]
    passes: u32,

    /// How many weights to keep, at about five bytes each
    #[arg(long, value_name = "N", default_value_t = Settings::DEFAULT.weights as u32,
        value_parser = clap::value_parser!(u32).range(1..=100_000_000))]
    weights: u32,

    /// The same seed and treebanks give the same model
    #[arg(long, value_name = "N", default_value_t = Settings::DEFAULT.seed)]
    seed: u64,
}

pub fn run(arguments: &Arguments, command: &Command) -> Result<()> {
    let Arguments { ref treebanks, ref output, passes, weights, seed } = *arguments;
    let open_output = || Output::open(output, treebanks.iter().map(PathBuf::as_path));
    // Tried before the work and opened after it, so that an interrupt leaves nothing behind.
    if output.is_file() || output.is_dir() || !output.exists() {
        open_output()?;
    }
    command.progress("reading", 0.0);
    let mut sentences = Vec::new();
    for path in treebanks {
        sentences.extend(treebank::read(path)?);
    }
    let words: usize = sentences.iter().map(Vec::len).sum();
    ensure!(
        words <= MAX_WORDS,
        "the treebanks have {words} words, and the limit is {MAX_WORDS}; train on a part"
    );
    let settings = Settings { passes, weights: weights as usize, seed };
    let model = train(&sentences, &settings, |done| command.progress("training", done));
    command.progress("", 1.0);
    let mut file = open_output()?;
    file.write(model)?;
    file.finish()?;
    command.summarise(format!("Trained {} on {words} words.", output.display()));
    Ok(())
}
