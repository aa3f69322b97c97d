//! English words' lemmas and stems, and which words only serve grammar.

use rustc_hash::FxHashSet;
use std::sync::LazyLock;
use weiyi_inflection::{Form, lemma as lemma_of_form, uses};

/// So many letters join most words of a family (economy, economic), and few of two families.
const STEM_LETTERS: usize = 5;

const FUNCTION_WORDS: &str = "a an the of to in on at by for with from as into onto about up out \
    off over than and or but nor if so that which who whom whose be am is are was were been being \
    have has had having do does did will would shall should can could may might must not 's 're \
    've 'll 'd 'm n't there it its";

/// Whether a lower-case word is an article, a preposition, an auxiliary or the like.
pub fn is_function_word(word: &str) -> bool {
    static WORDS: LazyLock<FxHashSet<&str>> =
        LazyLock::new(|| FUNCTION_WORDS.split_whitespace().collect());
    WORDS.contains(word)
}

/// Whether a lower-case word carries meaning of its own: it is no function word and no mark.
pub fn is_content_word(word: &str) -> bool {
    word.contains(char::is_alphanumeric) && !is_function_word(word)
}

/// The dictionary form of a lower-case word, which may be the word itself.
pub fn lemma(word: &str) -> String {
    let is_plain = word.len() < 30 && word.bytes().all(|byte| byte.is_ascii_lowercase());
    let count = |word: &str| uses(word).map_or(0, |uses| uses.count);
    // A word that is far commoner than its seeming lemma is a word of its own.
    let is_likely = |lemma: &String| lemma.len() > 1 && count(lemma) * 4 > count(word);
    let forms = [Form::Past, Form::Plural, Form::Third, Form::Ing, Form::Superlative];
    let found = || forms.iter().find_map(|&form| lemma_of_form(word, form).filter(is_likely));
    is_plain.then(found).flatten().unwrap_or_else(|| word.into())
}

/// What a lower-case word shares with its relatives.
pub fn stem(word: &str) -> String {
    let bare = word.strip_suffix("'s").unwrap_or(word).trim_end_matches([',', '.', '!', '?']);
    if bare.is_empty() || is_function_word(word) {
        return word.into();
    }
    let mut stem = lemma(bare);
    if stem.bytes().all(|byte| byte.is_ascii_lowercase()) {
        stem.truncate(STEM_LETTERS);
    }
    stem
}

/// The content words in a compound such as "state-of-the-art".
pub fn parts(word: &str) -> impl Iterator<Item = &str> {
    word.split(['-', '/'])
        .filter(move |part| part.len() < word.len() && is_content_word(part))
        .take(6)
}
