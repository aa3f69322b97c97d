//! The kinds of entry in the compiled table. The build script shares this file.

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    /// A character's commonest reading. Its score is the log odds that a name with it is foreign.
    Reading,
    Surname,
    Given,
    /// Syllables apart by spaces.
    Place,
    JapaneseSurname,
    JapaneseGiven,
    JapaneseFirst,
    JapaneseLast,
    /// The usual spelling of a foreign person's name.
    Foreign,
    /// The English name of a place, where that is not pinyin.
    Exonym,
    /// Keyed by a name in lower-case Latin letters.
    Latin,
    Division,
    Landmark,
    People,
    Body,
    Legal,
    Trade,
    Term,
    Field,
    Brand,
    NoBrand,
}

impl Kind {
    pub fn key(self, word: &str) -> String {
        let mut key = String::with_capacity(word.len() + 1);
        key.push(char::from(b'A' + self as u8));
        key.push_str(word);
        key
    }
}
