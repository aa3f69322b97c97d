//! What `terms mine` and `terms crawl` share: the miner's flags, and the writing of its result.

use crate::mining::brackets::Document;
use crate::mining::classifier::Classifier;
use crate::mining::seeds::Seeds;
use crate::mining::{self, glossary, table};
use crate::output::GlossaryOutput;
use std::path::{Path, PathBuf};
use weiyi_console::STANDARD;
use weiyi_console::output::Output;
use weiyi_engine::{Command, Result};

#[derive(clap::Args)]
pub struct Flags {
    /// Where the terms go
    #[arg(short, long, value_name = "FILE", default_value = STANDARD)]
    pub output: PathBuf,

    /// Leave out the pairs that score less, from 0 to 1
    #[arg(long, value_name = "SCORE", default_value_t = 0.4, value_parser = score)]
    min_score: f64,

    /// A glossary that helps to find where terms start; may be repeated
    #[arg(long, value_name = "FILE")]
    seed: Vec<PathBuf>,

    /// Write a phrase table in Moses's format instead of a glossary
    #[arg(long)]
    moses: bool,

    /// The language that the phrase table translates into [default: en]
    #[arg(long, value_name = "L", requires = "moses", value_parser = ["en", "zh"])]
    to: Option<String>,

    /// Weights from `weiyi terms train` [default: the built-in ones]
    #[arg(long, value_name = "FILE")]
    model: Option<PathBuf>,
}

fn score(text: &str) -> Result<f64, &'static str> {
    let score = text.parse().ok().filter(|score| (0.0..=1.0).contains(score));
    score.ok_or("give a number from 0 to 1, such as 0.5")
}

pub struct Miner<'a> {
    flags: &'a Flags,
    classifier: Classifier,
    seeds: Seeds,
}

impl<'a> Miner<'a> {
    /// Finds any fault of the flags before the long work starts.
    pub fn new(flags: &'a Flags, inputs: impl Iterator<Item = &'a Path>) -> Result<Self> {
        // The output is opened again at the end, so that an interrupt leaves nothing behind.
        if flags.output.is_file() || !flags.output.exists() {
            let own = flags.seed.iter().chain(&flags.model).map(PathBuf::as_path);
            GlossaryOutput::open(&flags.output, inputs.chain(own))?;
        }
        let mut seeds = Seeds::default();
        for path in &flags.seed {
            for term in weiyi_corpus::Document::read(path)?.terms()? {
                seeds.add(&term.chinese, &term.english, true);
            }
        }
        Ok(Miner { flags, classifier: Classifier::open(flags.model.as_deref())?, seeds })
    }

    /// Mines and writes. Returns what was written, for the summary.
    pub fn finish(self, documents: &[Document], command: &Command) -> Result<String> {
        let Flags { output, min_score, moses, to, .. } = self.flags;
        let readings = mining::mine(documents, &self.classifier, self.seeds, command)?;
        if *moses {
            let table = table::of(&readings, *min_score, to.as_deref() == Some("zh"));
            Output::open(output, [])?.write_whole(&table)?;
            return Ok(counted(table.lines().count(), "row"));
        }
        let terms = glossary::of(&readings, *min_score);
        GlossaryOutput::open(output, [])?.write(&terms)?;
        Ok(counted(terms.len(), "pair"))
    }
}

pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
