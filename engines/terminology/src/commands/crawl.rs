//! `weiyi terms crawl`.

use weiyi_engine::anyhow::bail;
use weiyi_engine::{Command, Result};

#[derive(clap::Args)]
pub struct Arguments {}

pub fn run(_: &Arguments, _: &Command) -> Result<()> {
    bail!("`terms crawl` is not built yet")
}
