//! `weiyi translate`.

use crate::setup::Choice;
use crate::{json, terminal};
use anyhow::Result;
use clap::Args;
use indicatif::ProgressBar;
use std::collections::BTreeMap;
use std::fmt::Write as _;
use std::path::PathBuf;
use weiyi::support::text::{Encoding, Lines};
use weiyi::{Fault, LineBatch, MAX_NBEST, Request, Swap, Worker};
use weiyi_console::input::{Input, encoding};
use weiyi_console::output::{Output, stdout_is_terminal};
use weiyi_console::{STANDARD, Threads};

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
    let Input { name, source, length } = Input::open(input_path, "translate")?;
    let bar = length.filter(|_| show_progress).map_or_else(ProgressBar::hidden, terminal::byte_bar);
    let mut output = Output::open(output_path, [input_path])?;

    let mut fault_counts: BTreeMap<String, u64> = BTreeMap::new();
    let outcome = live.stream(
        Lines::new(bar.wrap_read(source), &name, arguments.encoding),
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
