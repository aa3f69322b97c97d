//! Where a file's lines are, by the hashes of their sources. Making it checks every line, so that of
//! a large file is cached.

use crate::fragments::hashes;
use crate::notation::{self, Line};
use rustc_hash::FxHashSet;
use std::fs;
use std::path::Path;
use weiyi_engine::support::AtomicFile;
use weiyi_engine::support::model::Format;
use weiyi_engine::{Result, log};
use xxhash_rust::xxh3::xxh3_64;

/// The version must rise if [`hashes`] changes.
const FORMAT: Format = Format { kind: "templates", version: 1 };
/// A smaller file is checked in a few milliseconds.
const CACHED_FROM: usize = 1 << 20;

/// A line is named by its first byte.
#[derive(Debug, Default, PartialEq)]
pub struct Index {
    pub settings: Vec<u64>,
    /// Each template's source hash and line, in that order.
    pub templates: Vec<[u64; 2]>,
    /// The hashes of the sources' proper starts.
    pub starts: Vec<u64>,
}

impl Index {
    /// `cache` is a folder, which keeps one index for each path.
    pub fn open(path: &Path, text: &str, cache: Option<&Path>) -> Result<Self> {
        let Some(folder) = cache.filter(|_| text.len() >= CACHED_FROM) else {
            return Index::new(path, text);
        };
        let name = xxh3_64(std::path::absolute(path)?.as_os_str().as_encoded_bytes());
        let (place, digest) = (folder.join(format!("{name:016x}")), xxh3_64(text.as_bytes()));
        if let Some(index) = fs::read(&place).ok().and_then(|bytes| Index::decode(&bytes, digest)) {
            return Ok(index);
        }
        let index = Index::new(path, text)?;
        let write = |()| AtomicFile::write(&place, &index.encode(digest));
        if let Err(error) = fs::create_dir_all(folder).and_then(write) {
            log::info!("{}: cannot cache the index of templates: {error}", place.display());
        }
        Ok(index)
    }

    fn new(path: &Path, text: &str) -> Result<Self> {
        let (mut index, mut starts) = (Index::default(), FxHashSet::default());
        notation::each_line(path, text, |found, template, line| {
            let place = (line.as_ptr().addr() - text.as_ptr().addr()) as u64;
            if found == Line::Template {
                let whole = hashes(&template.source).reduce(|start, hash| {
                    starts.insert(start);
                    hash
                });
                index.templates.extend(whole.map(|hash| [hash, place]));
            } else if found != Line::Nothing {
                index.settings.push(place);
            }
        })?;
        index.templates.sort_unstable();
        index.starts.extend(starts);
        Ok(index)
    }

    /// A checksum, the text's digest, the first two lists' lengths, and the three lists.
    fn encode(&self, digest: u64) -> Vec<u8> {
        let head = [digest, self.settings.len() as u64, 2 * self.templates.len() as u64];
        let all = head.iter().chain(&self.settings).chain(self.templates.as_flattened());
        let body: Vec<_> = all.chain(&self.starts).flat_map(|own| own.to_le_bytes()).collect();
        [&FORMAT.header(), &xxh3_64(&body).to_le_bytes()[..], &body].concat()
    }

    /// `None` if it is damaged, or of another text.
    fn decode(file: &[u8], digest: u64) -> Option<Self> {
        let (checksum, body) = FORMAT.body(file).ok()?.split_first_chunk()?;
        let numbers: Vec<_> =
            body.as_chunks().0.iter().map(|own| u64::from_le_bytes(*own)).collect();
        let (&[own, settings, templates], rest) = numbers.split_first_chunk()?;
        let (settings, rest) = rest.split_at_checked(settings as usize)?;
        let (templates, starts) = rest.split_at_checked(templates as usize)?;
        (own == digest && *checksum == xxh3_64(body).to_le_bytes()).then(|| Index {
            settings: settings.into(),
            templates: templates.as_chunks().0.into(),
            starts: starts.into(),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_cached_index_is_used_only_while_it_and_its_text_are_unchanged() {
        let cache = tempfile::tempdir().unwrap();
        let open = |text: &str| Index::open("my".as_ref(), text, Some(cache.path())).unwrap();
        let text =
            format!("#{}\nto en\nnp(a:1 n(书)) ⇔ np(a:1 n(book))\n", " ".repeat(CACHED_FROM));
        let fresh = open(&text);
        let file = cache.path().read_dir().unwrap().next().unwrap().unwrap().path();
        let mut bytes = fs::read(&file).unwrap();
        assert_eq!(Index::decode(&bytes, xxh3_64(text.as_bytes())).as_ref(), Some(&fresh));

        *bytes.last_mut().unwrap() ^= 1;
        fs::write(&file, bytes).unwrap();
        assert_eq!(open(&text), fresh);
        assert_ne!(open(&text.replace('书', "车")).templates, fresh.templates);
    }
}
