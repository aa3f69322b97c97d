//! What two words' characters say of their meanings.

use std::sync::LazyLock;
use unicode_normalization::char::decompose_compatible;
use weiyi_chinese::is_han;

/// The share of the gap that the same characters close, in whatever order.
const OVERLAP_SHARE: f64 = 0.5;
/// What the same last character adds, which is the head of most words.
const HEAD_SHARE: f64 = 0.1;
/// The share for last characters that have only their radical in common, as 鲤 and 鲫 do.
const RADICAL_SHARE: f64 = 0.08;

/// A share of the gap, and its ground.
pub fn likeness(a: &str, b: &str) -> (f64, &'static str) {
    let [a, b] = [a, b].map(|word| word.chars().filter(|&c| is_han(c)));
    let found = a.clone().filter(|&c| b.clone().any(|other| other == c)).count()
        + b.clone().filter(|&c| a.clone().any(|other| other == c)).count();
    let overlap = found as f64 / (a.clone().count() + b.clone().count()).max(1) as f64;
    match a.clone().next_back().zip(b.clone().next_back()) {
        Some((a, b)) if a == b => (OVERLAP_SHARE * overlap + HEAD_SHARE, "the same last character"),
        Some((a, b)) if found == 0 && radical(a).is_some() && radical(a) == radical(b) => {
            (RADICAL_SHARE, "the same radical in the last character")
        }
        _ => (OVERLAP_SHARE * overlap, "shared characters"),
    }
}

/// Unicode's main block of ideographs is sorted by the Kangxi radicals, and each starts its own run.
fn radical(c: char) -> Option<usize> {
    static STARTS: LazyLock<Vec<char>> = LazyLock::new(|| {
        let mut starts = Vec::new();
        ('\u{2F00}'..='\u{2FD5}').for_each(|sign| decompose_compatible(sign, |c| starts.push(c)));
        starts
    });
    ('\u{4E00}'..='\u{9FA5}').contains(&c).then(|| STARTS.partition_point(|&start| start <= c))
}
