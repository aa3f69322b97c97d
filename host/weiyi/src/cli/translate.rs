//! `weiyi translate`.

use crate::output::{Output, STANDARD, stdout_is_terminal};
use crate::setup::{Choice, Threads};
use crate::{json, terminal};
use anyhow::{Result, bail};
use clap::Args;
use indicatif::ProgressBar;
use std::collections::BTreeMap;
use std::fmt::Write as _;
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use weiyi::support::text::{Encoding, Lines, TextError, encoding_for};
use weiyi::{Fault, LineBatch, MAX_NBEST, Request, Swap, Worker};

/// How many of one engine's faults are printed. The rest are counted.
const REPORTED_FAULTS: u64 = 3;

#[derive(Args)]
#[command(after_help = "Example:\n  weiyi translate news.txt -o news.en.txt --set beam.width=4")]
pub struct Arguments {
    /// The text to translate [default: standard input]
    file: Option<PathBuf>,

    /// Write to this file, which appears only when it is complete [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,

    #[command(flatten)]
    choice: Choice,

    /// Swap in each change to the pipeline or its plugins that passes the pipeline's tests
    #[arg(long)]
    watch: bool,

    #[command(flatten)]
    threads: Threads,

    /// The input's encoding, such as utf-8, gb18030, big5 or utf-16le [default: detected]
    #[arg(long, value_parser = encoding)]
    encoding: Option<&'static Encoding>,

    /// Print up to N translations of each line, as `index ||| text ||| scores ||| total`
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=MAX_NBEST as i64))]
    nbest: Option<u16>,

    /// Print a JSON object for each line, with scores and the origin of each word
    #[arg(long)]
    json: bool,
}

fn encoding(label: &str) -> Result<&'static Encoding, &'static str> {
    encoding_for(label).ok_or("try utf-8, gb18030, big5, utf-16le or utf-16be")
}

/// A translated batch.
#[derive(Default)]
struct Done {
    text: String,
    faults: Vec<(u64, Fault)>,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let [input_path, output_path] = [&arguments.file, &arguments.output]
        .map(|path| path.as_deref().unwrap_or(STANDARD.as_ref()));
    let live = arguments.choice.translator()?;
    let _watch = arguments.watch.then(|| live.watch(report_swap)).transpose()?;
    let show_progress = output_path != STANDARD || !stdout_is_terminal();
    let (name, input, bar) = open_input(input_path, show_progress)?;
    let mut output = Output::open(output_path, [input_path])?;

    let mut fault_counts: BTreeMap<String, u64> = BTreeMap::new();
    let outcome = live.stream(
        Lines::new(input, &name, arguments.encoding),
        arguments.threads.count(),
        |worker, batch| translate_batch(worker, &batch, arguments),
        |done: Done| {
            for (line, fault) in done.faults {
                let count = fault_counts.entry(fault.engine.clone()).or_default();
                *count += 1;
                if *count <= REPORTED_FAULTS {
                    log::warn!("{name}:{line}: {fault}; the other engines covered for it");
                }
            }
            output.write(&done.text)
        },
    );
    bar.finish_and_clear();
    for (engine, count) in fault_counts.iter().filter(|(_, count)| **count > REPORTED_FAULTS) {
        log::warn!("{name}: the engine `{engine}` failed on {count} lines in all");
    }
    outcome.and_then(|()| output.finish())
}

fn report_swap(outcome: weiyi::Result<Swap>) {
    match outcome {
        Ok(Swap { changed, tests, .. }) => {
            let steps = if changed.is_empty() {
                "no step".into()
            } else {
                Vec::from_iter(changed).join(", ")
            };
            terminal::status(&format!("swapped: {steps} changed; tests passed: {tests}"));
        }
        Err(error) => log::warn!("the old pipeline stays: {error}"),
    }
}

fn translate_batch(worker: &mut Worker, batch: &LineBatch, arguments: &Arguments) -> Done {
    let nbest = arguments.nbest.map(usize::from);
    let request =
        Request::default().nbest(nbest.unwrap_or(1)).details(arguments.json || nbest.is_some());
    let mut done = Done::default();
    for (line, number) in batch.lines.iter().zip(batch.first_line..) {
        let translation = worker.translate(line, request);
        if arguments.json {
            let _ =
                writeln!(done.text, "{}", json::line(number, line, &translation, nbest.is_some()));
        } else if nbest.is_some() {
            for candidate in &translation.candidates {
                let scores: Vec<_> = candidate
                    .scores
                    .iter()
                    .map(|(name, &v)| format!("{name}= {}", json::round(v)))
                    .collect();
                let (index, total) = (number - 1, json::round(candidate.score));
                let _ = writeln!(
                    done.text,
                    "{index} ||| {} ||| {} ||| {total}",
                    candidate.text,
                    scores.join(" ")
                );
            }
        } else {
            done.text.extend([translation.text(), "\n"]);
        }
        done.faults.extend(translation.faults.into_iter().map(|fault| (number, fault)));
    }
    done
}

fn open_input(
    path: &Path,
    show_progress: bool,
) -> Result<(String, Box<dyn Read + Send>, ProgressBar)> {
    if path == STANDARD {
        return Ok(("stdin".into(), Box::new(io::stdin()), ProgressBar::hidden()));
    }
    let name = path.display().to_string();
    if path.is_dir() {
        bail!("{name}: this is a folder; name a text file");
    }
    if !path.exists() && !name.is_ascii() && path.extension().is_none() {
        bail!(
            "{name}: there is no such file; to translate these words, pipe them in: echo '{name}' | weiyi translate"
        );
    }
    let file = File::open(path).map_err(|cause| TextError::Io { name: name.clone(), cause })?;
    let length = file
        .metadata()
        .ok()
        .filter(|found| found.is_file() && show_progress)
        .map(|found| found.len());
    let bar = length.map_or_else(ProgressBar::hidden, terminal::byte_bar);
    Ok((name, Box::new(bar.wrap_read(file)), bar))
}
