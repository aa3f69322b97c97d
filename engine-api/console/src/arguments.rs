//! A subcommand's arguments.

use clap::{Args, Parser};
use std::num::NonZeroUsize;
use weiyi_support::extension::{Exit, Invocation};

const MAX_THREADS: i64 = 1024;

/// Reads a plugin's arguments. After printing help or a complaint, it gives the code to exit with.
pub fn parse<T: Parser>(invocation: &Invocation) -> Result<T, Exit> {
    let program = format!("weiyi {}", invocation.name);
    let words = [program.into()].into_iter().chain(invocation.arguments.iter().cloned());
    T::try_parse_from(words).map_err(|error| {
        // With the stream closed there is nobody left to tell.
        let _ = error.print();
        Exit(error.exit_code() as u8)
    })
}

/// The flag `--threads`.
#[derive(Args)]
#[command(about = None, long_about = None)]
pub struct Threads {
    /// How many threads work [default: one for each core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=MAX_THREADS))]
    threads: Option<u16>,
}

impl Threads {
    /// How many were asked for, or else how many cores there are.
    pub fn count(&self) -> NonZeroUsize {
        let asked = self.threads.and_then(|count| NonZeroUsize::new(count.into()));
        asked.or_else(|| std::thread::available_parallelism().ok()).unwrap_or(NonZeroUsize::MIN)
    }
}

/// Reads a flag's value that must lie strictly between 0 and 1.
pub fn fraction(text: &str) -> Result<f64, &'static str> {
    text.parse()
        .ok()
        .filter(|value| *value > 0.0 && *value < 1.0)
        .ok_or("give a number between 0 and 1, such as 0.05")
}
