//! Links as text.

use super::{Flaw, excerpt};
use crate::links::{NodeLink, WordLink};
use crate::tree::Tree;
use std::str::FromStr;

impl FromStr for WordLink {
    type Err = Flaw;

    /// Reads `i-j`, which counts from 0, or the thesis's `i:j`, which counts from 1. Either may
    /// end in `/score`.
    fn from_str(text: &str) -> Result<Self, Flaw> {
        let read = || {
            let (places, score) = text.split_once('/').unwrap_or((text, "1"));
            let (source, target) = places.split_once(['-', ':'])?;
            let first = usize::from(places.contains(':'));
            let place = |digits: &str| digits.parse::<usize>().ok()?.checked_sub(first);
            let score = score.parse().ok().filter(|score| (0.0..f64::INFINITY).contains(score))?;
            Some(WordLink { source: place(source)?, target: place(target)?, score })
        };
        let cure = "write `0-2`, counting from 0, or `1:3`, counting from 1, and any score as in `0-2/0.8`";
        read().ok_or_else(|| Flaw(format!("`{}` is no link; {cure}", excerpt(text))))
    }
}

/// Links as the thesis prints them, `7:7/1.556`, by the nodes' [numbers](Tree::numbers).
pub fn numbered_links(source: &Tree, target: &Tree, links: &[NodeLink]) -> String {
    let (sources, targets) = (source.numbers(), target.numbers());
    let write = |link: &NodeLink| {
        format!("{}:{}/{}", sources[link.source], targets[link.target], four_digits(link.score))
    };
    links.iter().map(write).collect::<Vec<_>>().join(" ")
}

fn four_digits(score: f64) -> String {
    let rounded: f64 = format!("{score:.3e}").parse().unwrap_or(score);
    let is_plain = rounded == 0.0 || (1e-4..1e6).contains(&rounded);
    if is_plain { rounded.to_string() } else { format!("{rounded:e}") }
}
