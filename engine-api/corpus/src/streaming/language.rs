//! Whether each side of a pair is in its language.

use super::profile::Profile;

/// Any amount of Latin is code or names, and so are foreign letters that the English has too.
pub fn is_chinese(chinese: &Profile, english: &Profile) -> bool {
    4 * chinese.foreign.saturating_sub(english.foreign) < chinese.han
}

/// It may quote some Chinese, of which a character says as much as two or three letters.
pub fn is_english(english: &Profile) -> bool {
    english.latin > 2 * english.han + english.foreign + english.greek
}

/// Whether the English side has the commonest words of French, German, Spanish, Italian,
/// Portuguese or Dutch, and few of its own. Those in the Chinese side too belong to names.
pub fn is_another_european_language(chinese: &str, english: &str) -> bool {
    let mut words = english.split(' ');
    // Further on, a capital marks a name, such as Los Angeles.
    let first = words.next().unwrap_or_default().to_lowercase();
    let (mut english, mut other) = (0, 0);
    for word in [first.as_str()].into_iter().chain(words) {
        english += usize::from(is_english_word(word));
        other += usize::from(is_other_word(word) && !chinese.contains(word));
        // Most English is known by its first few words.
        if english > other + 1 {
            return false;
        }
    }
    other >= 2 && other > 2 * english
}

#[rustfmt::skip]
fn is_english_word(word: &str) -> bool {
    matches!(word,
        "the" | "of" | "and" | "to" | "is" | "are" | "was" | "be" | "have" | "not" | "that" | "this"
        | "for" | "with" | "from" | "by" | "at" | "in" | "on" | "or" | "I" | "i" | "you" | "he"
        | "she" | "it" | "we" | "they" | "my")
}

#[rustfmt::skip]
fn is_other_word(word: &str) -> bool {
    matches!(word,
        "le" | "les" | "la" | "des" | "du" | "un" | "une" | "est" | "et" | "je" | "suis" | "nous"
        | "vous" | "ne" | "pas" | "ce" | "ceci" | "c'est" | "dans" | "sur" | "avec" | "que" | "qui"
        | "der" | "die" | "das" | "dem" | "und" | "ist" | "sind" | "nicht" | "ich" | "wir" | "sie"
        | "ein" | "eine" | "mit" | "auf" | "zu" | "sehr"
        | "el" | "los" | "las" | "una" | "es" | "está" | "esta" | "por" | "para" | "muy"
        | "il" | "che" | "è" | "della" | "não" | "uma" | "é" | "het" | "een" | "niet")
}
