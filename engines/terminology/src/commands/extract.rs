//! `weiyi terms extract`.

use weiyi_engine::anyhow::bail;
use weiyi_engine::{Command, Result};

#[derive(clap::Args)]
pub struct Arguments {}

pub fn run(_: &Arguments, _: &Command) -> Result<()> {
    bail!("`terms extract` is not built yet")
}
