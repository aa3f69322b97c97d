//! `cargo xtask`: the benchmarks and the release tarball.

mod bench;
mod checkout;
mod dist;

use anyhow::Result;
use clap::Parser;

/// Weiyi's maintenance commands.
#[derive(Parser)]
#[command(name = "cargo xtask")]
enum Task {
    /// Measure quality, speed and memory, and print the tables of docs/benchmarks.md
    Bench(bench::Arguments),
    /// Build target/dist/weiyi-VERSION-PLATFORM.tar.gz, and print its path
    Dist,
}

fn main() -> Result<()> {
    match Task::parse() {
        Task::Bench(arguments) => bench::run(&arguments),
        Task::Dist => dist::run(),
    }
}
