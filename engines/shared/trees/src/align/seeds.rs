//! The node links that word links give directly, from which the search starts.

use super::cover::Cover;
use super::words::reversed;
use crate::links::{NodeLink, WordLink};
use crate::tree::Tree;

/// The longest phrase that one word may translate.
const MAX_GROUP: usize = 6;

/// The links between leaves, and if asked those between a leaf and a phrase, by source id.
pub fn seeds(
    source: &Tree,
    target: &Cover,
    links: &[WordLink],
    with_groups: bool,
) -> Vec<NodeLink> {
    let (sources, targets) = (source.leaves(), target.tree().leaves());
    let between_words = |link: &WordLink| NodeLink {
        source: sources[link.source],
        target: targets[link.target],
        score: link.score,
    };
    let mut seeds: Vec<NodeLink> = links.iter().map(between_words).collect();
    if with_groups {
        let to_phrase = |(word, target, score)| NodeLink { source: sources[word], target, score };
        seeds.extend(groups(links, target).into_iter().map(to_phrase));
        let to_word = |(word, source, score)| NodeLink { source, target: targets[word], score };
        seeds.extend(groups(&reversed(links), &Cover::new(source)).into_iter().map(to_word));
        seeds.sort_by_key(|seed| seed.source);
    }
    seeds
}

/// Each word with each phrase on the other side that it translates as a whole, and their score.
/// Most of the phrase's words are linked to it, and the rest to nothing, as "and" may be in
/// 中外 and "domestic and foreign".
fn groups(links: &[WordLink], other: &Cover) -> Vec<(usize, usize, f64)> {
    let mut is_linked = vec![false; other.tree().leaves().len()];
    links.iter().for_each(|link| is_linked[link.target] = true);
    let mut groups = Vec::new();
    for own in links.chunk_by(|a, b| a.source == b.source) {
        for (at, pair) in own.windows(2).enumerate() {
            let phrase = other.lowest(pair[0].target..pair[1].target + 1);
            let words = &other.tree().nodes()[phrase].words;
            if words.len() > MAX_GROUP {
                continue;
            }
            let near = own[at.saturating_sub(MAX_GROUP)..].iter().take(2 * MAX_GROUP);
            let parts = near.filter(|link| words.contains(&link.target));
            let linked = is_linked[words.clone()].iter().filter(|&&is| is).count();
            if parts.clone().count() == linked && 2 * linked > words.len() {
                groups.push((pair[0].source, phrase, parts.map(|link| link.score).sum()));
            }
        }
    }
    groups
}
