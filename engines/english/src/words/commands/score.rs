//! `weiyi tagger score`.

use crate::words::lemmas::{Reading, form_of};
use crate::words::model::Model;
use crate::words::tagger::Tagger;
use crate::words::treebank::{self, Token};
use clap::Args;
use std::path::PathBuf;
use std::time::{Duration, Instant};
use weiyi_console::{output, printable, table};
use weiyi_engine::{Command, Data, Result};

#[derive(Args)]
#[command(after_help = "Example:
  weiyi tagger score en_ewt-ud-dev.conllu

A word is unknown if training never met it, in any case. Lemmas follow the tagger's own tags, and
are compared without regard to case.")]
pub struct Arguments {
    /// A treebank in CoNLL-U, gzipped or not
    #[arg(value_name = "TREEBANK")]
    treebank: PathBuf,

    /// `built-in`, or a model's path
    #[arg(short, long, default_value = Data::BUILT_IN)]
    model: String,

    /// The margin within which a tag counts as an alternative
    #[arg(long, value_name = "N", default_value_t = 4.0)]
    margin: f64,

    /// First list each mistake: the word, the treebank's tag and lemma, and the tagger's
    #[arg(long)]
    mistakes: bool,
}

#[derive(Clone, Copy, Default)]
struct Tally {
    right: usize,
    all: usize,
}

impl Tally {
    fn count(&mut self, is_right: bool) {
        self.right += usize::from(is_right);
        self.all += 1;
    }

    fn row(self, name: &str) -> Vec<String> {
        let share = match self.all {
            0 => "-".into(),
            all => format!("{:.2}%", 100.0 * self.right as f64 / all as f64),
        };
        vec![name.into(), share, format!("{} of {}", self.right, self.all)]
    }
}

pub fn run(arguments: &Arguments, command: &Command) -> Result<()> {
    let model = Model::open(&command.data(&arguments.model)?)?;
    let [mut tags, mut unknown, mut offered, mut lemmas, mut inflected] = [Tally::default(); 5];
    let (mut tagger, mut out) = (Tagger::default(), output::stdout());
    let (mut time, mut alternatives) = (Duration::ZERO, 0);
    for sentence in treebank::read(&arguments.treebank)? {
        let words: Vec<_> = sentence.iter().map(Token::word).collect();
        let start = Instant::now();
        tagger.tag(&model, &words);
        let lemma = |at: usize| Reading::of(&tagger, at, words[at].text, tagger.best()[at]).lemma;
        let found: Vec<_> = (0..words.len()).map(lemma).collect();
        time += start.elapsed();

        for (at, (gold, lemma)) in sentence.iter().zip(found).enumerate() {
            let tag = tagger.best()[at];
            let others: Vec<_> = tagger.alternatives(at, arguments.margin).collect();
            alternatives += others.len();
            tags.count(tag == gold.tag);
            offered.count(tag == gold.tag || others.iter().any(|other| other.0 == gold.tag));
            if !tagger.is_known(at) {
                unknown.count(tag == gold.tag);
            }
            let has_lemma = gold.lemma != "_";
            let is_same_lemma = lemma.to_lowercase() == gold.lemma.to_lowercase();
            if has_lemma {
                lemmas.count(is_same_lemma);
            }
            if has_lemma && form_of(gold.tag).is_some() {
                inflected.count(is_same_lemma);
            }
            if arguments.mistakes && (tag != gold.tag || (has_lemma && !is_same_lemma)) {
                let cells = [&gold.text, gold.tag.name(), &gold.lemma, tag.name(), &lemma];
                writeln!(out, "{}", cells.map(printable).join("\t"))?;
            }
        }
    }
    let rows = [
        tags.row("Tags"),
        unknown.row("Tags of unknown words"),
        offered.row("Tags, with alternatives"),
        lemmas.row("Lemmas"),
        inflected.row("Lemmas of inflected words"),
    ];
    table::write(&mut out, "", &rows)?;
    command.summarise(format!(
        "{:.2} alternatives a word; {:.0} words a second.",
        alternatives as f64 / tags.all as f64,
        tags.all as f64 / time.as_secs_f64().max(1e-9)
    ));
    Ok(())
}
