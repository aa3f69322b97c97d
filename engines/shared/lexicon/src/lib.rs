//! A table from words to a score and some text. It is searched where it lies, in a library's data
//! or a mapped file.
//!
//! After the model header come the trie's length, a double-array trie of record offsets, and the
//! records: an `f32`, a `u32` length, and UTF-8. Numbers are little-endian.

use std::collections::{BTreeMap, HashMap};
use weiyi_support::model::{Format, ModelError};
use yada::DoubleArray;
use yada::builder::DoubleArrayBuilder;

const FORMAT: Format = Format { kind: "lexicon", version: 1 };

/// What the table holds for a word.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Entry<'a> {
    /// Usually the word's log probability.
    pub score: f32,
    /// Whatever the table's owner put there.
    pub text: &'a str,
}

/// A compiled table.
pub struct Lexicon<'a> {
    trie: DoubleArray<&'a [u8]>,
    records: &'a [u8],
}

impl<'a> Lexicon<'a> {
    /// Opens what [`compile`] made.
    pub fn new(file: &'a [u8]) -> Result<Self, ModelError> {
        let parts = |body: &'a [u8]| {
            let (length, rest) = body.split_first_chunk()?;
            let (trie, records) = rest.split_at_checked(u32::from_le_bytes(*length) as usize)?;
            Some(Lexicon { trie: DoubleArray::new(trie).ok()?, records })
        };
        parts(FORMAT.body(file)?).ok_or(ModelError::Damaged)
    }

    /// The entry for a word.
    pub fn get(&self, word: &str) -> Option<Entry<'a>> {
        if word.contains('\0') {
            return None;
        }
        self.record(self.trie.exact_match_search(word)?)
    }

    /// The words that `text` starts with, shortest first, each with its length in bytes.
    pub fn prefixes<'t>(&'t self, text: &'t str) -> impl Iterator<Item = (usize, Entry<'a>)> + 't {
        self.trie
            .common_prefix_search(text)
            .filter_map(|(offset, length)| Some((length, self.record(offset)?)))
    }

    fn record(&self, offset: u32) -> Option<Entry<'a>> {
        let (score, rest) = self.records.get(offset as usize..)?.split_first_chunk()?;
        let (length, rest) = rest.split_first_chunk()?;
        let text = str::from_utf8(rest.get(..u32::from_le_bytes(*length) as usize)?).ok()?;
        Some(Entry { score: f32::from_le_bytes(*score), text })
    }
}

/// Compiles words with their scores and texts. No word may be empty or hold a zero byte.
pub fn compile(words: &BTreeMap<String, (f32, String)>) -> Result<Vec<u8>, String> {
    let mut records = Vec::new();
    let mut offsets = HashMap::new();
    let mut keys = Vec::with_capacity(words.len());
    for (word, (score, text)) in words {
        let offset = *offsets.entry((score.to_bits(), text)).or_insert_with(|| {
            let offset = records.len() as u32;
            records.extend(score.to_le_bytes());
            records.extend((text.len() as u32).to_le_bytes());
            records.extend(text.bytes());
            offset
        });
        keys.push((word.as_bytes(), offset));
    }
    let trie = DoubleArrayBuilder::build(&keys).map_err(|error| error.to_string())?;
    Ok([&FORMAT.header()[..], &(trie.len() as u32).to_le_bytes(), &trie, &records].concat())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_a_map() {
        let mut rng = fastrand::Rng::with_seed(5);
        let mut word = |alphabet: &[char]| -> String {
            (0..rng.usize(1..5)).map(|_| alphabet[rng.usize(..alphabet.len())]).collect()
        };
        let words: BTreeMap<_, _> = (0..60)
            .map(|i| (word(&['中', '国', 'a', '𠮷']), (i as f32, format!("值{}", i % 7))))
            .collect();
        let file = compile(&words).unwrap();
        let lexicon = Lexicon::new(&file).unwrap();

        for _ in 0..2000 {
            let text = word(&['中', '国', 'a', '𠮷', '\0']);
            let entry =
                |word: &str| words.get(word).map(|(score, text)| Entry { score: *score, text });
            assert_eq!(lexicon.get(&text), entry(&text));
            let expected: Vec<_> =
                (1..=text.len()).filter_map(|n| Some((n, entry(text.get(..n)?)?))).collect();
            assert_eq!(lexicon.prefixes(&text).collect::<Vec<_>>(), expected, "{text:?}");
        }
        assert_eq!(Lexicon::new(&file[..100]).err(), Some(ModelError::Damaged));
    }
}
