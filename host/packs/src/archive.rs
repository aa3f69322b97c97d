//! An archive whose hash has been checked. Nothing else can be unpacked.

use crate::Source;
use anyhow::{Context, Result, bail, ensure};
use flate2::read::MultiGzDecoder;
use sha2::{Digest, Sha256};
use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::{self, Cursor, Read};
use std::path::Path;

const MAX_FILE_BYTES: u64 = 4 << 30;

/// Its bytes stay in memory, so what is unpacked is what was checked.
pub(crate) struct Archive<'a> {
    source: &'a Source,
    bytes: Vec<u8>,
}

impl<'a> Archive<'a> {
    pub fn read(source: &'a Source, path: &Path) -> Result<Self> {
        let name = path.display();
        let found = path.metadata().with_context(|| format!("{name}: cannot read it"))?;
        ensure!(
            found.is_file() && found.len() == source.bytes,
            "{name}: it has {} bytes, and {source} has {}",
            found.len(),
            source.bytes
        );
        let bytes = fs::read(path).with_context(|| format!("{name}: cannot read it"))?;
        let hash: String =
            Sha256::digest(&bytes).iter().map(|byte| format!("{byte:02x}")).collect();
        ensure!(
            hash.eq_ignore_ascii_case(&source.sha256),
            "{name}: its SHA-256 is {hash}, and that of {source} is {}",
            source.sha256
        );
        Ok(Archive { source, bytes })
    }

    /// Writes the files that the source names. No path in the archive decides where one goes.
    pub fn unpack(&self, folder: &Path) -> Result<()> {
        let mut missing: BTreeMap<_, _> = self.source.files.iter().collect();
        let mut take = |path: &str, contents: &mut dyn Read| -> Result<bool> {
            if let Some((name, _)) = {
                missing
                    .extract_if(.., |_, wanted| {
                        wanted.trim_start_matches("./") == path.trim_start_matches("./")
                    })
                    .next()
            } {
                write(contents, &folder.join(name))?;
            }
            Ok(missing.is_empty())
        };
        if self.bytes.starts_with(b"PK") {
            let mut zip = zip::ZipArchive::new(Cursor::new(&self.bytes))?;
            for path in self.source.files.values() {
                if let Ok(mut file) = zip.by_name(path) {
                    take(path, &mut file)?;
                }
            }
        } else {
            for entry in tar::Archive::new(MultiGzDecoder::new(&self.bytes[..])).entries()? {
                let mut entry = entry?;
                let path = String::from_utf8_lossy(&entry.path_bytes()).into_owned();
                if entry.header().entry_type().is_file() && take(&path, &mut entry)? {
                    break;
                }
            }
        }
        if let Some(path) = missing.values().next() {
            bail!("it holds no `{path}`");
        }
        Ok(())
    }
}

fn write(contents: &mut dyn Read, path: &Path) -> Result<()> {
    let mut file = File::create_new(path)?;
    let length = io::copy(&mut contents.take(MAX_FILE_BYTES + 1), &mut file)?;
    ensure!(
        length <= MAX_FILE_BYTES,
        "one of its files is over the limit of {} GiB",
        MAX_FILE_BYTES >> 30
    );
    Ok(file.sync_all()?)
}
