//! `weiyi align`.

mod links;
mod pairs;
mod report;
pub mod resources;
mod stages;

use clap::Parser;
use pairs::Parts;
use report::{Aligned, Report};
use std::path::{Path, PathBuf};
use weiyi_alignment::{Method, Settings, Symmetrisation, align, candidates, liu};
use weiyi_console::input::encoding;
use weiyi_console::output::Output;
use weiyi_console::{STANDARD, Threads};
use weiyi_engine::anyhow::{Context, ensure};
use weiyi_engine::support::text::Encoding;
use weiyi_engine::{Command, Data, Result};

weiyi_engine::export! {
    /// Link the words of tokenised pairs
    command "align" => run,
}

const MIN_MEMORY: usize = 128 << 20;
/// What the dictionary and the thesaurus of Liu's method take of it.
const LIU_MEMORY: usize = 72 << 20;

/// Link the words of tokenised pairs, line for line
///
/// Each line is `Chinese ||| English`, or has a tab between them, with words apart by spaces. Each
/// link is `i-j`: a Chinese and an English position, from 0.
#[derive(Parser)]
#[command(after_help = "Examples:
  echo '她 昨天 买 了 苹果 ||| she bought apples yesterday' | weiyi align
  weiyi align corpus.txt -o corpus.links
  weiyi align corpus.txt --method liu --stages --gold last-lines.gold")]
struct Arguments {
    /// The pairs [default: standard input]
    file: Option<PathBuf>,

    /// Write the links to this file, which appears only when it is complete [default: standard
    /// output, unless figures are printed]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,

    /// joint (the most accurate), liu, model1, hmm or anchored
    #[arg(short, long, default_value_t)]
    method: Method,

    /// Join the two directions by grow-diag-final-and, grow-diag-final, grow-diag, intersection,
    /// union, forward or reverse [default: the first, but `joint` weighs their probabilities]
    #[arg(long, value_name = "WAY", alias = "symmetrize")]
    symmetrise: Option<Symmetrisation>,

    /// With `joint`, link more of the function words, as `weiyi train` does
    #[arg(long)]
    dense: bool,

    /// Write every link that `joint` believes in more than this, as `i-j/score`, for `align-trees`
    /// to choose from. Its usual links are those over 0.36
    #[arg(long, value_name = "LEAST", value_parser = weiyi_console::fraction)]
    #[arg(conflicts_with_all = ["method", "symmetrise", "dense", "links"])]
    candidates: Option<f64>,

    /// Print precision, recall and AER of the last lines against these links, which count from 1:
    /// `i-j` is sure and `ipj` possible
    #[arg(long, value_name = "FILE")]
    gold: Option<PathBuf>,

    /// Take another aligner's links in place of pairs: one file, or two directions to join
    #[arg(long, value_names = ["FORWARD", "REVERSE"], num_args = 1..=2, conflicts_with_all = ["file", "method"])]
    links: Vec<PathBuf>,

    /// Print the figures as JSON
    #[arg(long)]
    json: bool,

    /// The memory to stay within, by aligning a larger corpus in parts
    #[arg(long, value_name = "SIZE", default_value = "2G", value_parser = memory)]
    memory: usize,

    #[command(flatten)]
    threads: Threads,

    /// The input's encoding, such as utf-8, gb18030, big5 or utf-16le [default: detected]
    #[arg(long, value_parser = encoding)]
    encoding: Option<&'static Encoding>,

    #[command(flatten)]
    liu: LiuArguments,
}

#[derive(clap::Args, Default, PartialEq)]
#[command(about = None, long_about = None, next_help_heading = "With --method liu")]
struct LiuArguments {
    /// A file laid out as ECDICT's CSV, a pack, or `built-in` for CC-CEDICT alone [default: the
    /// standard pack's, if it is installed]
    #[arg(long, value_name = "FILE")]
    dictionary: Option<String>,

    /// A file of Cilin, a pack, or `built-in` for none [default: the standard pack's, if it is
    /// installed]
    #[arg(long, value_name = "FILE")]
    thesaurus: Option<String>,

    /// The t-score that a link by mutual information must pass [default: 2]
    #[arg(long, value_name = "T", value_parser = threshold)]
    threshold: Option<f32>,

    /// Print each stage's share of the words, and the effect of other thresholds
    #[arg(long)]
    stages: bool,

    /// Write the Chinese side to this file, simplified and with its segmentation repaired
    #[arg(long, value_name = "FILE")]
    repaired: Option<PathBuf>,
}

fn memory(text: &str) -> Result<usize, &'static str> {
    let bytes = weiyi_console::size(text)?;
    if bytes < MIN_MEMORY { Err("aligning needs at least 128M") } else { Ok(bytes) }
}

fn threshold(text: &str) -> Result<f32, &'static str> {
    let value = text.parse().ok().filter(|value| (0.0..f32::INFINITY).contains(value));
    value.ok_or("give a number from 0 up, such as 2.5")
}

impl Arguments {
    /// A flag that would do nothing is a mistake.
    fn check(&self) -> Result<()> {
        ensure!(
            self.method == Method::Liu || self.liu == LiuArguments::default(),
            "--dictionary, --thesaurus, --threshold, --stages and --repaired are for Liu's method; add --method liu"
        );
        let has_one_direction =
            matches!(self.method, Method::Liu | Method::Anchored) || self.links.len() == 1;
        ensure!(
            self.symmetrise.is_none() || !has_one_direction,
            "there is only one direction here; leave out --symmetrise"
        );
        ensure!(!self.json || self.has_figures(), "--json prints figures; add --gold FILE");
        Ok(())
    }

    fn has_figures(&self) -> bool {
        self.gold.is_some() || self.liu.stages
    }

    fn input(&self) -> &Path {
        self.file.as_deref().unwrap_or(STANDARD.as_ref())
    }

    /// Opens an output, which may be none of the inputs.
    fn open(&self, output: &Path) -> Result<Output> {
        let data = [&self.liu.dictionary, &self.liu.thesaurus].into_iter().flatten().map(Path::new);
        let files = self.links.iter().chain(&self.gold).map(PathBuf::as_path);
        Output::open(output, files.chain(data).chain([self.input()]))
    }
}

fn run(command: &Command) -> Result<()> {
    let arguments: Arguments = weiyi_console::parse(&command.invocation)?;
    arguments.check()?;
    let threshold = arguments.liu.threshold.unwrap_or(liu::THRESHOLD);
    let mut report =
        Report::new(arguments.gold.as_deref(), arguments.liu.stages.then_some(threshold))?;
    let standard = (!arguments.has_figures()).then_some(Path::new(STANDARD));
    let path = arguments.output.as_deref().or(standard);
    let mut output = path.map(|path| arguments.open(path)).transpose()?;
    let mut pending = String::new();
    let mut emit = |aligned: Aligned| {
        if let Some(output) = &mut output {
            links::write(&aligned, &mut pending);
            if pending.len() > 1 << 16 {
                output.write(std::mem::take(&mut pending))?;
            }
        }
        report.add(aligned);
        Ok(())
    };
    if arguments.links.is_empty() {
        align_parts(&arguments, threshold, command, &mut emit)?;
    } else {
        let way = arguments.symmetrise.unwrap_or(Symmetrisation::GrowDiagFinalAnd);
        links::read(&arguments.links, way, &mut emit)?;
    }
    if let Some(mut output) = output {
        output.write(pending)?;
        output.finish()?;
    }
    if arguments.has_figures() { report.print(arguments.json) } else { Ok(()) }
}

fn align_parts(
    arguments: &Arguments,
    threshold: f32,
    command: &Command,
    emit: &mut dyn FnMut(Aligned) -> Result<()>,
) -> Result<()> {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(arguments.threads.count().get());
    pool.build_global().context("cannot start the threads; use fewer with --threads")?;
    let Arguments { method, symmetrise: symmetrisation, dense: is_dense, liu: ref choices, .. } =
        *arguments;
    let mut settings =
        Settings { method, symmetrisation, is_dense, threshold, ..Settings::default() };
    let data = |value: &Option<String>| command.data(value.as_deref().unwrap_or(Data::AUTO));
    if method == Method::Liu {
        settings.thesaurus = resources::thesaurus(&data(&choices.thesaurus)?)?;
    }
    let mut repaired = choices.repaired.as_deref().map(|path| arguments.open(path)).transpose()?;
    let memory = arguments.memory - if method == Method::Liu { LIU_MEMORY } else { 0 };
    let mut parts = Parts::open(arguments.input(), arguments.encoding, memory)?;
    while let Some(part) = parts.next()? {
        let mut progress = |done| command.progress(&part.stage, done);
        if let Some(least) = arguments.candidates {
            let found = candidates(&part.bitext, least as f32, &mut progress);
            for (pair, &lengths) in part.lengths.iter().enumerate() {
                let (links, beliefs) = found.links(pair).iter().copied().unzip();
                emit(Aligned { links, beliefs, lengths: Some(lengths), ..Aligned::default() })?;
            }
            continue;
        }
        let mut study = None;
        let alignments = if method == Method::Liu {
            settings.dictionary = resources::dictionary(&data(&choices.dictionary)?, &part.bitext)?;
            study
                .insert(liu::Study::new(&part.bitext, &settings, &mut progress))
                .alignments(threshold)
        } else {
            align(&part.bitext, &settings, &mut progress)
        };
        progress(1.0);
        for (pair, &lengths) in part.lengths.iter().enumerate() {
            let decisions = study.iter().flat_map(|study| study.decisions(pair)).cloned().collect();
            emit(Aligned {
                links: alignments.links(pair).into(),
                beliefs: Vec::new(),
                lengths: Some(lengths),
                decisions,
            })?;
            if let Some((output, study)) = repaired.as_mut().zip(study.as_ref()) {
                output.write(study.repaired(pair) + "\n")?;
            }
        }
    }
    repaired.map_or(Ok(()), Output::finish)
}
