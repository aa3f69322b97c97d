//! The node links that word links give directly, from which the search starts.

use super::Aligner;
use super::cover::Cover;
use crate::links::{NodeLink, WordLink};
use crate::tree::Tree;

/// The longest phrase that one word may translate.
const MAX_GROUP: usize = 6;

/// A word's position, that of a word on the other side, and the link's score.
type Directed = (usize, usize, f64);

/// Sorted by source id.
pub fn seeds(aligner: &Aligner, source: &Tree, cover: &Cover, links: &[WordLink]) -> Vec<NodeLink> {
    let (sources, targets) = (source.leaves(), cover.tree().leaves());
    let is_usable = |link: &&WordLink| {
        let is_inside = link.source < sources.len() && link.target < targets.len();
        is_inside && link.score > 0.0 && link.score.is_finite()
    };
    let mut links: Vec<Directed> =
        links.iter().filter(is_usable).map(|link| (link.source, link.target, link.score)).collect();
    sort(&mut links);
    let between_words =
        |&(s, t, score): &Directed| NodeLink { source: sources[s], target: targets[t], score };
    let mut seeds: Vec<NodeLink> = links.iter().map(between_words).collect();
    if aligner.groups_words {
        let to_phrase = |(word, target, score)| NodeLink { source: sources[word], target, score };
        seeds.extend(groups(&links, cover).into_iter().map(to_phrase));
        links.iter_mut().for_each(|link| *link = (link.1, link.0, link.2));
        sort(&mut links);
        let to_word = |(word, source, score)| NodeLink { source, target: targets[word], score };
        seeds.extend(groups(&links, &Cover::new(source)).into_iter().map(to_word));
        seeds.sort_by_key(|seed| seed.source);
    }
    seeds
}

/// Of links between the same words, the best is kept.
fn sort(links: &mut Vec<Directed>) {
    links.sort_unstable_by(|a, b| (a.0, a.1).cmp(&(b.0, b.1)).then(b.2.total_cmp(&a.2)));
    links.dedup_by_key(|link| (link.0, link.1));
}

/// Each word with each phrase on the other side that it translates as a whole, and their score.
/// Most of the phrase's words are linked to it, and the rest to nothing, as "and" may be in
/// 中外 and "domestic and foreign".
fn groups(links: &[Directed], other: &Cover) -> Vec<Directed> {
    let mut is_linked = vec![false; other.tree().leaves().len()];
    links.iter().for_each(|link| is_linked[link.1] = true);
    let mut groups = Vec::new();
    for own in links.chunk_by(|a, b| a.0 == b.0) {
        for (at, pair) in own.windows(2).enumerate() {
            let phrase = other.lowest(pair[0].1..pair[1].1 + 1);
            let words = &other.tree().nodes()[phrase].words;
            if words.len() > MAX_GROUP {
                continue;
            }
            let near = own[at.saturating_sub(MAX_GROUP)..].iter().take(2 * MAX_GROUP);
            let parts = near.filter(|link| words.contains(&link.1));
            let linked = is_linked[words.clone()].iter().filter(|&&is| is).count();
            if parts.clone().count() == linked && 2 * linked > words.len() {
                groups.push((pair[0].0, phrase, parts.map(|link| link.2).sum()));
            }
        }
    }
    groups
}
