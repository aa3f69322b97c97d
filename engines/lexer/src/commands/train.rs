//! `weiyi lexer train`.

use super::read_corpus;
use crate::models;
use clap::Args;
use std::path::{Path, PathBuf};
use weiyi_console::output::Output;
use weiyi_engine::anyhow::ensure;
use weiyi_engine::{Command, Result};
use weiyi_lexical::{Corpus, Model};

/// Training needs some hundreds of bytes of memory for each.
const MAX_WORDS: usize = 30_000_000;

#[derive(Args)]
#[command(after_help = "Example:
  weiyi lexer train corpus.txt -o my.model
  weiyi segment --model my.model news.txt

A corpus has a sentence or a paragraph on each line, with PKU or ICTPOS tags:
  王/nr 小明/nr 在/p [北京/ns 大学/n]nt 读书/v 。/w
Brackets are optional. The built-in words are always kept, so a small corpus still gives a whole model.")]
pub struct Arguments {
    /// Tagged corpora, in any encoding, gzipped or not
    #[arg(value_name = "CORPUS", required = true)]
    corpora: Vec<PathBuf>,

    /// The model's file, which appears only when it is complete
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
}

pub fn run(arguments: &Arguments, command: &Command) -> Result<()> {
    let open_output =
        || Output::open(&arguments.output, arguments.corpora.iter().map(PathBuf::as_path));
    // Tried before the work and opened after it, so that an interrupt leaves nothing behind.
    if arguments.output.is_file() || !arguments.output.exists() {
        open_output()?;
    }
    command.progress("reading", 0.0);
    let mut corpora = Vec::new();
    for path in &arguments.corpora {
        let corpus = read_corpus(path)?;
        require_tags(&corpus, path)?;
        corpora.push(corpus);
    }
    let words: usize = corpora.iter().map(Corpus::word_count).sum();
    let (model, mut output) = (train(corpora, command)?, open_output()?);
    output.write(model.to_bytes())?;
    output.finish()?;
    command.summarise(format!("Trained {} on {words} words.", arguments.output.display()));
    Ok(())
}

pub fn require_tags(corpus: &Corpus, path: &Path) -> Result<()> {
    ensure!(
        corpus.standard().is_some(),
        "{}: its words have no tags; write each as in `中国/ns`",
        path.display()
    );
    Ok(())
}

pub fn train(corpora: Vec<Corpus>, command: &Command) -> Result<Model> {
    let words: usize = corpora.iter().map(Corpus::word_count).sum();
    ensure!(
        words <= MAX_WORDS,
        "the corpora have {words} words, and the limit is {MAX_WORDS}; train on a part"
    );
    let model = Model::train(&models::seed()?, corpora, &mut |stage, done| {
        command.progress(stage, done.min(0.99))
    });
    command.progress("", 1.0);
    Ok(model)
}
