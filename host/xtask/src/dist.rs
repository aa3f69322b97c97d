//! The release tarball: `bin/weiyi`, with the stock plugins in `lib/weiyi`.

use crate::checkout::{Checkout, output_of};
use anyhow::{Context, Result};
use std::env::consts::{ARCH, OS};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

/// Returns its path in the folder `dist`.
pub fn build(checkout: &Checkout, dist: &Path) -> Result<PathBuf> {
    let name = format!("weiyi-{}-{ARCH}-{OS}", env!("CARGO_PKG_VERSION"));
    fs::create_dir_all(dist)?;
    let staging = tempfile::tempdir_in(dist)?;
    let top = staging.path().join(&name);

    copy_into(&checkout.program(), &top.join("bin"))?;
    for library in weiyi::stock()?.libraries {
        // An embedded one is in the binary already.
        if let weiyi::StockLibrary::File(path) = library {
            copy_into(&path, &top.join("lib/weiyi"))?;
        }
    }
    for file in ["README.md", "NOTICE.md", "LICENSE-MIT", "LICENSE-APACHE"] {
        copy_into(&checkout.root.join(file), &top)?;
    }
    for folder in ["docs", "pipelines", "examples"] {
        copy_into(&checkout.root.join(folder), &top)?;
    }

    let file = format!("{name}.tar.gz");
    output_of(Command::new("tar").args(["-czf", &file, &name]).current_dir(staging.path()))?;
    fs::rename(staging.path().join(&file), dist.join(&file))?;
    Ok(dist.join(file))
}

/// Copies a file, or a folder with all that it holds.
fn copy_into(path: &Path, folder: &Path) -> Result<()> {
    let copy = folder.join(path.file_name().unwrap_or_default());
    if path.is_dir() {
        return path.read_dir()?.try_for_each(|entry| copy_into(&entry?.path(), &copy));
    }
    fs::create_dir_all(folder)?;
    fs::copy(path, copy).map(drop).with_context(|| format!("cannot copy {}", path.display()))
}
