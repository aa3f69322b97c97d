//! Does what a new engine's author does, with an installed `weiyi` and no checkout.

use crate::checkout::output_of;
use anyhow::{Result, ensure};
use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};
use std::path::Path;
use std::process::Command;
use std::time::Instant;
use std::{env, fs};

/// The guide makes a transferrer.
const OTHER_KINDS: [&str; 3] = ["recognizer", "selector", "generator"];

/// Runs the guide's shell blocks as they stand, and then starts an engine of each other kind.
pub fn check(installed: &Path, guide: &str) -> Result<()> {
    let folder = installed.join("work");
    fs::create_dir(&folder)?;
    let path = env::var_os("PATH").unwrap_or_default();
    let path = env::join_paths([installed.join("bin")].into_iter().chain(env::split_paths(&path)))?;
    let run = |script: &str| {
        let mut shell = Command::new("bash");
        shell.args(["-euc", script]).current_dir(&folder).env("PATH", &path);
        output_of(shell.env("WEIYI_HOME", installed.join("home")).env_remove("CARGO_TARGET_DIR"))
    };

    let blocks = guide.split("```sh\n").skip(1).filter_map(|rest| rest.split("```").next());
    let started = Instant::now();
    let output = run(&String::from_iter(blocks))?;
    ensure!(
        output.contains("pipeline.toml against zh-en: significantly better"),
        "the guide gave:\n{output}"
    );
    println!("the guide's commands took {:.0} s", started.elapsed().as_secs_f64());

    let mut last = "my-terms";
    for kind in OTHER_KINDS {
        // The last one's build saves compiling the same dependencies again.
        let output = run(&format!(
            "weiyi engine new {kind} --kind {kind}; mv {last}/target {kind}; cd {kind}
             cargo build --quiet; cargo test --quiet
             weiyi engine check target/debug/{DLL_PREFIX}{kind}{DLL_SUFFIX}; weiyi pipeline test pipeline.toml"
        ))?;
        ensure!(output.contains("test result: ok. 1 passed"), "the new {kind} gave:\n{output}");
        println!("a new {kind} builds, and passes its test, the checks and its pipeline's test");
        last = kind;
    }
    Ok(())
}
