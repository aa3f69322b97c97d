//! Dictionary rows: the format that `docs/dictionaries.md` describes, and the [`Sense`]s that they
//! compile to.

mod features;
mod phrases;
mod row;
mod sense;

pub use phrases::stands_for;
pub use sense::{Sense, senses};

use row::Row;
use std::collections::BTreeMap;
use weiyi_chinese::folded_chars;

/// What each later part of speech of a word costs.
const ROW_COST: f32 = 0.4;

/// The form that words are looked up by: one script, lower case, a straight apostrophe.
pub fn key(word: &str) -> String {
    let mut key = String::with_capacity(word.len());
    push_key(word, &mut key);
    key
}

/// Appends the [`key`] of some text.
pub fn push_key(text: &str, key: &mut String) {
    for c in folded_chars(text) {
        match c {
            '’' => key.push('\''),
            '\0'..='\x7F' | '\u{4E00}'..='\u{9FFF}' => key.push(c.to_ascii_lowercase()),
            _ => key.extend(c.to_lowercase()),
        }
    }
}

/// Words and their senses, on the way to a lexicon.
#[derive(Default)]
pub struct Table {
    /// Each key's senses, encoded.
    words: BTreeMap<String, String>,
}

impl Table {
    /// Adds the rows of a file. A mistake comes back with its line, from 1.
    pub fn read<'a>(
        &mut self,
        lines: impl IntoIterator<Item = &'a str>,
    ) -> Result<(), (usize, String)> {
        for (line, number) in lines.into_iter().zip(1..) {
            let rows = Row::parse(line).and_then(|row| row.map_or(Ok(Vec::new()), phrases::expand));
            for row in rows.map_err(|message| (number, message))? {
                self.add_row(&row);
            }
        }
        Ok(())
    }

    fn add_row(&mut self, row: &Row) {
        let key = key(&row.word);
        let mut earlier: Vec<_> = self.senses(&key).map(|sense| sense.part).collect();
        earlier.dedup();
        let place = earlier.iter().take_while(|part| **part != row.part).count();
        let features = row.features.encode();
        for (text, rank) in row.translations.iter().zip(0_u8..=u8::MAX) {
            let cost = ROW_COST * place as f32 + f32::from(rank);
            self.add(
                &key,
                Sense { part: &row.part, text, cost, features: &features, cues: &row.cues },
            );
        }
    }

    /// Adds a sense after those that the key has.
    pub fn add(&mut self, key: &str, sense: Sense<'_>) {
        sense.encode(self.words.entry(key.into()).or_default());
    }

    /// The senses of a key.
    pub fn senses(&self, key: &str) -> impl Iterator<Item = Sense<'_>> + Clone {
        senses(self.words.get(key).map_or("", String::as_str))
    }

    /// Whether it has no word.
    pub fn is_empty(&self) -> bool {
        self.words.is_empty()
    }

    /// The lexicon, with a score for each word.
    pub fn compile(self, score: impl Fn(&str) -> f32) -> Result<Vec<u8>, String> {
        let scored = |(word, senses): (String, String)| {
            let entry = (score(&word), senses);
            (word, entry)
        };
        weiyi_lexicon::compile(&self.words.into_iter().map(scored).collect())
    }
}

#[cfg(test)]
mod tests;
