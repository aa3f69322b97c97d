//! §5.3.1: the surest links of a pair, by the dictionary and by mutual information.

use super::MAX_DISTANCE;
use super::model::Evidence;
use crate::bitext::{CHINESE, ENGLISH};
use crate::english;

/// A weaker hint makes no anchor.
const MIN_HINT: f32 = 0.3;
/// The bits of mutual information that a full hint adds.
const HINT_BITS: f32 = 8.0;
const MIN_BITS: f32 = 2.0;

/// A Chinese and an English position.
pub type Anchor = [usize; 2];

/// Takes the best cell and strikes out its row and column, until no two neighbouring anchors are
/// far apart. They come in English order.
pub fn find(words: &[Vec<&str>; 2], evidence: &Evidence) -> Vec<Anchor> {
    let lengths = words.each_ref().map(Vec::len);
    let repeats = words.each_ref().map(|words| {
        words
            .iter()
            .map(|word| words.iter().filter(|other| *other == word).count())
            .collect::<Vec<_>>()
    });
    let mut candidates = Vec::new();
    for e in (0..lengths[ENGLISH]).filter(|&e| !english::is_function_word(words[ENGLISH][e])) {
        for (c, (&hint, &bits)) in
            evidence.hints[e].iter().zip(&evidence.information[e]).enumerate()
        {
            let bits = bits.max(0.0) + if hint >= MIN_HINT { HINT_BITS * hint } else { 0.0 };
            if bits >= MIN_BITS {
                // Of a repeated word, the use nearest the diagonal is the best guess, but no sure one.
                let skew = c as f32 / lengths[CHINESE] as f32 - e as f32 / lengths[ENGLISH] as f32;
                let rivals = repeats[CHINESE][c].max(repeats[ENGLISH][e]) as f32;
                candidates.push((bits / rivals - skew.abs(), [c, e]));
            }
        }
    }
    candidates.sort_by(|a, b| b.0.total_cmp(&a.0));

    let (mut anchors, mut is_anchor) = (Vec::new(), lengths.map(|length| vec![false; length]));
    for (_, [c, e]) in candidates {
        if is_anchor[CHINESE][c] || is_anchor[ENGLISH][e] {
            continue;
        }
        (is_anchor[CHINESE][c], is_anchor[ENGLISH][e]) = (true, true);
        anchors.push([c, e]);
        if is_anchor.iter().all(|side| side.split(|&is| is).all(|gap| gap.len() < MAX_DISTANCE)) {
            break;
        }
    }
    anchors.sort_by_key(|anchor| anchor[ENGLISH]);
    anchors
}
