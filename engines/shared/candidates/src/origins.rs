//! Which source text the words of a draft stand for.

use std::ops::Range;
use weiyi_engine::Target;
use weiyi_tokens::Language;

/// On a word from an example: it is linked to the text that it comes from. The value is ignored.
pub const LINKED: &str = "linked";

/// How far off an added word's neighbour is sought.
const MAX_REACH: usize = 64;

/// Whether a word is an article or a 的 that a rule or a generator added. It suits the words that it
/// was written beside, and may not suit others.
pub fn is_filler(word: Target) -> bool {
    word.source().is_none() && ["the", "a", "an", "的"].contains(&word.text())
}

/// A word that a rule or a generator wrote claims its whole phrase, or that phrase's head, which may
/// be far off. This gives it the origin of the word beside it: "of" goes with the next, and 's and 的
/// with the last. Origins may be in any unit. Returns which words it did that for.
pub fn attach_added_words(
    words: &[Target],
    origins: &mut [Range<usize>],
    target: Language,
) -> Vec<bool> {
    let is_added = |at: usize| words[at].source().is_none() && words[at].feature(LINKED).is_none();
    let mut is_translated = vec![false; origins.iter().map(|own| own.end).max().unwrap_or(0)];
    for at in (0..words.len()).filter(|&at| !is_added(at)) {
        is_translated[origins[at].clone()].fill(true);
    }
    let floats = |at| is_added(at) && is_translated[origins[at].clone()].contains(&true);
    let floats: Vec<_> = (0..words.len()).map(floats).collect();
    for at in (0..floats.len()).filter(|&at| floats[at]) {
        let before = (0..at).rev().take(MAX_REACH).find(|&other| !floats[other]);
        let after = (at..floats.len()).take(MAX_REACH).find(|&other| !floats[other]);
        let is_own = |other: &usize| origins[*other] == origins[at];
        let is_ending = words[at].text().starts_with('\'');
        let [first, second] =
            if is_ending { [before, before] } else { target.sides([after, before]) };
        let host = first.filter(is_own).or(second.filter(is_own)).or(first).or(second);
        if let Some(host) = host {
            origins[at] = origins[host].clone();
        }
    }
    floats
}
