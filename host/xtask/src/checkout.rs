//! The checkout and its release build.

use anyhow::{Context, Result, ensure};
use serde_json::Value;
use std::env::consts::EXE_SUFFIX;
use std::path::PathBuf;
use std::process::{Command, Stdio};

pub struct Checkout {
    pub root: PathBuf,
    pub target: PathBuf,
}

impl Checkout {
    /// Builds the binary and the stock plugins.
    pub fn build() -> Result<Self> {
        output_of(cargo().args(["build", "--release"]))?;
        let metadata: Value =
            serde_json::from_str(&output_of(cargo().args(["metadata", "--format-version=1"]))?)?;
        let path =
            |key: &str| metadata[key].as_str().map(PathBuf::from).context("cargo gave no paths");
        Ok(Checkout { root: path("workspace_root")?, target: path("target_directory")? })
    }

    pub fn program(&self) -> PathBuf {
        self.target.join(format!("release/weiyi{EXE_SUFFIX}"))
    }

    /// Builds the program that runs jieba-rs.
    pub fn jieba(&self) -> Result<PathBuf> {
        let (manifest, target) =
            (self.root.join("host/xtask/jieba/Cargo.toml"), self.target.join("jieba"));
        let mut build = cargo();
        build.args(["build", "--release", "--quiet", "--locked", "--manifest-path"]).arg(manifest);
        output_of(build.arg("--target-dir").arg(&target))?;
        Ok(target.join(format!("release/jieba-peer{EXE_SUFFIX}")))
    }
}

pub fn cargo() -> Command {
    Command::new(std::env::var_os("CARGO").unwrap_or("cargo".into()))
}

/// Runs a command that must succeed, and returns what it printed.
pub fn output_of(command: &mut Command) -> Result<String> {
    let output = command
        .stderr(Stdio::inherit())
        .output()
        .with_context(|| format!("cannot run {command:?}"))?;
    ensure!(output.status.success(), "{command:?} failed");
    Ok(String::from_utf8(output.stdout)?)
}
