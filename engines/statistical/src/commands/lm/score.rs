//! `weiyi lm score`.

use super::open_verified;
use clap::Args;
use std::path::PathBuf;
use weiyi_console::STANDARD;
use weiyi_console::input::{Input, encoding};
use weiyi_console::output::Output;
use weiyi_engine::support::text::Encoding;
use weiyi_engine::{Command, Result};
use weiyi_ngram::{Model, text};

#[derive(Args)]
pub struct Arguments {
    /// A compiled model, or an ARPA file
    model: PathBuf,

    /// A sentence on each line, tokenised as the model's text was [default: standard input]
    file: Option<PathBuf>,

    /// The text's encoding, such as utf-8, gb18030, big5 or utf-16le [default: detected]
    #[arg(long, value_parser = encoding)]
    encoding: Option<&'static Encoding>,
}

pub fn run(arguments: &Arguments, command: &Command) -> Result<()> {
    let path = arguments.file.as_deref().unwrap_or(STANDARD.as_ref());
    let input = Input::open(path, &format!("lm score {}", arguments.model.display()))?;
    let model = open_verified(&arguments.model)?;
    let (mut total, mut sentences, mut words, mut unknown) = (0.0, 0, 0, 0);
    let mut ids = Vec::new();
    for line in weiyi_corpus::lines(input.source, &input.name, arguments.encoding) {
        ids.extend(text::words(&line?).map(|word| model.word(word).unwrap_or(Model::UNKNOWN)));
        sentences += 1;
        words += ids.len();
        unknown += ids.iter().filter(|&&id| id == Model::UNKNOWN).count();
        let score = model.score_sentence(ids.drain(..));
        total += score;
        Output::Standard.write(format!("{score:.6}\n"))?;
    }
    if sentences > 0 {
        // Each `</s>` is predicted too.
        let perplexity = 10_f64.powf(-total / (words + sentences) as f64);
        command.summarise(format!(
            "Perplexity {perplexity:.2} on {words} words in {sentences} sentences, with {unknown} unknown."
        ));
    }
    Ok(())
}
