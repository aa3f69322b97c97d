//! How a sentence uses capitals, which decides whether they mark names.

use super::word::Word;

/// The words that Title Case leaves small.
const MINOR_WORDS: [&str; 26] = [
    "a", "an", "the", "and", "but", "or", "nor", "as", "at", "by", "for", "from", "in", "into",
    "of", "off", "on", "out", "over", "to", "up", "with", "after", "about", "vs", "vs.",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Casing {
    Ordinary,
    /// No capital at all.
    Lower,
    Title,
    Capitals,
}

impl Casing {
    pub fn of(words: &[Word]) -> Casing {
        let (mut capitalised, mut small, mut has_small_letter) = (0, 0, false);
        for word in words.iter().filter(|word| word.text.starts_with(char::is_alphabetic)) {
            has_small_letter |= word.text.contains(char::is_lowercase);
            if word.text.contains(char::is_uppercase) {
                capitalised += 1;
            } else if word.spaced && !MINOR_WORDS.contains(&word.text) {
                small += 1;
            }
        }
        match capitalised {
            0 => Casing::Lower,
            2.. if !has_small_letter => Casing::Capitals,
            3.. if small == 0 => Casing::Title,
            _ => Casing::Ordinary,
        }
    }

    /// A word as a headline in this casing would have it.
    pub fn apply(self, word: Word) -> String {
        let mut letters = word.text.chars();
        match (self, letters.next()) {
            (Casing::Capitals, _) => word.text.to_uppercase(),
            (Casing::Title, Some(first))
                if word.text != "n't" && !MINOR_WORDS.contains(&word.text) =>
            {
                first.to_uppercase().chain(letters).collect()
            }
            _ => word.text.into(),
        }
    }
}
