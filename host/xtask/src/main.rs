//! `cargo xtask`: the benchmarks, the release tarball, and the check of both installs.

mod bench;
mod checkout;
mod dist;
mod installs;
mod newcomer;

use anyhow::Result;
use checkout::Checkout;
use clap::Parser;

/// Weiyi's maintenance commands.
#[derive(Parser)]
#[command(name = "cargo xtask")]
enum Task {
    /// Measure quality, speed and memory, and print the tables of docs/benchmarks.md
    Bench(bench::Arguments),
    /// Build target/dist/weiyi-VERSION-PLATFORM.tar.gz, and print its path
    Dist,
    /// Check that the tarball and `cargo install --git` of the last commit both translate,
    /// and that the guide and `weiyi engine new` work from an install
    CheckInstalls,
}

fn main() -> Result<()> {
    match Task::parse() {
        Task::Bench(arguments) => bench::run(&arguments),
        Task::Dist => {
            let checkout = Checkout::build()?;
            dist::build(&checkout, &checkout.target.join("dist"))
                .map(|path| println!("{}", path.display()))
        }
        Task::CheckInstalls => installs::check(&Checkout::build_likewise()?),
    }
}
