//! `weiyi translate`.

use crate::setup::Choice;
use crate::{json, terminal};
use anyhow::{Context, Result, bail};
use clap::Args;
use indicatif::ProgressBar;
use same_file::Handle;
use std::collections::BTreeMap;
use std::fmt::Write as _;
use std::fs::File;
use std::io::{self, IsTerminal, Read, Write};
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use weiyi::support::AtomicFile;
use weiyi::support::text::{Encoding, Lines, TextError, encoding_for};
use weiyi::{Fault, LineBatch, MAX_NBEST, Request, Worker};

/// How many of one engine's faults are printed. The rest are counted.
const REPORTED_FAULTS: u64 = 3;
const MAX_THREADS: i64 = 1024;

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

    /// How many threads translate [default: one for each core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=MAX_THREADS))]
    threads: Option<u16>,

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
    let named = |path: &'_ Option<PathBuf>| path.clone().filter(|path| path != Path::new("-"));
    let (input_path, output_path) = (named(&arguments.file), named(&arguments.output));
    let translator = arguments.choice.translator()?;
    let show_progress = output_path.is_some() || !io::stdout().is_terminal();
    let (name, input, bar) = open_input(input_path.as_deref(), show_progress)?;
    let mut output = Output::open(output_path.as_deref(), input_path.as_deref())?;

    let threads = arguments.threads.and_then(|count| NonZeroUsize::new(count.into()));
    let threads =
        threads.or_else(|| std::thread::available_parallelism().ok()).unwrap_or(NonZeroUsize::MIN);
    let mut fault_counts: BTreeMap<String, u64> = BTreeMap::new();
    let outcome = translator.stream(
        Lines::new(input, &name, arguments.encoding),
        threads,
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
    path: Option<&Path>,
    show_progress: bool,
) -> Result<(String, Box<dyn Read + Send>, ProgressBar)> {
    let Some(path) = path else {
        return Ok(("stdin".into(), Box::new(io::stdin()), ProgressBar::hidden()));
    };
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
    let bar = length.map_or_else(ProgressBar::hidden, terminal::progress_bar);
    Ok((name, Box::new(bar.wrap_read(file)), bar))
}

enum Output {
    /// Standard output, a pipe or a device, which cannot be replaced by renaming.
    Stream(Box<dyn Write>),
    File(AtomicFile, PathBuf),
}

impl Output {
    fn open(path: Option<&Path>, input: Option<&Path>) -> Result<Self> {
        // Opening a named pipe to compare it would wait for its other end.
        let existing =
            path.filter(|path| path.is_file()).and_then(|path| Handle::from_path(path).ok());
        let is = |other: io::Result<Handle>| existing.is_some() && existing == other.ok();
        let Some(path) = path.filter(|_| !is(Handle::stdout())) else {
            return Ok(Output::Stream(Box::new(io::stdout().lock())));
        };
        if input.is_none_or(Path::is_file)
            && is(input.map_or_else(Handle::stdin, Handle::from_path))
        {
            bail!("{}: the output would replace the input; choose another name", path.display());
        }
        let opened = match path.exists() && !path.is_file() {
            true => File::create(path).map(|stream| Output::Stream(Box::new(stream))),
            false => AtomicFile::create(path).map(|file| Output::File(file, path.into())),
        };
        opened.map_err(|error| cannot_write(path, &error))
    }

    fn write(&mut self, text: &str) -> Result<()> {
        match self {
            Output::Stream(stream) => stream
                .write_all(text.as_bytes())
                .and_then(|()| stream.flush())
                .context("cannot write the output"),
            Output::File(file, path) => {
                file.write_all(text.as_bytes()).map_err(|error| cannot_write(path, &error))
            }
        }
    }

    fn finish(self) -> Result<()> {
        match self {
            Output::Stream(_) => Ok(()),
            Output::File(file, path) => file.commit().map_err(|error| cannot_write(&path, &error)),
        }
    }
}

fn cannot_write(path: &Path, error: &io::Error) -> anyhow::Error {
    let cause = match error.kind() {
        io::ErrorKind::NotFound => "its folder does not exist; create that first".into(),
        kind => format!("{kind}; choose a writable place with room"),
    };
    anyhow::anyhow!("{}: cannot write it: {cause}", path.display())
}
