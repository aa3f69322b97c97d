//! `weiyi segment` and `weiyi lexer`.

mod json;
mod score;
mod segment;
mod text;
mod train;

use crate::models;
use clap::{Args, Parser};
use std::path::{Path, PathBuf};
use weiyi_corpus::Document;
use weiyi_engine::{Command, Data, Result};
use weiyi_lexical::{Corpus, Layer, Layers, MAX_PATHS, Model, Settings, Standard, UserWords};

weiyi_engine::export! {
    /// Cut Chinese into words, and tag them
    command "segment" => segment::run,
    /// Train the lexer on a tagged corpus, or score it against a gold one
    command "lexer" => run,
}

/// Train the lexer on a tagged corpus, or score it against a gold one
#[derive(Parser)]
enum Arguments {
    /// Make a model from corpora of `word/tag`
    Train(train::Arguments),
    /// Measure words, tags and names against a gold corpus
    Score(score::Arguments),
}

fn run(command: &Command) -> Result<()> {
    match weiyi_console::parse(&command.invocation)? {
        Arguments::Train(arguments) => train::run(&arguments, command),
        Arguments::Score(arguments) => score::run(&arguments, command),
    }
}

#[derive(Args)]
#[command(about = None, long_about = None)]
struct Choices {
    /// Use Peking University's tags and word standard, in place of ICTPOS
    #[arg(long)]
    pku: bool,

    /// Run the first layer alone, which finds no unknown words
    #[arg(long)]
    fast: bool,

    /// Switch layers off: morphology, numbers, persons, places, others, nested-places,
    /// organisations, classes, tagger, characters
    #[arg(long, value_name = "LAYERS", value_delimiter = ',')]
    without: Vec<Layer>,

    /// Keep the words of this list whole, one a line as `word [count] [tag]`; may be repeated
    #[arg(short, long, value_name = "FILE", visible_alias = "dict")]
    words: Vec<PathBuf>,

    /// `built-in`, a pack's name or a model's path; `auto` takes the standard pack if it is there
    #[arg(short, long, default_value = Data::AUTO)]
    model: String,

    /// How many readings of an ambiguous stretch each layer passes up
    #[arg(long, value_name = "N", default_value_t = Settings::default().paths as u8,
        value_parser = clap::value_parser!(u8).range(1..=MAX_PATHS as i64))]
    paths: u8,
}

impl Choices {
    fn standard(&self) -> Standard {
        if self.pku { Standard::Pku } else { Standard::Ict }
    }

    fn model(&self, command: &Command) -> Result<Model> {
        models::open(&command.data(&self.model)?)
    }

    fn settings(&self) -> Result<Settings> {
        let layers = if self.fast { Layers::FAST } else { Layers::ALL }.without(&self.without);
        Ok(Settings { layers, paths: self.paths.into(), words: UserWords::read(&self.words)? })
    }
}

fn read_corpus(path: &Path) -> Result<Corpus> {
    let file = Document::read(path)?;
    Ok(Corpus::parse(file.name.as_ref(), file.lines.iter().map(String::as_str))?)
}
