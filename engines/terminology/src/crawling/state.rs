//! All that a crawl has done, and the file from which it resumes.

use super::address::Address;
use super::frontier::Frontier;
use crate::mining::brackets::Document;
use serde::{Deserialize, Serialize};
use std::io::{ErrorKind, Write};
use std::path::Path;
use weiyi_engine::Result;
use weiyi_engine::anyhow::{anyhow, bail};
use weiyi_engine::support::AtomicFile;

/// The first line of the file. JSON follows.
const HEADER: &str = "weiyi crawl state 1\n";

#[derive(Default, Serialize, Deserialize)]
pub struct State {
    /// How many pages were asked for, and how many of them were read.
    pub asked: usize,
    pub read: usize,
    pub frontier: Frontier,
    /// Their servers failed, so the next run tries again.
    pub postponed: Vec<Address>,
    pub documents: Vec<Document>,
}

impl State {
    /// A new state if there is no file.
    pub fn load(path: &Path) -> Result<State> {
        const CURE: &str = "name another file, or delete this one to start again";
        let name = path.display();
        if path.exists() && !path.is_file() {
            bail!("{name}: this is no regular file; name a file for the crawl's state");
        }
        let bytes = match std::fs::read(path) {
            Err(error) if error.kind() == ErrorKind::NotFound => Vec::new(),
            read => read.map_err(|error| anyhow!("{name}: cannot read it: {error}; {CURE}"))?,
        };
        match bytes.strip_prefix(HEADER.as_bytes()) {
            Some(json) => serde_json::from_slice(json)
                .map_err(|_| anyhow!("{name}:2: the crawl's state is damaged; {CURE}")),
            None if bytes.is_empty() => Ok(State::default()),
            None => bail!("{name}:1: this is no crawl's state that this version reads; {CURE}"),
        }
    }

    pub fn save(&self, path: &Path) -> Result<()> {
        let write = || {
            let mut file = AtomicFile::create(path)?;
            file.write_all(HEADER.as_bytes())?;
            file.write_all(&serde_json::to_vec(self)?)?;
            file.commit()
        };
        write().map_err(|error| {
            let (name, cause) = (path.display(), error.kind());
            anyhow!(
                "{name}: cannot write the crawl's state: {cause}; choose a writable place with room"
            )
        })
    }
}
