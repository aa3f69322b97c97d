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
