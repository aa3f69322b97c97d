//! The benchmarks. Each part prints one Markdown table; `docs/benchmarks.md` gives the method.

mod abi;
mod alignment;
mod extraction;
mod import;
mod isolation;
mod kenlm;
mod learning;
mod lexer;
mod memory;
mod mining;
mod quality;
mod resources;
mod scoring;
mod similarity;
mod speed;
mod swaps;
mod templates;
mod terms;
mod training;
mod trees;

use crate::checkout::{Checkout, output_of};
use anyhow::{Context, Result};
use clap::{Args, ValueEnum};
use std::cell::OnceCell;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Child, Command};
use std::time::{Duration, Instant};
use tempfile::TempDir;
use weiyi::support::text::read_to_string;
use weiyi::{Catalog, Environment, Pipeline, Translator};

/// For work that takes about a second.
const ROUNDS: usize = 9;

#[derive(Args)]
pub struct Arguments {
    /// The data folder, which holds news/wmt20.zh-en.tsv and the other test sets
    data: PathBuf,
    /// The parts to run [default: all]
    parts: Vec<Part>,
    /// Trained folders for `extraction`, and for `terms` and `learning`, which otherwise train their own
    #[arg(long, num_args = 2, value_names = ["INTO_ZH", "INTO_EN"])]
    models: Vec<PathBuf>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Part {
    Quality,
    Ablation,
    Sample,
    Models,
    Speed,
    Resources,
    Lexer,
    Segmenting,
    Alignment,
    Trees,
    Similarity,
    Abi,
    Scoring,
    Isolation,
    Swaps,
    Agreement,
    Training,
    Scaling,
    Kenlm,
    Templates,
    Mining,
    Extraction,
    Import,
    Search,
    Memory,
    Terms,
    Learning,
    Lessons,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let bench = Bench {
        data: arguments.data.clone(),
        checkout: Checkout::build()?,
        scratch: tempfile::tempdir()?,
        pack: OnceCell::new(),
    };
    for part in if arguments.parts.is_empty() { Part::value_variants() } else { &arguments.parts } {
        match part {
            Part::Quality => quality::run(&bench)?,
            Part::Ablation => quality::ablation(&bench)?,
            Part::Sample => quality::sample(&bench)?,
            Part::Models => quality::models(&bench)?,
            Part::Speed => speed::run(&bench)?,
            Part::Resources => resources::run(&bench)?,
            Part::Lexer => lexer::accuracy(&bench)?,
            Part::Segmenting => lexer::speed(&bench)?,
            Part::Alignment => alignment::run(&bench)?,
            Part::Trees => trees::run(&bench)?,
            Part::Similarity => similarity::run(&bench)?,
            Part::Abi => abi::run(&bench)?,
            Part::Scoring => scoring::speed(&bench)?,
            Part::Isolation => isolation::run(&bench)?,
            Part::Swaps => swaps::run(&bench)?,
            Part::Agreement => scoring::agreement(&bench)?,
            Part::Training => training::run(&bench)?,
            Part::Scaling => training::scaling(&bench)?,
            Part::Templates => templates::run(&bench)?,
            Part::Mining => mining::run(&bench)?,
            Part::Extraction => extraction::run(&bench, &arguments.models)?,
            Part::Kenlm => kenlm::run(&bench)?,
            Part::Import => import::run(&bench)?,
            Part::Search => memory::searching(&bench)?,
            Part::Learning => learning::quality(&bench, &arguments.models)?,
            Part::Lessons => learning::times(&bench)?,
            Part::Terms => terms::run(&bench, &arguments.models)?,
            Part::Memory => memory::quality(&bench)?,
        }
        println!();
    }
    Ok(())
}

struct Bench {
    data: PathBuf,
    checkout: Checkout,
    scratch: TempDir,
    /// The standard pack's folder, and the seconds that its install took.
    pack: OnceCell<(PathBuf, f64)>,
}

impl Bench {
    fn pairs(&self, set: &str) -> PathBuf {
        self.data.join(format!("news/{set}.tsv"))
    }

    /// One column of a file of pairs in `news/`, a line for each pair.
    fn column(&self, set: &str, column: usize) -> Result<String> {
        let pairs = read_to_string(&self.pairs(set))?;
        Ok(pairs
            .lines()
            .flat_map(|pair| [pair.split('\t').nth(column).unwrap_or_default(), "\n"])
            .collect())
    }

    /// The text that speed and memory are measured on.
    fn news(&self) -> Result<String> {
        self.column("wmt20.zh-en", 0)
    }

    fn write(&self, name: &str, text: &str) -> Result<PathBuf> {
        let path = self.scratch.path().join(name);
        fs::write(&path, text)?;
        Ok(path)
    }

    fn home(&self) -> &Path {
        self.scratch.path()
    }

    /// A command of `weiyi`, with nothing of the user's.
    fn weiyi(&self, name: &str) -> Command {
        let mut command = Command::new(self.checkout.program());
        command.arg(name).env("WEIYI_HOME", self.home()).env_remove("WEIYI_ENGINE_PATH");
        command
    }

    /// The same with the standard pack installed.
    fn weiyi_with_pack(&self, name: &str) -> Result<Command> {
        self.pack()?;
        let mut command = self.weiyi(name);
        command.env("WEIYI_HOME", self.home().join("with-pack"));
        Ok(command)
    }

    /// Installs the standard pack once, where no pipeline takes it unless it is named by path.
    fn pack(&self) -> Result<&(PathBuf, f64)> {
        if let Some(installed) = self.pack.get() {
            return Ok(installed);
        }
        let data = || {
            let mut command = self.weiyi("data");
            command.env("WEIYI_HOME", self.home().join("with-pack"));
            command
        };
        let started = Instant::now();
        // The clients' caches would hide the downloads.
        let mut install = data();
        install.env("PIP_NO_CACHE_DIR", "1").env("npm_config_cache", self.home().join("npm"));
        output_of(install.args(["install", "standard", "--quiet"]))?;
        let seconds = started.elapsed().as_secs_f64();
        let folder = json_of(data().arg("list"))?[0]["folder"].as_str().context("no pack")?.into();
        Ok(self.pack.get_or_init(|| (folder, seconds)))
    }

    /// A stock pipeline in this process.
    fn translator(&self, pipeline: &str) -> Result<Translator> {
        let mut environment = Environment::new(self.home());
        environment.stock = weiyi::stock()?;
        let pipeline = Pipeline::load(pipeline, &[], &environment)?;
        Ok(Translator::new(&pipeline, &Catalog::scan(&environment))?)
    }

    fn translate(&self) -> Command {
        let mut command = self.weiyi("translate");
        command.arg("--quiet");
        command
    }
}

/// What a command prints with `--json`.
fn json_of(command: &mut Command) -> Result<serde_json::Value> {
    Ok(serde_json::from_str(&output_of(command.arg("--json"))?)?)
}

/// The time that jieba-rs's own calls take over a file, with nothing read or written.
fn jieba_seconds(program: &Path, mode: &str, input: &Path) -> Result<f64> {
    Ok(output_of(Command::new(program).arg(mode).arg(input).arg("time"))?.trim().parse()?)
}

fn number(value: &serde_json::Value) -> Result<f64> {
    value.as_f64().context("the result lacks a figure")
}

/// A figure of memory in a process's `status` in Linux's `/proc`, in megabytes.
fn megabytes(process: u32, key: &str) -> Result<f64> {
    let status = fs::read_to_string(format!("/proc/{process}/status"))?;
    let figure = status.lines().find_map(|line| line.strip_prefix(key)?.split_whitespace().next());
    Ok(figure.with_context(|| format!("no {key} in /proc"))?.parse::<f64>()? * 1024.0 / 1e6)
}

/// Waits for a process to end, and returns the most megabytes that it held.
fn peak_megabytes(child: &mut Child) -> Result<f64> {
    let mut peak = 0.0;
    while child.try_wait()?.is_none() {
        peak = megabytes(child.id(), "VmHWM:").unwrap_or(peak);
        std::thread::sleep(Duration::from_millis(10));
    }
    Ok(peak)
}

fn header(columns: &[&str]) {
    println!("| {} |\n|{}", columns.join(" | "), "---|".repeat(columns.len()));
}

/// Times each piece of work in turn, for several rounds, and returns each one's best seconds.
/// Taking turns keeps their ratios fair on a machine whose speed drifts.
fn best_times<const N: usize>(
    rounds: usize,
    mut works: [&mut dyn FnMut() -> Result<()>; N],
) -> Result<[f64; N]> {
    let mut best = [f64::INFINITY; N];
    for _ in 0..rounds {
        for (work, best) in works.iter_mut().zip(&mut best) {
            let started = Instant::now();
            work()?;
            *best = best.min(started.elapsed().as_secs_f64());
        }
    }
    Ok(best)
}
