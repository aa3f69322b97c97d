//! Where a command's text comes from.

use crate::STANDARD;
use anyhow::{Result, bail};
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use weiyi_support::text::{Encoding, TextError, encoding_for};

/// A file, or standard input.
pub struct Input {
    /// What messages call it.
    pub name: String,
    /// Its bytes.
    pub source: Box<dyn Read + Send>,
    /// How many there are, if it is a regular file.
    pub length: Option<u64>,
}

impl Input {
    /// Opens what was named to `weiyi COMMAND`.
    pub fn open(path: &Path, command: &str) -> Result<Self> {
        if path == STANDARD {
            return Ok(Input { name: "stdin".into(), source: Box::new(io::stdin()), length: None });
        }
        let name = path.display().to_string();
        if path.is_dir() {
            bail!("{name}: this is a folder; name a text file");
        }
        if !path.exists() && !name.is_ascii() && path.extension().is_none() {
            bail!(
                "{name}: there is no such file; to {command} these words, pipe them in: echo '{name}' | weiyi {command}"
            );
        }
        let file = File::open(path).map_err(|cause| TextError::Io { name: name.clone(), cause })?;
        let length = file.metadata().ok().filter(|found| found.is_file()).map(|found| found.len());
        Ok(Input { name, source: Box::new(file), length })
    }
}

/// Reads the value of `--encoding`.
pub fn encoding(label: &str) -> Result<&'static Encoding, &'static str> {
    encoding_for(label).ok_or("try utf-8, gb18030, big5, utf-16le or utf-16be")
}
