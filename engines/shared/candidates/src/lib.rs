//! What an engine needs to build on the other engines' translations.

mod origins;
pub mod reserved;
mod wishes;

pub use origins::{LINKED, attach_added_words, is_filler};
pub use wishes::{PREFERRED, RIVALS, WORDS, Wish, Wishes, bonus_of, score_named};

use weiyi_chinese::features::ALTERNATIVE;
use weiyi_engine::{Chart, Node, Target};

/// A node that covers the sentence, and its best translation: the *draft*.
#[derive(Clone, Copy)]
pub struct Whole<'s> {
    /// The node.
    pub node: Node<'s>,
    /// Its translation.
    pub translation: Target<'s>,
}

impl<'s> Whole<'s> {
    /// The newest node that covers the sentence with parts of its own.
    pub fn newest(chart: &Chart<'s>) -> Option<Self> {
        let mut nodes = chart.spanning(chart.span()).rev().filter(|node| node.children().len() > 0);
        nodes
            .find_map(|node| Some(Whole { node, translation: chart.translations(node, 1).next()? }))
    }
}

/// The oldest words that do not overlap, in order: the lexer's best reading, as a rule.
pub fn first_words<'s>(chart: &Chart<'s>) -> Vec<Node<'s>> {
    let is_word = |node: &Node| node.children().len() == 0 && node.feature(ALTERNATIVE).is_none();
    let mut words: Vec<_> = chart.nodes().filter(is_word).collect();
    words.sort_unstable_by_key(|word| word.id());
    let mut is_taken = vec![false; chart.sections().len()];
    words.retain(|word| reserved::claim(&mut is_taken, word.span()));
    words.sort_unstable_by_key(|word| word.span());
    words
}

/// The words that have text, apart by spaces.
pub fn spaced(words: &[Target]) -> String {
    let texts = words.iter().map(|word| word.text()).filter(|text| !text.is_empty());
    texts.collect::<Vec<_>>().join(" ")
}
