//! Mends an example's links where the aligner knew too little. In a small memory that is just where
//! the user's own terms stand, since no dictionary has them.

use crate::text::{is_content, is_mark, is_numeric};
use std::ops::Range;

/// One side's words may be so many times the other's.
const MAX_RATIO: usize = 3;
/// With more runs left over the translation is loose, and one neighbour is too little to go by.
const FEW_RUNS: usize = 2;
/// These stand in like places and never translate each other.
const PARTICLES: [&str; 5] = ["了", "的", "着", "过", "地"];
const ARTICLES: [&str; 3] = ["the", "a", "an"];
/// Left over, these are prepositions and no terms.
const COVERBS: [&str; 10] = ["用", "从", "向", "给", "让", "由", "往", "跟", "比", "按"];
const PUNCTUATION: &str = ",.;:!?()\"，。；：！？（）、“”";
const STOPS: [&str; 2] = [".", "。"];

/// A Chinese word and an English one, by their places.
type Link = [usize; 2];

/// Drops the links that cannot be right, and links the content words that are left over if their
/// places tell which go together.
pub fn complete(words: [&[&str]; 2], mut links: Vec<Link>) -> Vec<Link> {
    let is_last = |side: usize, at: usize| at + 1 == words[side].len();
    let ends_in_marks = words.iter().all(|side| side.last().is_some_and(|word| is_mark(word)));
    links.retain(|&[chinese, english]| {
        let pair = [words[0][chinese], words[1][english]];
        let is_stray_stop = ends_in_marks
            && is_last(0, chinese) != is_last(1, english)
            && pair.iter().any(|word| STOPS.contains(word));
        !is_stray_stop && is_possible(pair)
    });
    let has_content =
        words.map(|side| side.iter().map(|word| is_content(word)).collect::<Vec<_>>());
    let is_firm = |link: &Link| has_content[0][link[0]] == has_content[1][link[1]];
    let runs = [0, 1].map(|side| {
        let is_loose = |&at: &usize| {
            has_content[side][at]
                && !COVERBS.contains(&words[side][at])
                && !links.iter().any(|link| link[side] == at && is_firm(link))
        };
        let loose: Vec<_> = (0..words[side].len()).filter(is_loose).collect();
        loose
            .chunk_by(|a, b| a + 1 == *b)
            .map(|run| run[0]..run[run.len() - 1] + 1)
            .collect::<Vec<_>>()
    });

    // How many of the nearest linked words beside one run are linked to those beside the other.
    let shared = |pair: [&Range<usize>; 2]| {
        let beside = [0, 1].map(|side| {
            let is_linked =
                |&at: &usize| links.iter().any(|link| link[side] == at && is_firm(link));
            [
                (0..pair[side].start).rfind(is_linked),
                (pair[side].end..words[side].len()).find(is_linked),
            ]
        });
        let is_mutual = |one: Option<usize>, other: Option<usize>| {
            one.zip(other).is_some_and(|own| links.contains(&own.into()))
        };
        let in_order = (0..2).filter(|&at| {
            beside[0][at].or(beside[1][at]).is_none() || is_mutual(beside[0][at], beside[1][at])
        });
        let is_alone = runs[0].len() == 1 && runs[1].len() == 1;
        2 * in_order.count()
            + (0..2).filter(|&at| is_mutual(beside[0][at], beside[1][1 - at])).count()
            + usize::from(is_alone)
    };
    let mut pairs = Vec::new();
    for (chinese, english) in
        runs[0].iter().flat_map(|own| runs[1].iter().map(move |other| (own, other)))
    {
        let (pair, own) = ([chinese, english], shared([chinese, english]));
        let beats = |rival: [&Range<usize>; 2]| rival == pair || shared(rival) < own;
        let has_number =
            |side: usize| words[side][pair[side].clone()].iter().any(|word| is_numeric(word));
        if own > usize::from(runs.iter().any(|all| all.len() > FEW_RUNS)) * 2
            && chinese.len().max(english.len()) <= MAX_RATIO * chinese.len().min(english.len())
            && (has_number(0) == has_number(1)
                || !words[1][english.clone()].concat().contains(char::is_numeric))
            && runs[0].iter().all(|rival| beats([rival, english]))
            && runs[1].iter().all(|rival| beats([chinese, rival]))
        {
            pairs.push(pair);
        }
    }
    for [chinese, english] in pairs {
        links.retain(|link| !chinese.contains(&link[0]) && !english.contains(&link[1]));
        links
            .extend(chinese.clone().flat_map(|own| english.clone().map(move |other| [own, other])));
    }
    links
}

fn is_possible([chinese, english]: [&str; 2]) -> bool {
    let is_article = ARTICLES.iter().any(|own| own.eq_ignore_ascii_case(english));
    let is_named = is_content(chinese) && !is_numeric(chinese);
    // A comma may be "and", and $ 美元, but not the other way round.
    let is_odd = |mark: &str, word: &str| {
        is_mark(mark) && !is_mark(word) && PUNCTUATION.contains(mark) == is_content(word)
    };
    !(is_article && (is_named || PARTICLES.contains(&chinese))
        || is_odd(chinese, english)
        || is_odd(english, chinese))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn added(chinese: &str, english: &str, links: &[Link]) -> Vec<String> {
        let words = [chinese, english].map(|side| side.split(' ').collect::<Vec<_>>());
        let mut all = complete([&words[0], &words[1]], links.to_vec());
        all.retain(|link| !links.contains(link));
        all.iter().map(|link| format!("{} {}", words[0][link[0]], words[1][link[1]])).collect()
    }

    #[test]
    fn leftover_words_are_linked_by_their_neighbours() {
        let links = [[1, 1], [3, 4]];
        assert_eq!(
            added("坐席 关闭 工单 。", "Agents close the tickets .", &links),
            ["坐席 Agents", "工单 tickets"]
        );
    }

    #[test]
    fn a_final_stop_links_only_to_the_other() {
        let links =
            complete([&["好", "。"], &["good", ",", "then", "."]], vec![[0, 0], [1, 1], [1, 3]]);
        assert_eq!(links, [[0, 0], [1, 3]]);
    }

    #[test]
    fn a_link_to_a_mark_gives_way() {
        assert_eq!(added("已 重启", "rebooted ,", &[[1, 1]]), ["重启 rebooted"]);
    }
}
