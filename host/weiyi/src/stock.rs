//! Finds the stock plugins, however Weiyi was installed.

use std::path::{Path, PathBuf};
use std::{env, fs, io};
use weiyi_runtime::support::AtomicFile;
use weiyi_runtime::{Environment, Error, Result, Stock};

/// The hash of the embedded libraries, and their contents in the order of `LIBRARY_FILES`.
type Bundle = (&'static str, &'static [&'static [u8]]);

include!(concat!(env!("OUT_DIR"), "/stock.rs"));

/// The stock pipelines and plugins. Embedded plugins are unpacked into the cache on first use.
pub fn stock(environment: &Environment) -> Result<Stock> {
    let folder = match BUNDLE {
        Some((hash, contents)) => {
            let folder = environment.cache_folder().join(format!("stock-{hash}"));
            unpack(&folder, contents).map_err(|error| {
                let folder = folder.display();
                Error::Request(format!("cannot unpack the stock engines into {folder}: {error}; set WEIYI_HOME to a writable folder"))
            })?;
            folder
        }
        None => beside_the_program()?,
    };
    Ok(Stock {
        libraries: LIBRARY_FILES.iter().map(|file| folder.join(file)).collect(),
        pipelines: PIPELINES,
    })
}

fn unpack(folder: &Path, contents: &[&[u8]]) -> io::Result<()> {
    for (file, bytes) in LIBRARY_FILES.iter().zip(contents) {
        let path = folder.join(file);
        if !path.metadata().is_ok_and(|found| found.len() == bytes.len() as u64) {
            fs::create_dir_all(folder)?;
            AtomicFile::write(&path, bytes)?;
        }
    }
    Ok(())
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
