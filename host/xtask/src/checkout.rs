//! The checkout and its build.

use anyhow::{Context, Result, ensure};
use serde_json::Value;
use std::env::consts::EXE_SUFFIX;
use std::path::PathBuf;
use std::process::{Command, Stdio};

pub struct Checkout {
    pub root: PathBuf,
    pub target: PathBuf,
    profile: &'static str,
}

impl Checkout {
    /// Builds the binary and the stock plugins.
    pub fn build() -> Result<Self> {
        Self::build_with(&["--release"], "release")
    }

    /// The same as this program was built, so that after the tests only linking is left to do.
    pub fn build_likewise() -> Result<Self> {
        match cfg!(debug_assertions) {
            true => Self::build_with(&["--workspace", "--all-targets"], "debug"),
            false => Self::build(),
        }
    }

    fn build_with(flags: &[&str], profile: &'static str) -> Result<Self> {
        output_of(cargo().arg("build").args(flags))?;
        let metadata: Value =
            serde_json::from_str(&output_of(cargo().args(["metadata", "--format-version=1"]))?)?;
        let path =
            |key: &str| metadata[key].as_str().map(PathBuf::from).context("cargo gave no paths");
        Ok(Checkout { root: path("workspace_root")?, target: path("target_directory")?, profile })
    }

    pub fn program(&self) -> PathBuf {
        self.target.join(self.profile).join(format!("weiyi{EXE_SUFFIX}"))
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
