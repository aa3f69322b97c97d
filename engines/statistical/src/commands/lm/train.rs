//! `weiyi lm train`.

use super::describe;
use clap::Args;
use std::path::{Path, PathBuf};
use weiyi_console::input::{Input, encoding};
use weiyi_console::output::Output;
use weiyi_console::{STANDARD, Threads, size};
use weiyi_engine::anyhow::ensure;
use weiyi_engine::support::extension::Progress;
use weiyi_engine::support::text::Encoding;
use weiyi_engine::{Command, Result, log};
use weiyi_ngram::{Builder, MAX_ORDER, Report, Settings};

/// Text with fewer words a line than this, on average, was probably never cut into words.
const FEWEST_WORDS_A_LINE: f64 = 1.5;
/// How much of the progress bar reading takes.
const READING_SHARE: f64 = 0.15;

#[derive(Args)]
#[command(after_help = "Examples:
  weiyi lm train news.en.gz -o news.lm
  weiyi segment news.zh | weiyi lm train - -o news.lm --order 4 --memory 200M

The text has a sentence on each line, with spaces between its words.")]
pub struct Arguments {
    /// Tokenised texts, in any encoding, gzipped or not; `-` is standard input
    #[arg(value_name = "TEXT", required = true)]
    texts: Vec<PathBuf>,

    /// The model's file, which appears only when it is complete
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,

    /// The most words in an n-gram
    #[arg(long, value_name = "N", default_value_t = 5,
        value_parser = clap::value_parser!(u8).range(1..=MAX_ORDER as i64))]
    order: u8,

    /// Leave out n-grams seen no more often than this, for each order from the unigrams up; the
    /// last count holds for the higher orders, and 0 keeps all
    #[arg(long, value_name = "COUNTS", default_value = "0,0,1", value_parser = thresholds)]
    prune: Thresholds,

    /// The memory to stay within; the rest goes to working files in the model's folder
    #[arg(long, value_name = "SIZE", default_value = "1G", value_parser = size)]
    memory: usize,

    #[command(flatten)]
    threads: Threads,

    /// The texts' encoding, such as utf-8, gb18030, big5 or utf-16le [default: detected]
    #[arg(long, value_parser = encoding)]
    encoding: Option<&'static Encoding>,
}

#[derive(Clone)]
struct Thresholds(Vec<u64>);

fn thresholds(text: &str) -> Result<Thresholds, &'static str> {
    let counts = text.split([',', ' ']).filter(|count| !count.is_empty());
    let counts = counts.map(|count| count.parse().ok()).collect::<Option<Vec<u64>>>();
    let counts = counts.filter(|counts| !counts.is_empty() && counts.is_sorted());
    counts.map(Thresholds).ok_or("give counts that never fall, such as 0,0,1")
}

pub fn run(arguments: &Arguments, command: &Command) -> Result<()> {
    let Arguments { texts, output, .. } = arguments;
    let name = output.display();
    // Tried before the work, so that a wrong path costs no time.
    ensure!(
        (output.is_file() || !output.exists())
            && matches!(
                Output::open(output, texts.iter().map(PathBuf::as_path))?,
                Output::File(..)
            ),
        "{name}: a model can only be written to a regular file; name one"
    );
    for path in texts.iter().filter(|path| path.is_file() || !path.exists() && *path != STANDARD) {
        Input::open(path, "lm train")?;
    }

    let pool =
        rayon::ThreadPoolBuilder::new().num_threads(arguments.threads.count().get()).build()?;
    let host = command.host;
    let progress = |stage: &str, done| {
        // Work goes on without a bar.
        let _ = host.call::<Progress>(&Progress { stage: stage.into(), done });
    };
    let report = pool.install(|| train(arguments, &progress))?;

    if (report.words as f64) < report.sentences as f64 * FEWEST_WORDS_A_LINE {
        log::warn!(
            "most lines are a single word; put spaces between words, as `weiyi segment` does for Chinese"
        );
    }
    report.fallback_warning().inspect(|warning| log::warn!("{warning}"));
    let Report { sentences, words, counts, .. } = report;
    command.summarise(format!(
        "Trained {name} on {words} words in {sentences} sentences: {}.",
        describe(&counts)
    ));
    Ok(())
}

fn train(arguments: &Arguments, progress: &dyn Fn(&str, f64)) -> Result<Report> {
    let Arguments { ref texts, ref output, order, ref prune, memory, encoding, .. } = *arguments;
    // The system's temporary folder is often small, or is itself in memory.
    let folder = output.parent().filter(|folder| *folder != "").unwrap_or(Path::new("."));
    let settings = Settings { order: order.into(), prune: prune.0.clone(), memory };
    let mut builder = Builder::new(settings, folder)?;
    for (done, path) in texts.iter().enumerate() {
        progress("reading", READING_SHARE * done as f64 / texts.len() as f64);
        let input = Input::open(path, "lm train")?;
        for line in weiyi_corpus::lines(input.source, &input.name, encoding) {
            builder.add([line?.as_str()])?;
        }
    }
    let mut estimating = |done| progress("estimating", 1.0 - (1.0 - READING_SHARE) * (1.0 - done));
    Ok(builder.finish(output, &mut estimating)?)
}
