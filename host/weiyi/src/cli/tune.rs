//! `weiyi tune`.

use crate::setup::{self, Overrides};
use crate::terminal;
use anyhow::Result;
use clap::Args;
use clap::builder::{PossibleValuesParser, RangedU64ValueParser, TypedValueParser};
use serde_json::{Map, json};
use std::io::Write;
use std::path::PathBuf;
use weiyi::MAX_NBEST;
use weiyi_console::{STANDARD, Threads, output};
use weiyi_tuning::{Job, METRICS, Method, Metric, Settings, Summary};

const MAX_ROUNDS: u64 = 1000;
/// Weights from fewer pairs than this say little about other text.
const FEW_PAIRS: usize = 100;

#[derive(Args)]
#[command(after_help = "Examples:
  weiyi tune zh-en --dev dev.tsv -o tuned.toml
  weiyi tune mine.toml --dev dev.tsv -o mine.toml --metric chrf")]
pub struct Arguments {
    /// A pipeline's name or .toml file
    #[arg(value_name = "PIPELINE")]
    pipeline: String,

    /// What to tune on: Chinese-English pairs as TSV, CSV or TMX
    #[arg(long, value_name = "PAIRS")]
    dev: PathBuf,

    /// The tuned pipeline. If it is PIPELINE's own file, only the weights in it change
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,

    /// What to tune for
    #[arg(long, value_name = "NAME", ignore_case = true,
        default_value = Settings::default().metric.key(), value_parser = one_of(METRICS, Metric::key))]
    metric: Metric,

    /// How to find the weights
    #[arg(long, value_name = "NAME", ignore_case = true,
        default_value = Settings::default().method.key(), value_parser = one_of(Method::ALL, Method::key))]
    method: Method,

    /// The same seed gives the same file, on any number of threads
    #[arg(long, value_name = "N", default_value_t = Settings::default().seed)]
    seed: u64,

    /// The most sets of weights to try
    #[arg(long, value_name = "N", default_value_t = Settings::default().rounds,
        value_parser = count(1, MAX_ROUNDS))]
    rounds: usize,

    /// How many candidates each round takes of each segment
    #[arg(long, value_name = "N", default_value_t = Settings::default().nbest,
        value_parser = count(2, MAX_NBEST as u64))]
    nbest: usize,

    #[command(flatten)]
    overrides: Overrides,

    #[command(flatten)]
    threads: Threads,

    /// Print the scores and the changed weights as one JSON object
    #[arg(long)]
    json: bool,
}

fn one_of<T>(all: &'static [T], key: fn(T) -> &'static str) -> impl TypedValueParser<Value = T>
where
    T: Copy + Send + Sync,
{
    PossibleValuesParser::new(all.iter().copied().map(key)).try_map(move |wanted| {
        all.iter()
            .copied()
            .find(|&one| key(one).eq_ignore_ascii_case(&wanted))
            .ok_or("no such name")
    })
}

fn count(least: u64, most: u64) -> RangedU64ValueParser<usize> {
    (least..=most).into()
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let Arguments { pipeline, dev, output, metric, .. } = arguments;
    anyhow::ensure!(
        !(arguments.json && output == STANDARD),
        "--json and the pipeline cannot share standard output; give -o a file"
    );
    let mut settings = Settings::default();
    (settings.metric, settings.method, settings.seed) = (*metric, arguments.method, arguments.seed);
    (settings.rounds, settings.nbest) = (arguments.rounds, arguments.nbest);
    settings.threads = arguments.threads.count().get();
    let job = Job { pipeline, overrides: &arguments.overrides.settings(), dev, output, settings };
    let summary = job.run(&setup::catalog()?, &|round| terminal::status(&round.to_string()))?;

    let Summary { segments, before, after, .. } = summary;
    let result = match summary.changes.len() {
        0 => format!("No weights did better than {metric} {before:.2}, so they stay as they were"),
        count => format!(
            "{metric} went from {before:.2} to {after:.2} by changing {count} of the weights"
        ),
    };
    terminal::status(&format!("{result}. Wrote {}.", output.display()));
    if segments < FEW_PAIRS && !summary.changes.is_empty() {
        log::warn!(
            "{}: a gain on so few pairs may not hold; check it on others with `weiyi compare`",
            dev.display()
        );
    }
    if arguments.json {
        let weights = summary.changes.iter();
        let weights: Map<_, _> = weights
            .map(|(name, old, new)| (name.clone(), json!({ "before": old, "after": new })))
            .collect();
        let object = json!({
            "metric": metric.key(), "method": arguments.method.key(), "seed": arguments.seed,
            "segments": segments, "rounds": summary.rounds, "before": before, "after": after,
            "weights": weights,
        });
        writeln!(output::stdout(), "{object:#}")?;
    }
    Ok(())
}
