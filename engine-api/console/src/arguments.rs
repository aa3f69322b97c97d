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

/// Reads an amount of memory, such as `500M` or `1.5G`, as bytes. Units are powers of 1,024.
pub fn size(text: &str) -> Result<usize, &'static str> {
    const CURE: &str = "give a size of at least 1M with its unit, such as 500M or 2G";
    let text = text.trim().to_ascii_uppercase();
    let (number, unit) = text.split_at(text.find(char::is_alphabetic).ok_or(CURE)?);
    let shift = match unit {
        "K" | "KB" | "KIB" => 10,
        "M" | "MB" | "MIB" => 20,
        "G" | "GB" | "GIB" => 30,
        "T" | "TB" | "TIB" => 40,
        _ => return Err(CURE),
    };
    let bytes = number.trim().parse::<f64>().map_err(|_| CURE)? * (1_u64 << shift) as f64;
    Some(bytes as usize).filter(|&bytes| bytes >= 1 << 20).ok_or(CURE)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_size_needs_a_unit_and_a_megabyte() {
        assert_eq!(size("500M"), Ok(500 << 20));
        assert_eq!(size("1.5 gb"), Ok(3 << 29));
        assert_eq!(size("2048KiB"), Ok(2 << 20));
        for wrong in ["", "500", "G", "-1G", "0M", "12K", "1e3M", "2兆", "50%"] {
            assert!(size(wrong).is_err(), "{wrong}");
        }
    }
}
