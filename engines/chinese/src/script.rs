//! OpenCC's tables, applied to a sentence's words.

use weiyi_chinese::{fold_char, is_han};
use weiyi_engine::Result;
use weiyi_lexicon::Lexicon;

macro_rules! table {
    ($file:literal) => {
        include_bytes!(concat!(env!("OUT_DIR"), "/", $file))
    };
}

/// Simplified phrases and characters, and their standard traditional forms.
pub static SCRIPT: &[u8] = table!("script.bin");
/// The others start from those forms.
pub static TAIWAN: &[u8] = table!("taiwan.bin");
pub static HONG_KONG: &[u8] = table!("hong-kong.bin");
pub static VOCABULARY: &[u8] = table!("vocabulary.bin");

/// No phrase that is worth seeking across words has more of them.
const MAX_PHRASE_WORDS: usize = 6;

pub struct Table(Lexicon<'static>);

impl Table {
    pub fn new(bytes: &'static [u8]) -> Result<Self> {
        Ok(Table(Lexicon::new(bytes)?))
    }

    /// Converts neighbouring words. A phrase may join whole words (一|只), but never takes part of
    /// one, so that 皇|后来 has no 皇后.
    pub fn convert_words(&self, mut words: &mut [String]) {
        while !words.is_empty() {
            let joined: String = words.iter().take(MAX_PHRASE_WORDS).map(String::as_str).collect();
            let phrase = self.0.prefixes(&joined).filter_map(|(length, entry)| {
                let ends = words.iter().scan(0, |end, word| {
                    *end += word.len();
                    Some(*end)
                });
                Some((1 + ends.take(MAX_PHRASE_WORDS).position(|end| end == length)?, entry.text))
            });
            let (count, text) = match phrase.last() {
                Some((count, text)) => (count, text.to_owned()),
                None => (1, self.convert(&words[0])),
            };
            let done;
            (done, words) = words.split_at_mut(count);
            share_out(&text, done);
        }
    }

    /// Converts one word, by the longest phrase at each place.
    pub fn convert(&self, mut word: &str) -> String {
        let mut converted = String::with_capacity(word.len());
        while let Some(first) = word.chars().next() {
            let found = self.0.prefixes(word).last().map(|(length, entry)| (length, entry.text));
            let (length, text) = found.unwrap_or((first.len_utf8(), &word[..first.len_utf8()]));
            converted.push_str(text);
            word = &word[length..];
        }
        converted
    }

    /// Whether the table has other forms for a character, and never leaves it as it is.
    pub fn always_changes(&self, character: &str) -> bool {
        self.0.get(character).is_some_and(|entry| entry.score == 0.0)
    }
}

/// Each word gets as many characters as it had, and the last all that are left.
fn share_out(text: &str, words: &mut [String]) {
    let (mut characters, count) = (text.chars(), words.len());
    for (word, number) in words.iter_mut().zip(1..) {
        let length = if number == count { usize::MAX } else { word.chars().count() };
        *word = characters.by_ref().take(length).collect();
    }
}

/// Whether simplified text never has a character. Folding also merges two that it does have.
pub fn is_only_traditional(c: char) -> bool {
    is_han(c) && fold_char(c) != c && !matches!(c, '著' | '乾')
}
