//! §5.3.2 and formula 5.8: the best partition into bilingual phrases, each grown from one anchor.
//!
//! The phrases cover the English from left to right, and their Chinese sides may come in any order.
//! An anchor that lies within another's phrase is thereby disabled, so a wrong one can be undone.

use super::MAX_DISTANCE;
use super::anchors::Anchor;
use super::chain::{Chain, Path};
use super::model::Evidence;
use crate::hmm::Jumps;
use std::ops::Range;

/// What a word costs that no phrase reaches, beside having no link.
const OUTSIDE: f64 = 0.5;

/// The rightward and the leftward half of a phrase, with their best paths.
pub type Phrase = [(Chain, Path); 2];

pub fn best(anchors: &[Anchor], evidence: &Evidence, jumps: &Jumps) -> Vec<Phrase> {
    let (english, chinese) = (evidence.emissions.rows(), evidence.emissions.columns());
    let mut options = Vec::new();
    for &anchor in anchors {
        for window in windows(anchor, anchors, chinese) {
            options.push([(false, english - 1 - anchor[1]), (true, anchor[1])].map(
                |(is_leftward, room)| {
                    let length = room.min(MAX_DISTANCE - 1);
                    let chain = Chain { anchor, window: window.clone(), is_leftward, length };
                    let paths = chain.best_paths(evidence, jumps);
                    (chain, paths, paths.map(|path| path.weight.ln()))
                },
            ));
        }
    }

    // For each number of English words: the best log weight, and its last option and start.
    let mut best = vec![(f64::NEG_INFINITY, None); english + 1];
    best[0].0 = 0.0;
    let mut pending = options.iter().peekable();
    for e in 0..english {
        let outside = best[e].0 + (OUTSIDE * f64::from(evidence.unlinked[e])).ln();
        if outside > best[e + 1].0 {
            best[e + 1] = (outside, None);
        }
        while let Some(option) = pending.next_if(|option| option[0].0.anchor[1] == e) {
            let [(right, _, right_logs), (left, _, left_logs)] = option;
            // A phrase may start at any Chinese word.
            let own = (f64::from(evidence.emissions[e][right.anchor[0]]) / chinese as f64).ln();
            for before in 0..=left.length {
                for after in 0..=right.length.min(MAX_DISTANCE - 1 - before) {
                    let weight = best[e - before].0 + left_logs[before] + own + right_logs[after];
                    if weight > best[e + after + 1].0 {
                        best[e + after + 1] = (weight, Some((option, e - before)));
                    }
                }
            }
        }
    }

    let (mut phrases, mut end) = (Vec::new(), english);
    while end > 0 {
        let Some(([right, left], start)) = best[end].1 else {
            end -= 1;
            continue;
        };
        let e = right.0.anchor[1];
        let halves = [(right, end - 1 - e), (left, e - start)];
        phrases.push(
            halves.map(|((chain, paths, _), length)| {
                (Chain { length, ..chain.clone() }, paths[length])
            }),
        );
        end = start;
    }
    phrases
}

/// The widest Chinese sides that lean left, lean right, or have the anchor in the middle. None
/// crosses an anchor that is too far off in the English to be disabled by this one.
fn windows([c, e]: Anchor, anchors: &[Anchor], length: usize) -> Vec<Range<usize>> {
    let walls =
        anchors.iter().filter(|other| other[1].abs_diff(e) >= MAX_DISTANCE).map(|other| other[0]);
    let start = walls.clone().filter(|&wall| wall < c).max().map_or(0, |wall| wall + 1);
    let end = walls.filter(|&wall| wall > c).min().unwrap_or(length);
    let window = |before: usize| {
        let first = c.saturating_sub(before).min(end.saturating_sub(MAX_DISTANCE)).max(start);
        first..end.min(first + MAX_DISTANCE)
    };
    let mut windows = [0, MAX_DISTANCE / 2, MAX_DISTANCE - 1].map(window).to_vec();
    windows.dedup();
    windows
}
