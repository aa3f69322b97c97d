//! Searches the table that the build script compiled. Words must be folded, but for readings.

use crate::kind::Kind;
use std::sync::LazyLock;
use weiyi_lexicon::{Entry, Lexicon};

/// Opened once, by the first name, so that starting the engines costs nothing.
static TABLE: LazyLock<Option<Lexicon>> =
    LazyLock::new(|| Lexicon::new(include_bytes!(concat!(env!("OUT_DIR"), "/names.bin"))).ok());

/// In characters, of any word that is looked for at the end of a name.
const LONGEST_ENDING: usize = 7;

impl Kind {
    pub fn entry(self, word: &str) -> Option<Entry<'static>> {
        TABLE.as_ref()?.get(&self.key(word))
    }

    pub fn get(self, word: &str) -> Option<&'static str> {
        Some(self.entry(word)?.text)
    }

    pub fn has(self, word: &str) -> bool {
        self.entry(word).is_some()
    }
}

/// A word of the table that ends a name.
#[derive(Clone, Copy)]
pub struct Ending<'a> {
    /// What stands before it.
    pub stem: &'a str,
    pub word: &'a str,
    pub kind: Kind,
    pub english: &'static str,
}

/// The words of these kinds that `name` ends with, the longest first.
pub fn endings<'a>(name: &'a str, kinds: &'a [Kind]) -> impl Iterator<Item = Ending<'a>> {
    let skipped = name.chars().count().saturating_sub(LONGEST_ENDING);
    name.char_indices().skip(skipped).filter_map(move |(at, _)| {
        let (stem, word) = name.split_at(at);
        kinds.iter().find_map(|&kind| Some(Ending { stem, word, kind, english: kind.get(word)? }))
    })
}
