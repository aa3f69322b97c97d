//! Toneless pinyin, and capitals.

use crate::kind::Kind;
use weiyi_chinese::{fold, fold_char, narrow};

const MINOR_WORDS: [&str; 10] = ["a", "an", "and", "at", "for", "in", "of", "on", "the", "to"];

/// A character's commonest reading.
pub fn reading(character: char) -> Option<&'static str> {
    let get = |c: char| Kind::Reading.get(c.encode_utf8(&mut [0; 4]));
    get(character).or_else(|| get(fold_char(character))).filter(|reading| !reading.is_empty())
}

/// Spells a word by the commonest readings.
pub fn plain(word: &str) -> Option<String> {
    spell(word, reading)
}

/// Spells a name with a capital, by the readings that names of this kind have.
pub fn proper(name: &str, kind: Kind) -> Option<String> {
    let spelling = match kind.get(&fold(name)) {
        Some(syllables) => syllables.split(' ').fold(String::new(), append),
        None => spell(name, |c| kind.get(fold_char(c).encode_utf8(&mut [0; 4])).or(reading(c)))?,
    };
    Some(capitalise(&spelling))
}

fn spell(word: &str, read: impl Fn(char) -> Option<&'static str>) -> Option<String> {
    let mut spelling = String::new();
    // Variation selectors are neither letters nor digits.
    for character in word.chars().map(narrow).filter(|c| c.is_alphanumeric()) {
        if character.is_ascii() {
            spelling.push(character);
        } else {
            spelling = append(spelling, read(character)?);
        }
    }
    Some(spelling).filter(|spelling| !spelling.is_empty())
}

fn append(mut spelling: String, syllable: &str) -> String {
    if !spelling.is_empty() && syllable.starts_with(['a', 'e', 'o']) {
        spelling.push('\'');
    }
    spelling + syllable
}

pub fn capitalise(word: &str) -> String {
    let mut letters = word.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

pub fn title_case(text: &str) -> String {
    let case = |word| if MINOR_WORDS.contains(&word) { word.into() } else { capitalise(word) };
    text.split_whitespace().map(case).collect::<Vec<_>>().join(" ")
}
