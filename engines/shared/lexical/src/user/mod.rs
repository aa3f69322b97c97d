//! Users' word lists.

mod matches;
mod rows;

pub(crate) use matches::UserMatches;

use crate::Error;
use rows::Row;
use std::collections::BTreeMap;
use std::path::PathBuf;
use weiyi_chinese::{fold_char, is_invisible};
use weiyi_lexicon::Lexicon;

/// A row's number is kept as an `f32`.
const MAX_ROWS: usize = 1 << 24;

self_cell::self_cell! {
    struct Trie {
        owner: Vec<u8>,
        #[covariant]
        dependent: Lexicon,
    }
}

/// Words that the lexer keeps whole, from files in jieba's format, with tabs, or as CSV.
#[derive(Default)]
pub struct UserWords {
    /// A word's score is its position in `rows`.
    trie: Option<Trie>,
    rows: Vec<Row>,
}

impl UserWords {
    /// Reads the files in order. The last row for a word counts.
    pub fn read(paths: &[PathBuf]) -> Result<Self, Error> {
        let (mut keys, mut rows) = (BTreeMap::new(), Vec::new());
        for path in paths {
            rows::read(path, |word, row| {
                let mut key = String::new();
                push_key(&mut key, &word.split_whitespace().collect::<Vec<_>>().join(" "));
                if !key.is_empty() && !key.contains('\0') {
                    keys.insert(key, (rows.len() as f32, String::new()));
                    rows.push(row);
                }
            })?;
        }
        if keys.is_empty() {
            return Ok(UserWords::default());
        }
        let too_many = || Error::File {
            path: paths[0].clone(),
            message: "the word lists are too large; keep them under 16 million rows".into(),
        };
        let bytes = (rows.len() < MAX_ROWS)
            .then(|| weiyi_lexicon::compile(&keys).ok())
            .flatten()
            .ok_or_else(too_many)?;
        let trie = Trie::try_new(bytes, |bytes| Lexicon::new(bytes)).map_err(|_| too_many())?;
        Ok(UserWords { trie: Some(trie), rows })
    }
}

/// Script, width and case do not count.
fn push_key(key: &mut String, text: &str) {
    for c in text.chars().filter(|&c| !is_invisible(c)).map(fold_char) {
        match c {
            '\u{3000}'..='\u{9FFF}' => key.push(c),
            _ => key.extend(c.to_lowercase()),
        }
    }
}
