//! `weiyi terms crawl`.

use super::miner::{Flags, Miner, counted};
use crate::crawling::address::Address;
use crate::crawling::{Settings, crawl};
use std::path::{PathBuf, absolute};
use std::time::Duration;
use weiyi_engine::anyhow::ensure;
use weiyi_engine::{Command, Result};

const EXAMPLES: &str = "\
It stays on the hosts and ports that you give, and obeys robots.txt. The output is that of `terms mine`.

Example:
  weiyi terms crawl https://example.com/zh/ --pages 500 --state crawl.state -o terms.tsv";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// The pages to start from
    #[arg(required = true, value_name = "URL", value_parser = Address::parse)]
    starts: Vec<Address>,

    /// How many pages to ask for, with those of earlier runs on the same state
    #[arg(long, value_name = "N", default_value_t = 100, value_parser = clap::value_parser!(u32).range(1..=200_000))]
    pages: u32,

    /// The most requests a second to each host; a slower Crawl-delay wins
    #[arg(long, value_name = "N", default_value_t = 1.0, value_parser = rate)]
    rate: f64,

    /// Skip pages that are larger when unpacked
    #[arg(long, value_name = "SIZE", default_value = "2M", value_parser = page_size)]
    page_size: usize,

    /// How long one request may take
    #[arg(long, value_name = "SECONDS", default_value_t = 30, value_parser = clap::value_parser!(u64).range(1..=600))]
    timeout: u64,

    /// Keep the crawl's progress in this file, and resume from it
    #[arg(long, value_name = "FILE")]
    state: Option<PathBuf>,

    #[command(flatten)]
    flags: Flags,
}

fn rate(text: &str) -> Result<f64, &'static str> {
    let rate = text.parse().ok().filter(|rate| (0.001..=100.0).contains(rate));
    rate.ok_or("give a number from 0.001 to 100, such as 0.5")
}

fn page_size(text: &str) -> Result<usize, &'static str> {
    weiyi_console::size(text)
        .ok()
        .filter(|&bytes| bytes <= 64 << 20)
        .ok_or("give a size from 1M to 64M")
}

pub fn run(arguments: &Arguments, command: &Command) -> Result<()> {
    let settings = Settings {
        starts: &arguments.starts,
        pages: arguments.pages as usize,
        page_bytes: arguments.page_size,
        delay: Duration::from_secs_f64(1.0 / arguments.rate),
        timeout: Duration::from_secs(arguments.timeout),
        state_file: arguments.state.as_deref(),
    };
    if let Some(state) = settings.state_file {
        let is_output = absolute(state).ok() == absolute(&arguments.flags.output).ok();
        ensure!(
            !is_output,
            "{}: the output would replace the state; choose another name",
            state.display()
        );
    }
    let miner = Miner::new(&arguments.flags, settings.state_file.into_iter())?;
    let state = crawl(&settings, &|done| command.progress("Crawling", done))?;
    ensure!(state.read > 0, "no page could be read; check the addresses");
    let (written, pages) = (miner.finish(&state.documents, command)?, counted(state.read, "page"));
    let left = counted(state.frontier.waiting() + state.postponed.len(), "link");
    command.summarise(format!("Found {written} in {pages}, with {left} still to follow."));
    Ok(())
}
