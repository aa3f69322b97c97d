//! The places around and within a term where a rule may stand, alike for extracting and matching.

use super::{Kind, SLOT, TAGS};
use crate::spotting::{Sentence, Words, key};
use weiyi_tokens::{Key, Language};

/// The most words of context on each side of a term, in Chinese and in English.
const MAX_CONTEXT: [usize; 2] = [2, 3];
/// Other engines see to the values of numbers.
const NUMBER_TAGS: [&str; 4] = ["m", "mq", "t", "CD"];

#[derive(Clone)]
pub struct Site {
    pub kind: Kind,
    pub outer: Words,
    pub term: Words,
    /// Empty if it has none.
    pub slot: Words,
}

impl Site {
    /// As a rule's side.
    pub fn written(&self, sentence: &Sentence) -> String {
        let [outer, term] = [&self.outer, &self.term].map(|words| sentence.bytes(words));
        let (slot, sign) = match self.slot.is_empty() {
            true => (term.end..term.end, ""),
            false => (sentence.bytes(&self.slot), SLOT),
        };
        let [before, first, last, after] = [
            outer.start..term.start,
            term.start..slot.start,
            slot.end..term.end,
            term.end..outer.end,
        ]
        .map(|bytes| &sentence.text[bytes]);
        [before, TAGS[0], first, sign, last, TAGS[1], after].concat()
    }

    /// The words that a rule spells out.
    pub fn fixed_words(&self) -> impl Iterator<Item = usize> {
        self.outer.clone().filter(|at| !self.slot.contains(at))
    }
}

/// What a rule's side is found by.
pub fn hash(side: &str) -> u64 {
    Key::hash(&key(side))
}

pub fn sites(sentence: &Sentence, term: &Words) -> Vec<Site> {
    let is_context = |at: &usize| {
        let (word, text) = (&sentence.words[*at], sentence.written(&(*at..*at + 1)));
        let is_letter = |c: char| match sentence.language {
            Language::Chinese => weiyi_chinese::is_han(c),
            Language::English => c.is_ascii_alphabetic() || c == '-',
        };
        !word.key.is_empty() && text.chars().all(is_letter) && !NUMBER_TAGS.contains(&&*word.tag)
    };
    let reach = MAX_CONTEXT[sentence.language as usize];
    let before = (0..term.start).rev().take(reach).take_while(is_context).count();
    let after = (term.end..sentence.words.len()).take(reach).take_while(is_context).count();
    let site = |kind, outer, slot| Site { kind, outer, term: term.clone(), slot };

    let mut sites = vec![site(Kind::Pair, term.clone(), 0..0)];
    for start in term.start - before..=term.start {
        for outer in (term.end..=term.end + after).map(|end| start..end).filter(|own| own != term) {
            sites.push(site(Kind::Context, outer.clone(), 0..0));
            sites.push(site(Kind::Slot, outer, term.clone()));
        }
    }
    for cut in term.start + 1..term.end {
        let slots = [term.start..cut, cut..term.end];
        sites.extend(slots.map(|slot| site(Kind::Template, term.clone(), slot)));
    }
    sites
}
