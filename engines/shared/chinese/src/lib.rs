//! Reads simplified, traditional and mixed Chinese as one script.
//!
//! [`fold`] is a key, not a conversion. Dictionaries fold their words and engines fold the text,
//! so 著名 meets 著名 although both become 着名, and no table of exceptions is needed.

use std::borrow::Cow;
use std::ops::Range;

/// The fold of each character from U+4E00 to U+9FFF, where nearly all text lies.
static MAIN_BLOCK: &[char] = include!(concat!(env!("OUT_DIR"), "/main_block.rs"));
/// The other characters that fold, sorted.
static FOLDS: &[(char, char)] = include!(concat!(env!("OUT_DIR"), "/folds.rs"));

/// The features that recognizers of words and phrases give their nodes.
pub mod features {
    /// The word's dictionary spelling, if the text has another.
    pub const SPELLING: &str = "word";
    /// The plain form of a reduplicated word, or the whole of a separable verb.
    pub const BASE: &str = "base";
    /// `first` or `second`, on the halves of a separable verb that stand apart.
    pub const HALF: &str = "half";
    /// The surname in a Chinese person's name.
    pub const SURNAME: &str = "surname";
    /// On a node that is no part of the best reading. The value is ignored.
    pub const ALTERNATIVE: &str = "alternative";
    /// An English word's dictionary form.
    pub const LEMMA: &str = "lemma";
    /// The form of an English word that is inflected.
    pub const FORM: &str = "form";
    /// On markup that no phrase reaches across, such as a line break. The value is ignored.
    pub const BREAK: &str = "break";
    /// On a translation: the section of the word that chose its sense.
    pub const CUE: &str = "cue";
    /// On a phrase with slots: their names in order, with `_` for each of its children.
    pub const PATTERN: &str = "pattern";
    /// How to translate a phrase from its parts, written as a rule's transfer is.
    pub const TRANSFER: &str = "transfer";
    /// On the node and the target word of a glossary's term. The value is ignored.
    pub const TERM: &str = "term";
    /// On such a node and word, if the glossary is in traditional script. The value is ignored.
    pub const TRADITIONAL: &str = "traditional";
}

/// One character in the form that dictionaries are keyed by: simplified and half-width.
pub fn fold_char(c: char) -> char {
    match c {
        '\0'..='\x7F' => c,
        '\u{4E00}'..='\u{9FFF}' => MAIN_BLOCK[c as usize - 0x4E00],
        '・' | '•' | '‧' => '·',
        _ => FOLDS
            .binary_search_by_key(&c, |fold| fold.0)
            .map_or_else(|_| narrow(c), |at| FOLDS[at].1),
    }
}

/// A word in the form that dictionaries are keyed by.
pub fn fold(word: &str) -> Cow<'_, str> {
    if word.chars().all(|c| fold_char(c) == c && !is_invisible(c)) {
        return word.into();
    }
    folded_chars(word).collect()
}

/// The characters of [`fold`].
pub fn folded_chars(word: &str) -> impl Iterator<Item = char> {
    word.chars().filter(|&c| !is_invisible(c)).map(fold_char)
}

/// Zero-width spaces and variation selectors.
pub fn is_invisible(c: char) -> bool {
    matches!(c, '\u{200B}' | '\u{2060}' | '\u{FEFF}' | '\u{FE00}'..='\u{FE0F}' | '\u{E0100}'..='\u{E01EF}')
}

/// The ASCII form of a full-width letter, digit or mark.
pub fn narrow(c: char) -> char {
    match c {
        '！'..='～' => char::from((u32::from(c) - 0xFEE0) as u8),
        _ => c,
    }
}

/// Whether a character is an ideograph.
pub fn is_han(c: char) -> bool {
    matches!(c, '〇' | '\u{3400}'..='\u{9FFF}' | '\u{F900}'..='\u{FAFF}' | '\u{20000}'..='\u{3FFFF}')
}

/// Whether a dictionary's headword is one that engines should look for: Han characters, perhaps
/// with letters (T恤) or the dots of a name. Digits and marks are other engines' work.
pub fn is_plain_word(word: &str) -> bool {
    word.contains(is_han) && word.chars().all(|c| is_han(c) || c.is_ascii_alphabetic() || c == '·')
}

/// A sentence folded for dictionary search, which maps matches back to its sections.
#[derive(Default)]
pub struct FoldedSentence {
    text: String,
    /// Where each section starts and ends in `text`.
    sections: Vec<(usize, usize)>,
}

impl FoldedSentence {
    /// Starts again with a sentence's sections: the white space before each, and its text.
    pub fn set<'a>(&mut self, sections: impl Iterator<Item = (&'a str, &'a str)>) {
        self.set_as(sections, |section, text| text.extend(folded_chars(section)));
    }

    /// The same, with `write` to append the form of each section.
    pub fn set_as<'a>(
        &mut self,
        sections: impl Iterator<Item = (&'a str, &'a str)>,
        mut write: impl FnMut(&'a str, &mut String),
    ) {
        self.text.clear();
        self.sections.clear();
        for (gap, section) in sections {
            if gap.contains(char::is_whitespace) {
                self.text.push(' ');
            }
            let start = self.text.len();
            write(section, &mut self.text);
            self.sections.push((start, self.text.len()));
        }
    }

    /// The folded text from a section on.
    pub fn from(&self, section: usize) -> &str {
        &self.text[self.sections[section].0..]
    }

    /// The folded text of some sections.
    pub fn text(&self, sections: Range<usize>) -> &str {
        &self.text[self.sections[sections.start].0..self.sections[sections.end - 1].1]
    }

    /// The section after a match of `length` bytes from `section`, unless it ends inside one.
    pub fn end_of(&self, section: usize, length: usize) -> Option<usize> {
        let end = self.sections[section].0 + length;
        let last = section + self.sections[section..].iter().position(|s| s.1 >= end)?;
        (self.sections[last].1 == end).then_some(last + 1)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_scripts_meet() {
        for (traditional, simplified) in [
            ("頭髮", "头发"),
            ("這裡", "这里"),
            ("看著", "看着"),
            ("什麼", "什么"),
            ("Ｔ恤", "T恤"),
        ] {
            assert_eq!(fold(traditional), fold(simplified));
        }
        assert_eq!(fold("⼈⺠\u{200B}⽇报"), "人民日报");
        assert_eq!(fold("葛\u{E0100}"), "葛");
    }

    #[test]
    fn folding_twice_changes_nothing() {
        assert!(('\0'..=char::MAX).map(fold_char).all(|to| fold_char(to) == to));
    }

    #[test]
    fn matches_end_with_a_section() {
        let mut sentence = FoldedSentence::default();
        sentence.set([("", "維"), ("", "Cola"), ("  ", "好")].into_iter());
        assert_eq!(sentence.from(0), "维Cola 好");
        assert_eq!([3, 4, 7].map(|length| sentence.end_of(0, length)), [Some(1), None, Some(2)]);
    }
}
