//! Finds the stock plugins, however Weiyi was installed.

use std::path::PathBuf;
use std::{env, fs};
use weiyi_runtime::{Error, Result, Stock, StockLibrary};

include!(concat!(env!("OUT_DIR"), "/stock.rs"));

/// The stock pipelines and plugins.
pub fn stock() -> Result<Stock> {
    let mut libraries = EMBEDDED.to_vec();
    if libraries.is_empty() {
        let folder = beside_the_program()?;
        libraries.extend(LIBRARY_FILES.iter().map(|file| StockLibrary::File(folder.join(file))));
    }
    Ok(Stock { libraries, pipelines: PIPELINES, packs: PACKS })
}

fn beside_the_program() -> Result<PathBuf> {
    let program = env::current_exe().and_then(fs::canonicalize);
    let program = program
        .map_err(|error| Error::Request(format!("cannot find this program's own file: {error}")))?;
    let mut parents = program.ancestors().skip(1);
    let (here, above) = (parents.next().unwrap_or(&program), parents.next().unwrap_or(&program));
    // A tarball's folder, then cargo's, as seen from a binary and from a test or example. Cargo
    // keeps `deps` fresh whichever command built the plugins.
    let folders = [above.join("lib/weiyi"), here.join("deps"), above.join("deps")];
    let found =
        folders.iter().find(|folder| LIBRARY_FILES.iter().any(|file| folder.join(file).exists()));
    found.cloned().ok_or_else(|| {
        let [installed, built, _] = folders.each_ref().map(|folder| folder.display());
        Error::Request(format!(
            "the stock engines are in neither {installed} nor {built}; in a checkout run `cargo build` with no \
             `--package` or `--bin`, and with `cargo install --path` add `--features bundle`"
        ))
    })
}
