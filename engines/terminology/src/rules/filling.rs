//! The other engines' translation of the words in a slot.

use std::ops::Range;
use weiyi_chinese::features::{ALTERNATIVE, PATTERN};
use weiyi_engine::{Chart, Node, Target, keys};

/// How many of a word's translations are searched for one that suits a term.
pub const SENSES: usize = 4;

/// The feature that turns "economy" into "economic".
const BEFORE_A_NOUN: &str = "attr";
const MODIFIERS: [&str; 2] = ["a", "b"];

/// The text for a slot, and its log probability.
pub struct Filler {
    pub text: String,
    pub score: f64,
}

pub fn is_noun(word: Target) -> bool {
    word.label().starts_with('n') && word.label() != "number" && !word.text().is_empty()
}

/// By the longest words, in their own order, which both languages keep within a compound noun.
pub fn translate<'s>(
    chart: &Chart<'s>,
    sections: Range<usize>,
    is_head: bool,
    space: &str,
) -> Option<Filler> {
    let (mut texts, mut score, mut at) = (Vec::new(), 0.0, sections.start);
    while at < sections.end {
        let is_word = |node: &Node| {
            node.children().len() == 0
                && node.span().range().end <= sections.end
                && [ALTERNATIVE, PATTERN].iter().all(|key| node.feature(key).is_none())
        };
        let suitable = |node: Node<'s>| {
            let end = node.span().range().end;
            let modifies = !is_head || end < sections.end;
            let sense = chart.translations(node, SENSES).find(|sense| {
                is_noun(*sense)
                    || modifies && MODIFIERS.contains(&sense.label())
                    || node.feature(keys::PROTECTED).is_some()
            })?;
            let text = sense.feature(BEFORE_A_NOUN).filter(|_| modifies).unwrap_or(sense.text());
            // A guess, such as pinyin, keeps its whole cost.
            (!text.is_empty()).then(|| (end, text, (sense.total() - node.total()).min(0.0)))
        };
        let (end, text, cost) = chart.starting_at(at).rev().filter(is_word).find_map(suitable)?;
        texts.push(text);
        (at, score) = (end, score + cost);
    }
    Some(Filler { text: texts.join(space), score })
}
