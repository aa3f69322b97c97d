//! The text that a phrase is found by.

use super::is_spelt;
use std::ops::Range;
use weiyi_chinese::folded_chars;

/// Words run together, with a space only between two spelt ones. So a phrase is found however its
/// Chinese was segmented or its marks were spaced.
#[derive(Default)]
pub struct Key {
    /// The key so far.
    pub text: String,
}

impl Key {
    /// The key of source words that stand apart by spaces.
    pub fn of(words: &str) -> Key {
        let mut key = Key::default();
        words.split(' ').for_each(|word| _ = key.push(word));
        key
    }

    /// The same for target words, which stay as they are written.
    pub fn exact(words: &str) -> Key {
        let mut key = Key::default();
        words.split(' ').for_each(|word| _ = key.push_exact(word));
        key
    }

    /// Adds a source word, in one script and in lower case. Returns its bytes.
    pub fn push(&mut self, word: &str) -> Range<usize> {
        self.part_from(word);
        self.extend(word)
    }

    /// Adds more of the last word.
    pub fn extend(&mut self, part: &str) -> Range<usize> {
        let start = self.text.len();
        for c in folded_chars(part) {
            match c {
                '\0'..='\x7F' | '\u{4E00}'..='\u{9FFF}' => self.text.push(c.to_ascii_lowercase()),
                '’' if self.text.ends_with(is_spelt) && part != "’" => self.text.push('\''),
                _ => self.text.extend(c.to_lowercase()),
            }
        }
        start..self.text.len()
    }

    /// Adds a target word as it is written.
    pub fn push_exact(&mut self, word: &str) -> Range<usize> {
        self.part_from(word);
        self.text.push_str(word);
        self.text.len() - word.len()..self.text.len()
    }

    fn part_from(&mut self, word: &str) {
        if word.starts_with(is_spelt) && self.text.ends_with(is_spelt) {
            self.text.push(' ');
        }
    }

    /// Tables are sorted by it, so it must never change.
    pub fn hash(text: &str) -> u64 {
        xxhash_rust::xxh3::xxh3_64(text.as_bytes())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn segmentation_script_and_case_do_not_count() {
        for (words, key) in [
            ("中國 人", "中国人"),
            ("用 ＰＣ 和 Mac OS", "用pc和mac os"),
            ("I don 't", "i don't"),
            ("Don’t , well - known", "don't,well-known"),
        ] {
            assert_eq!(Key::of(words).text, key);
        }
        assert_ne!(Key::of("a part").text, Key::of("apart").text);
    }
}
