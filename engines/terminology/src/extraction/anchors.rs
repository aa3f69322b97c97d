//! Stage A: the recognisers' terms, completed so that each has a partner.

use super::ends;
use crate::spotting::{Boundaries, Words, overlap, shape};
use weiyi_alignment::Candidate;

/// An anchor that is missed is lost for good, and a wrong one only costs time.
pub const READINGS: usize = 2;
/// The posterior of a link that can complete a term.
const LEAST_POSTERIOR: f32 = 0.3;

/// From so many of each recogniser's best `readings`.
pub fn find(boundaries: &[Boundaries; 2], readings: usize, links: &[Candidate]) -> [Vec<Words>; 2] {
    let found = boundaries.each_ref().map(|side| side.best(readings));
    [0, 1].map(|side| {
        let (own, mut anchors) = (&boundaries[side], found[side].clone());
        for term in &found[1 - side] {
            let sure =
                links.iter().filter(|link| link.1 >= LEAST_POSTERIOR).map(|link| ends(link.0));
            let linked = sure.filter(|ends| term.contains(&ends[1 - side]));
            let words = linked.map(|ends| ends[side]..ends[side] + 1);
            if !words.clone().any(|word| anchors.iter().any(|anchor| overlap(anchor, &word))) {
                let words = words.filter(|word| shape::fits(&own.places, word));
                anchors
                    .extend(words.max_by(|a, b| own.probability(a).total_cmp(&own.probability(b))));
            }
        }
        anchors
    })
}
