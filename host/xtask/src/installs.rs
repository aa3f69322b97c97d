//! Checks that an installed `weiyi` needs nothing of the checkout that it was built in.

use crate::checkout::{Checkout, cargo, output_of};
use crate::{dist, newcomer};
use anyhow::{Context, Result, ensure};
use serde_json::Value;
use std::fs;
use std::path::Path;
use std::process::Command;

pub fn check(checkout: &Checkout) -> Result<()> {
    let scratch = tempfile::tempdir()?;
    let scratch = scratch.path().canonicalize()?;

    let unpacked = scratch.join("tarball");
    fs::create_dir(&unpacked)?;
    let mut tar = Command::new("tar");
    output_of(
        tar.arg("-xzf")
            .arg(dist::build(checkout, &scratch)?)
            .arg("--strip-components=1")
            .current_dir(&unpacked),
    )?;
    translates(&unpacked)?;

    let (clone, installed) = (scratch.join("clone"), scratch.join("cargo-install"));
    output_of(Command::new("git").args(["clone", "--quiet"]).args([&checkout.root, &clone]))?;
    let mut install = cargo();
    install.args([
        "install",
        "--locked",
        "--git",
        &format!("file://{}", clone.display()),
        "weiyi",
        "--root",
    ]);
    // This process inherited the variable from the checkout's configuration; a user has none.
    output_of(install.arg(&installed).current_dir(&scratch).env_remove("WEIYI_CHECKOUT"))?;
    fs::remove_dir_all(clone)?;
    translates(&installed)?;
    newcomer::check(&installed, &fs::read_to_string(checkout.root.join("docs/guide.md"))?)
}

/// Runs `bin/weiyi` under `root`, whose engines must be shared libraries under `root` too.
fn translates(root: &Path) -> Result<()> {
    let weiyi = |arguments: &[&str]| {
        let mut command = Command::new(root.join("bin/weiyi"));
        command.env_clear().env("WEIYI_HOME", root.join("home")).current_dir(root);
        output_of(command.args(arguments))
    };
    fs::write(root.join("in.txt"), "我们喜欢音乐。")?;
    let output = weiyi(&["translate", "in.txt"])?;
    ensure!(output == "We like music.\n", "{} gave {output:?}", root.display());

    let engines: Vec<Value> = serde_json::from_str(&weiyi(&["engine", "list", "--json"])?)?;
    for engine in &engines {
        let library = Path::new(engine["library"].as_str().context("an engine has no library")?);
        ensure!(
            library.starts_with(root) && library.is_file(),
            "{} is not installed",
            library.display()
        );
    }
    println!("{}: translates, with {} engines", root.display(), engines.len());
    Ok(())
}
