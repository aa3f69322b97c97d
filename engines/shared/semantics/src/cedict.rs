//! The built-in dictionary, CC-CEDICT, from Chinese to English. Only this module names its table, so
//! a library holds one copy.

use std::sync::LazyLock;
use weiyi_entries::{Sense, senses};
use weiyi_lexicon::Lexicon;

/// No headword that matters is longer.
const MAX_WORD_BYTES: usize = 36;

static CEDICT: LazyLock<Option<Lexicon<'static>>> =
    LazyLock::new(|| Lexicon::new(weiyi_cedict::CHINESE).ok());

/// The translations of a folded Chinese word.
pub fn glosses(word: &str) -> impl Iterator<Item = Sense<'static>> + use<> {
    senses(CEDICT.as_ref().and_then(|cedict| cedict.get(word)).map_or("", |entry| entry.text))
}

/// The log probability of a folded headword in general text.
pub fn log_probability(word: &str) -> Option<f32> {
    Some(CEDICT.as_ref()?.get(word)?.score)
}

/// The headwords that stand within a word, itself included.
pub fn headwords_in(word: &str) -> impl Iterator<Item = &str> {
    let word = &word[..word.floor_char_boundary(MAX_WORD_BYTES)];
    word.char_indices().flat_map(move |(start, _)| {
        let found = CEDICT.iter().flat_map(move |cedict| cedict.prefixes(&word[start..]));
        found.map(move |(length, _)| &word[start..start + length])
    })
}

/// The words of a gloss, in lower case.
pub fn gloss_words(gloss: &str) -> Vec<String> {
    gloss.split([' ', '-', ',']).filter(|word| !word.is_empty()).map(str::to_lowercase).collect()
}
