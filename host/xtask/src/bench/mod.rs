//! The benchmarks. Each part prints one Markdown table; `docs/benchmarks.md` gives the method.

mod abi;
mod quality;
mod resources;
mod speed;

use crate::checkout::Checkout;
use anyhow::Result;
use clap::{Args, ValueEnum};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;
use tempfile::TempDir;
use weiyi::support::text::read_to_string;

const ROUNDS: usize = 9;

#[derive(Args)]
pub struct Arguments {
    /// The data folder, which holds news/wmt20.zh-en.tsv and the other test sets
    data: PathBuf,
    /// The parts to run [default: all]
    parts: Vec<Part>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Part {
    Quality,
    Speed,
    Resources,
    Abi,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let bench = Bench {
        data: arguments.data.clone(),
        checkout: Checkout::build()?,
        scratch: tempfile::tempdir()?,
    };
    for part in if arguments.parts.is_empty() { Part::value_variants() } else { &arguments.parts } {
        match part {
            Part::Quality => quality::run(&bench)?,
            Part::Speed => speed::run(&bench)?,
            Part::Resources => resources::run(&bench)?,
            Part::Abi => abi::run(&bench)?,
        }
        println!();
    }
    Ok(())
}

struct Bench {
    data: PathBuf,
    checkout: Checkout,
    scratch: TempDir,
}

impl Bench {
    /// One column of a file of pairs in `news/`, a line for each pair.
    fn column(&self, set: &str, column: usize) -> Result<String> {
        let pairs = read_to_string(&self.data.join(format!("news/{set}.tsv")))?;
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

    /// `weiyi translate` with nothing of the user's.
    fn translate(&self) -> Command {
        let mut command = Command::new(self.checkout.program());
        command
            .args(["translate", "--quiet"])
            .env("WEIYI_HOME", self.home())
            .env_remove("WEIYI_ENGINE_PATH");
        command
    }
}

fn header(columns: &[&str]) {
    println!("| {} |\n|{}", columns.join(" | "), "---|".repeat(columns.len()));
}

/// Times each piece of work in turn, for several rounds, and returns each one's best seconds.
/// Taking turns keeps their ratios fair on a machine whose speed drifts.
fn best_times<const N: usize>(mut works: [&mut dyn FnMut() -> Result<()>; N]) -> Result<[f64; N]> {
    let mut best = [f64::INFINITY; N];
    for _ in 0..ROUNDS {
        for (work, best) in works.iter_mut().zip(&mut best) {
            let started = Instant::now();
            work()?;
            *best = best.min(started.elapsed().as_secs_f64());
        }
    }
    Ok(best)
}
