//! `weiyi segment`.

use super::text::Style;
use super::{Choices, json};
use clap::Parser;
use std::path::PathBuf;
use std::thread;
use weiyi_console::input::{Input, encoding};
use weiyi_console::output::Output;
use weiyi_console::{STANDARD, Threads};
use weiyi_engine::anyhow::Context;
use weiyi_engine::support::text::{Encoding, Lines};
use weiyi_engine::{Command, Result};
use weiyi_lexical::{Analyzer, Layer};

/// Less than this is not worth a thread.
const MIN_SHARE_BYTES: usize = 8 << 10;

/// Cut Chinese into words, line for line, and tag them
#[derive(Parser)]
#[command(after_help = "Examples:
  echo '王小明在北京大学洗了个澡。' | weiyi segment --tags
  weiyi segment news.txt --pku --words names.txt -o news.seg

`weiyi data install standard` brings the full models, and `weiyi lexer` trains and scores them.")]
struct Arguments {
    /// The text to cut [default: standard input]
    file: Option<PathBuf>,

    /// Write to this file, which appears only when it is complete [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,

    /// Write each word as `word/tag`
    #[arg(short, long)]
    tags: bool,

    /// Write tags, and the parts of a nested name as `[word/tag word/tag]nt`
    #[arg(long, conflicts_with = "json")]
    brackets: bool,

    /// What goes between words, for word lists whose words hold spaces
    #[arg(short = 'd', long, value_name = "TEXT", default_value = " ", conflicts_with = "json")]
    separator: String,

    /// Print a JSON object for each line, with each word's tag and offsets
    #[arg(long)]
    json: bool,

    /// With --json, also list the readings whose log probability is this near the best
    #[arg(long, value_name = "MARGIN", requires = "json", num_args = 0..=1, require_equals = true, default_missing_value = "3")]
    alternatives: Option<f64>,

    #[command(flatten)]
    choices: Choices,

    #[command(flatten)]
    threads: Threads,

    /// The input's encoding, such as utf-8, gb18030, big5 or utf-16le [default: detected]
    #[arg(long, value_parser = encoding)]
    encoding: Option<&'static Encoding>,
}

/// One thread's memory and output.
#[derive(Default)]
struct Worker {
    analyzer: Analyzer,
    out: Vec<u8>,
}

pub fn run(command: &Command) -> Result<()> {
    let arguments: Arguments = weiyi_console::parse(&command.invocation)?;
    let Arguments { ref choices, brackets, json, alternatives, ref separator, .. } = arguments;
    let (model, mut settings) = (choices.model(command)?, choices.settings()?);
    let tags = arguments.tags || brackets || json;
    // PKU's words depend on tags, since it splits persons' names.
    if !tags && !choices.pku {
        settings.layers = settings.layers.without(&[Layer::Tagger]);
    }
    let style = Style {
        model: &model,
        settings: &settings,
        standard: choices.standard(),
        tags,
        brackets,
        separator,
    };
    let segment = |Worker { analyzer, out }: &mut Worker, line: &str, number| {
        match json {
            true => json::write(&style, alternatives, analyzer, (line, number), out),
            false => style.write(analyzer, line, out),
        }
        out.push(b'\n');
    };

    let [input_path, output_path] = [&arguments.file, &arguments.output]
        .map(|path| path.as_deref().unwrap_or(STANDARD.as_ref()));
    let input = Input::open(input_path, "segment")?;
    let others = choices.words.iter().map(PathBuf::as_path).chain([choices.model.as_ref()]);
    let mut output = Output::open(output_path, others.chain([input_path]))?;
    let mut lines = Lines::new(input.source, input.name, arguments.encoding);
    let (mut workers, mut batch, mut done) = (Vec::new(), Vec::new(), 0);
    let most_threads = arguments.threads.count().get();
    while let Some(line) = lines.next() {
        batch.push(line?);
        // No line waits for one that has not arrived.
        if !lines.is_ready() {
            let bytes: usize = batch.iter().map(String::len).sum();
            let threads = (bytes / MIN_SHARE_BYTES).clamp(1, most_threads);
            workers.resize_with(workers.len().max(threads), Worker::default);
            share_out(&mut workers[..threads], &batch, done, &segment)?;
            workers.iter_mut().try_for_each(|worker| output.write(worker.out.drain(..)))?;
            done += batch.drain(..).count();
        }
    }
    output.finish()
}

/// Gives each worker a run of lines, in order. The first works on this thread.
fn share_out(
    workers: &mut [Worker],
    lines: &[String],
    lines_before: usize,
    segment: &(impl Fn(&mut Worker, &str, usize) + Sync),
) -> Result<()> {
    let size = lines.len().div_ceil(workers.len());
    let shares = lines.chunks(size).zip((lines_before + 1..).step_by(size));
    let mut jobs = workers.iter_mut().zip(shares).map(|(worker, (lines, first))| {
        move || lines.iter().zip(first..).for_each(|(line, number)| segment(worker, line, number))
    });
    let own = jobs.next();
    thread::scope(|scope| {
        for job in jobs {
            thread::Builder::new()
                .spawn_scoped(scope, job)
                .context("cannot start a thread; use fewer threads")?;
        }
        own.into_iter().for_each(|mut job| job());
        Ok(())
    })
}
