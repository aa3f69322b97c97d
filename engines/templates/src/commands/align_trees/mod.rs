//! `weiyi align-trees`.

mod formats;
mod gold;
mod input;
mod pair;
mod sentences;
mod word_links;

use crate::corpus::files::{LinkFile, TreeFiles};
use crate::corpus::folder::BATCH;
use clap::Parser;
use formats::Format;
use gold::Judge;
use input::Input;
use pair::{Aligned, Pair};
use rayon::prelude::*;
use sentences::Sentences;
use std::path::{Path, PathBuf};
use weiyi_console::output::Output;
use weiyi_console::{STANDARD, Threads};
use weiyi_engine::anyhow::{Context, ensure};
use weiyi_engine::support::text::Encoding;
use weiyi_engine::{Command, Result};
use weiyi_trees::{Aligner, LabelScores};
use word_links::WordLinks;

weiyi_engine::export! {
    /// Link the phrases of parallel trees
    command "align-trees" => run,
}

/// Label scores are learned from about so many pairs. More change nothing.
const LABEL_SAMPLE: usize = 20_000;

/// Link the phrases of parallel trees, and drop the word links that go against them
///
/// Give a file of Chinese trees and one of English trees, in Penn brackets, CoNLL-U or the
/// notation of `--format thesis`. Or give one file, of pairs or of tokenised `Chinese ||| English`,
/// for the stock pipelines to parse.
#[derive(Parser)]
#[command(after_help = "Examples:
  echo '她 昨天 买 了 三 本 书 ||| She bought three books yesterday' | weiyi align-trees
  weiyi align-trees zh.conllu en.conllu --json -o aligned.jsonl
  weiyi align-trees zh.trees en.trees --links words.links --format links")]
struct Arguments {
    /// The Chinese trees, or the pairs [default: standard input]
    file: Option<PathBuf>,

    /// The English trees
    english: Option<PathBuf>,

    /// Take these word links, a line for each pair: `i-j` from 0 or `i:j` from 1, with any `/score`
    /// [default: align the words]
    #[arg(long, value_name = "FILE")]
    links: Option<PathBuf>,

    /// What to write for each pair
    #[arg(long, value_enum, default_value_t)]
    format: Format,

    /// Write a JSON object for each pair, and print the figures of --gold as JSON
    #[arg(long, conflicts_with = "format")]
    json: bool,

    /// Write to this file, which appears only when it is complete [default: standard output, unless
    /// figures are printed]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,

    /// Score the last pairs' word links before and after, against these, which count from 1: `i-j`
    /// is sure and `ipj` possible
    #[arg(long, value_name = "FILE")]
    gold: Option<PathBuf>,

    /// Do not learn from a first pass which labels go together
    #[arg(long)]
    no_labels: bool,

    /// Search and score as Liu 2004 does, which is less accurate
    #[arg(long)]
    thesis: bool,

    /// How many alignments each node keeps
    #[arg(long, value_name = "N", default_value_t = Aligner::THESIS.beam as u8)]
    #[arg(value_parser = clap::value_parser!(u8).range(1..=100))]
    beam: u8,

    #[command(flatten)]
    threads: Threads,

    /// The input's encoding, such as utf-8, gb18030, big5 or utf-16le [default: detected]
    #[arg(long, value_parser = weiyi_console::input::encoding)]
    encoding: Option<&'static Encoding>,
}

impl Arguments {
    fn file(&self) -> &Path {
        self.file.as_deref().unwrap_or(STANDARD.as_ref())
    }

    fn input(&self, command: &Command) -> Result<Input> {
        if let Some(english) = &self.english {
            return Ok(Input::Trees(TreeFiles::read([self.file(), english], self.encoding)?));
        }
        let sentences = Sentences::read(self.file(), self.encoding)?;
        ensure!(
            sentences.is_tokenised || self.links.is_none() && self.gold.is_none(),
            "--links and --gold count words; give two files of trees, or lines of `Chinese ||| English` with spaces between the words"
        );
        Input::parsed(sentences, command)
    }

    fn output(&self) -> Result<Option<Output>> {
        let standard = self.gold.is_none().then_some(Path::new(STANDARD));
        let others = [&self.english, &self.links, &self.gold].into_iter().flatten();
        let inputs = others.map(PathBuf::as_path).chain([self.file()]);
        self.output.as_deref().or(standard).map(|path| Output::open(path, inputs)).transpose()
    }
}

fn run(command: &Command) -> Result<()> {
    let arguments: Arguments = weiyi_console::parse(&command.invocation)?;
    let threads = rayon::ThreadPoolBuilder::new().num_threads(arguments.threads.count().get());
    threads.build_global().context("cannot start the threads; use fewer with --threads")?;
    let mut output = arguments.output()?;
    let input = arguments.input(command)?;
    let judge = arguments.gold.as_deref().map(|path| Judge::read(path, input.pairs()));
    let mut judge = judge.transpose()?;
    let links = match &arguments.links {
        Some(path) => WordLinks::Given(LinkFile::read(path, input.pairs())?),
        None => WordLinks::find(&input, command),
    };

    let mut aligner = if arguments.thesis { Aligner::THESIS } else { Aligner::default() };
    aligner.beam = arguments.beam.into();
    let align = |at: usize, aligner: &Aligner| -> Result<Option<Aligned>> {
        let aligned = |pair: Pair| links.of(at, &pair).map(|links| pair.align(links, aligner));
        input.pair(at).map(aligned).transpose()
    };
    if !arguments.no_labels {
        aligner.labels = Some(learn_labels(input.pairs(), |at| align(at, &aligner)));
    }

    let format = if arguments.json { Format::Json } else { arguments.format };
    for start in (0..input.pairs()).step_by(BATCH) {
        command.progress("aligning trees", start as f64 / input.pairs() as f64);
        let batch = start..input.pairs().min(start + BATCH);
        let is_written = output.is_some();
        let work = |at| -> Result<_> {
            let aligned = align(at, &aligner)?;
            let text = if is_written { format.write(aligned.as_ref()) } else { String::new() };
            Ok((text, aligned.filter(|_| arguments.gold.is_some())))
        };
        let mut text = String::new();
        for (at, result) in batch.clone().zip(batch.into_par_iter().map(work).collect::<Vec<_>>()) {
            let (own, aligned) = result?;
            text.push_str(&own);
            judge.iter_mut().try_for_each(|judge| judge.add(at, aligned.as_ref()))?;
        }
        output.iter_mut().try_for_each(|output| output.write(&text))?;
    }
    command.progress("aligning trees", 1.0);
    output.map_or(Ok(()), Output::finish)?;
    judge.map_or(Ok(()), |judge| judge.print(arguments.json))
}

/// A faulty pair is skipped here, so that the second pass reports the first one.
fn learn_labels(
    pairs: usize,
    align: impl Fn(usize) -> Result<Option<Aligned>> + Sync,
) -> LabelScores {
    let sample = (0..pairs).into_par_iter().step_by(pairs.div_ceil(LABEL_SAMPLE).max(1));
    let count = |mut labels: LabelScores, Aligned { pair, nodes, .. }| {
        labels.count(&pair.trees[0], &pair.trees[1], &nodes);
        labels
    };
    let merge = |mut labels: LabelScores, other| {
        labels.merge(&other);
        labels
    };
    let aligned = sample.filter_map(|at| align(at).ok().flatten());
    aligned.fold(LabelScores::default, count).reduce(LabelScores::default, merge)
}
