//! Leaves text as it is.

use weiyi_chinese::is_han;
use weiyi_engine::{Class, Engine, Host, Result, Transfer, Transferrer, keys};

weiyi_engine::export! {
    /// Copies a node's text. It never declines, so it goes last in a list.
    ///
    /// A protected node's word is marked as protected too, and generators leave it alone.
    /// Score: `untranslated`, a high cost for each Han character of any other node. From English, a
    /// cost for each word with letters, which is small for a name.
    transferrer "copy" => Copier,
}

/// Worse than a guess in pinyin.
const UNTRANSLATED: f64 = -50.0;
const ENGLISH_WORD: f64 = -8.0;
/// Chinese text often keeps a foreign name in its own letters.
const ENGLISH_NAME: f64 = -2.0;

struct Copier;

impl Engine for Copier {
    type Options = ();
    const SCORES: &[&str] = &["untranslated"];

    fn new((): (), _: &Host) -> Result<Self> {
        Ok(Copier)
    }
}

impl Transferrer for Copier {
    fn transfer(&self, work: &Transfer) -> Result<()> {
        let node = work.node();
        if let Some(text) = node.feature(keys::PROTECTED) {
            return work.offer(work.word(text).feature(keys::PROTECTED, text));
        }
        let cost = if work.feature(keys::SOURCE_LANGUAGE).is_some_and(is_english) {
            english_cost(node.text(), node.label())
        } else {
            let sections = work.sections()[node.span().range()].iter();
            UNTRANSLATED * sections.filter(|section| section.class == Class::Han).count() as f64
        };
        work.offer(work.word(node.text()).score("untranslated", cost))
    }
}

fn is_english(language: &str) -> bool {
    language.split(['-', '_']).next().is_some_and(|main| main.eq_ignore_ascii_case("en"))
}

fn english_cost(text: &str, label: &str) -> f64 {
    let has_letters = |word: &&str| word.contains(|c: char| c.is_alphabetic() && !is_han(c));
    let each = if label.starts_with("NNP") { ENGLISH_NAME } else { ENGLISH_WORD };
    each * text.split_whitespace().filter(has_letters).count() as f64
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn english_costs_by_the_word() {
        assert_eq!(["en", "en-GB", "zh", "enm"].map(is_english), [true, true, false, false]);
        let nodes = [("cat", "NN"), ("Li", "NNP"), ("MPs", "NNPS"), ("a 5G mast", "NP")];
        assert_eq!(nodes.map(|(text, label)| english_cost(text, label)), [-8.0, -2.0, -2.0, -24.0]);
        assert_eq!(["3.5", ",", "北京"].map(|text| english_cost(text, "NN")), [0.0; 3]);
    }
}
