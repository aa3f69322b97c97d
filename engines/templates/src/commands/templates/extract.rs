//! `weiyi templates extract`.

use crate::corpus::folder::{BATCH, LINKS, TEXTS};
use crate::corpus::{self, Folder};
use crate::extraction::models::Estimator;
use crate::extraction::{self, Settings};
use crate::notation;
use clap::{Args, ValueEnum};
use std::path::{Path, PathBuf};
use weiyi_console::output::Output;
use weiyi_console::{STANDARD, Threads};
use weiyi_engine::anyhow::Context;
use weiyi_engine::{Command, Data, Result};
use weiyi_fluency::Casing;
use weiyi_tokens::Language;

#[derive(Args)]
#[command(after_help = "Examples:
  weiyi templates extract pairs.tsv.gz --to en -o my.templates
  weiyi templates extract --trees zh.conllu en.conllu --to zh --minimal --min-frequency 1
  weiyi translate news.txt --set templates.files=my.templates")]
pub struct Arguments {
    /// Pairs in TSV, CSV or TMX, gzipped or not; or a folder from --keep
    #[arg(required_unless_present = "trees", conflicts_with = "trees")]
    pairs: Option<PathBuf>,

    /// Take the pairs from two files of trees, in brackets or CoNLL-U
    #[arg(long, num_args = 2, value_names = ["ZH", "EN"], action = clap::ArgAction::Set)]
    trees: Vec<PathBuf>,

    /// Their words' links, as `weiyi align` writes them [default: they are aligned here]
    #[arg(long, value_name = "FILE", conflicts_with = "pairs")]
    links: Option<PathBuf>,

    /// The language to translate into
    #[arg(long, value_name = "LANGUAGE", ignore_case = true)]
    to: Target,

    /// The file to write. Its language models go beside it [default: standard output, and no model]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,

    /// Write only the thesis's templates, which end at every pair of aligned nodes
    #[arg(long)]
    minimal: bool,

    /// How often a template must occur
    #[arg(long, value_name = "N", default_value_t = 2, value_parser = clap::value_parser!(u32).range(1..))]
    min_frequency: u32,

    /// The most nodes that its two sides may have together [default: any number]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(2..))]
    max_length: Option<u32>,

    /// Write no language model
    #[arg(long)]
    no_language_model: bool,

    /// The pack whose news text gives a second language model; `built-in` for none
    #[arg(long, value_name = "NAME", default_value = Data::AUTO)]
    pack: String,

    /// Keep the trees and links in this folder, to extract from them again without parsing
    #[arg(long, value_name = "DIR")]
    keep: Option<PathBuf>,

    /// The memory for aligning and for counting; the rest is done in parts or on disk
    #[arg(long, value_name = "SIZE", default_value = "1G", value_parser = weiyi_console::size)]
    memory: usize,

    #[command(flatten)]
    threads: Threads,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Target {
    En,
    #[value(aliases = ["zh-Hans", "zh-CN"])]
    Zh,
}

pub fn run(arguments: &Arguments, command: &Command) -> Result<()> {
    // It fails if another command of this process has set the count, which changes no result.
    let _ =
        rayon::ThreadPoolBuilder::new().num_threads(arguments.threads.count().get()).build_global();
    let inputs = arguments.pairs.iter().chain(&arguments.trees).chain(&arguments.links);
    let path = arguments.output.as_deref().unwrap_or(STANDARD.as_ref());
    let mut output = Output::open(path, inputs.map(PathBuf::as_path))?;
    let is_file = matches!(output, Output::File(..));
    let pack = command.data(&arguments.pack)?;
    // The system's temporary folder may be small, or in memory.
    let place = path.parent().filter(|_| is_file).map_or_else(std::env::temp_dir, Path::to_owned);
    let scratch = tempfile::Builder::new().prefix(".weiyi-").tempdir_in(&place);
    let scratch = scratch.with_context(|| format!("{}: cannot write in it", place.display()))?;
    let (folder, pairs) = fill_folder(arguments, scratch.path(), command)?;

    let target = if arguments.to == Target::En { Language::English } else { Language::Chinese };
    let memory = arguments.memory / 2;
    let settings = Settings {
        target,
        is_minimal: arguments.minimal,
        min_frequency: arguments.min_frequency,
        max_length: arguments.max_length.map_or(usize::MAX, |length| length as usize),
        memory,
    };
    let casing = Casing::learn(folder.lines(TEXTS[1])?)?;
    let lines = extraction::extract(&folder, &settings, &casing, |done| {
        if done.is_multiple_of(BATCH) {
            command.progress("extracting", done as f64 / (2 * pairs) as f64);
        }
    })?;
    let models = match is_file && !arguments.no_language_model {
        true => Estimator { folder: &folder, language: target, casing: &casing, memory, command }
            .write(path, pairs, &pack)?,
        false => [None, None],
    };
    command.progress("writing", 1.0);
    output.write(notation::header(target, models))?;
    lines.chunks(BATCH).try_for_each(|lines| output.write(lines.join("\n") + "\n"))?;
    output.finish()?;
    command.summarise(format!("Extracted {} templates from {pairs} pairs.", lines.len()));
    Ok(())
}

/// Returns the folder of trees and links, and how many pairs it has.
fn fill_folder(
    arguments: &Arguments,
    scratch: &Path,
    command: &Command,
) -> Result<(Folder, usize)> {
    if let Some(kept) = arguments.pairs.as_ref().filter(|path| path.is_dir()) {
        let folder = Folder(kept.clone());
        let pairs = folder.lines(LINKS)?.try_fold(0, |count, line| line.map(|_| count + 1))?;
        return Ok((folder, pairs));
    }
    let folder = Folder(arguments.keep.as_deref().unwrap_or(scratch).into());
    std::fs::create_dir_all(&folder.0)
        .with_context(|| format!("{}: cannot make this folder", folder.0.display()))?;
    let pairs = match (&arguments.pairs, &arguments.trees[..]) {
        (Some(pairs), _) => corpus::parse_pairs(pairs, &folder, command)?,
        (None, trees) => {
            corpus::copy_trees([&trees[0], &trees[1]], arguments.links.as_deref(), &folder)?
        }
    };
    if arguments.links.is_none() {
        corpus::link(&folder, pairs, arguments.memory, command)?;
    }
    Ok((folder, pairs))
}
