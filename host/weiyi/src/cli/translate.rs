//! `weiyi translate`.

use crate::results::{Faults, Layout};
use crate::setup::{Choice, Language};
use crate::{direction, terminal};
use anyhow::Result;
use clap::Args;
use indicatif::ProgressBar;
use std::io::Read;
use std::path::PathBuf;
use weiyi::support::text::{Encoding, Lines};
use weiyi::{Fault, LiveTranslator, Swap, Watch, Worker};
use weiyi_console::input::{Input, encoding};
use weiyi_console::output::{Output, stdout_is_terminal};
use weiyi_console::{STANDARD, Threads};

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

    #[command(flatten)]
    layout: Layout,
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
    let choice = &arguments.choice;
    // A pipeline that is named is ready, or refused, before any input comes.
    let named = (!choice.is_open()).then(|| start(arguments, None)).transpose()?;
    let show_progress = output_path != STANDARD || !stdout_is_terminal();
    let Input { name, source, length } = Input::open(input_path, "translate")?;
    let bar = length.filter(|_| show_progress).map_or_else(ProgressBar::hidden, terminal::byte_bar);
    let mut output = Output::open(output_path, [input_path])?;
    let mut lines = Lines::new(bar.wrap_read(source), &name, arguments.encoding);

    let mut faults = Faults::new(&name);
    let mut deliver = |done: Done| {
        done.faults.iter().for_each(|(line, fault)| faults.report(*line, fault));
        output.write(&done.text)
    };
    let started = named.map_or_else(|| start_by_script(&mut lines, arguments, &mut deliver), Ok);
    let outcome = started.and_then(|(live, _watch)| {
        live.stream(
            lines,
            arguments.threads.count(),
            |worker, batch| translate_lines(worker, &batch.lines, batch.first_line, arguments),
            deliver,
        )
    });
    bar.finish_and_clear();
    faults.finish();
    outcome.and_then(|()| output.finish())
}

/// A translator, and what keeps it up to date.
type Started = (LiveTranslator, Option<Watch>);

fn start(arguments: &Arguments, detected: Option<Language>) -> Result<Started> {
    let live = arguments.choice.translator(detected)?;
    let watch = arguments.watch.then(|| live.watch(report_swap)).transpose()?;
    Ok((live, watch))
}

/// Starts the pipeline that the first words call for. Lines that come before any word must not
/// wait for one, and either pipeline can translate them.
fn start_by_script(
    lines: &mut Lines<impl Read>,
    arguments: &Arguments,
    mut deliver: impl FnMut(Done) -> Result<()>,
) -> Result<Started> {
    let mut interim: Option<(Language, Started)> = None;
    loop {
        let (first_line, unread) = (lines.next_number(), lines.peek().len());
        if unread == 0 {
            return interim.map_or_else(|| start(arguments, None), |(_, started)| Ok(started));
        }
        // The last line of a file may lack its ending, but half a line alone decides nothing.
        let unfinished = lines.unfinished();
        let whole = lines.peek().iter().map(String::as_str);
        if direction::has_words(whole.clone()) {
            let target = direction::detect(whole.chain([unfinished.as_str()]));
            let fitting = interim.filter(|(language, _)| Some(*language) == target);
            return fitting.map_or_else(|| start(arguments, target), |(_, started)| Ok(started));
        }

        // The overrides may suit only one of the two.
        let start_into = |language| start(arguments, Some(language)).map(|it| (language, it));
        let start_either =
            || start_into(Language::En).or_else(|error| start_into(Language::Zh).or(Err(error)));
        let running = interim.take().map_or_else(start_either, Ok)?;
        let (_, (live, _)) = interim.insert(running);
        deliver(translate_lines(
            &mut live.current().worker(),
            lines.peek(),
            first_line,
            arguments,
        ))?;
        lines.nth(unread - 1);
    }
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

fn translate_lines(
    worker: &mut Worker,
    lines: &[String],
    first_line: u64,
    arguments: &Arguments,
) -> Done {
    let mut done = Done::default();
    for (line, number) in lines.iter().zip(first_line..) {
        let translation = worker.translate(line, arguments.layout.request());
        arguments.layout.write(&mut done.text, number, line, &translation);
        done.faults.extend(translation.faults.into_iter().map(|fault| (number, fault)));
    }
    done
}
