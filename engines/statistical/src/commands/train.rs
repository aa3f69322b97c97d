//! `weiyi train`.

use crate::training::{self, Plan, Target};
use clap::Parser;
use std::path::PathBuf;
use weiyi_alignment::Method;
use weiyi_console::Threads;
use weiyi_engine::{Command, Data, Result};
use weiyi_ngram::MAX_ORDER;

weiyi_engine::export! {
    /// Train a translator from parallel text, and tune it
    command "train" => run,
}

const MIN_MEMORY: usize = 256 << 20;

/// Train a translator from parallel text, and tune it
#[derive(Parser)]
#[command(after_help = "Examples:
  weiyi train --corpus pairs.tsv.gz --dev dev.tsv --to en -o my-model
  weiyi train --corpus manual.zh manual.en --to zh -o my-model
  weiyi translate -p my-model/pipeline.toml

pipeline.toml has all engines, and phrases.toml the learned phrases alone.
After an interruption, the same command resumes.")]
struct Arguments {
    /// Pairs in TSV, CSV or TMX, gzipped or not, or two files that go line for line; may be repeated
    #[arg(long, value_name = "PAIRS", required = true, num_args = 1..)]
    corpus: Vec<PathBuf>,

    /// Pairs to tune on, like the text to be translated [default: some of the corpus, held out]
    #[arg(long, value_name = "PAIRS", num_args = 1..)]
    dev: Vec<PathBuf>,

    /// The language to translate into
    #[arg(long, value_name = "LANGUAGE", ignore_case = true)]
    to: Target,

    /// The folder for the models and pipelines. Any there are replaced only at the end
    #[arg(short, long, value_name = "DIR")]
    output: PathBuf,

    /// More text in the target language, for a second language model; may be repeated
    #[arg(long, value_name = "FILE", num_args = 1.., visible_alias = "mono")]
    monolingual: Vec<PathBuf>,

    /// The pack whose news text that model also takes; `built-in` for none
    #[arg(long, value_name = "NAME", default_value = Data::AUTO)]
    pack: String,

    /// How words are aligned; see `weiyi align --help`
    #[arg(long, value_name = "METHOD", default_value_t)]
    align: Method,

    /// The language model's longest n-gram [default: 5 English words, or 6 Chinese characters]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u8).range(1..=MAX_ORDER as i64))]
    order: Option<u8>,

    /// What to tune for
    #[arg(long, default_value = "bleu", value_parser = ["bleu", "chrf", "ter"], ignore_case = true)]
    metric: String,

    /// Keep the weights that tuning would start from
    #[arg(long, conflicts_with = "metric")]
    no_tune: bool,

    /// Chooses the held-out pairs and tuning's random steps
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,

    /// The memory to stay within, by spilling to disk; at least 256M
    #[arg(long, value_name = "SIZE", default_value = "2G", value_parser = memory)]
    memory: usize,

    #[command(flatten)]
    threads: Threads,
}

fn memory(text: &str) -> Result<usize, &'static str> {
    Some(weiyi_console::size(text)?)
        .filter(|&bytes| bytes >= MIN_MEMORY)
        .ok_or("training needs at least 256M")
}

fn run(command: &Command) -> Result<()> {
    let arguments: Arguments = weiyi_console::parse(&command.invocation)?;
    let usual_order = weiyi_fluency::usual_order(arguments.to.language());
    let plan = Plan {
        corpora: arguments.corpus,
        dev: arguments.dev,
        monolingual: arguments.monolingual,
        pack: command.data(&arguments.pack)?,
        target: arguments.to,
        folder: arguments.output,
        method: arguments.align,
        order: arguments.order.map_or(usual_order, usize::from),
        metric: (!arguments.no_tune).then(|| arguments.metric.to_lowercase()),
        seed: arguments.seed,
        memory: arguments.memory,
        threads: arguments.threads.count().get(),
    };
    // It fails if another command of this process has set the count, which changes no result.
    let _ = rayon::ThreadPoolBuilder::new().num_threads(plan.threads).build_global();
    command.summarise(training::train(&plan, command)?);
    Ok(())
}
