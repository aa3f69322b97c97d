//! Steps 7 and 8: the Chinese word with the most mutual information, and its t-score.

use super::lookup::Lookup;
use super::units::Units;
use super::{Decision, Stage};
use crate::bitext::{Bitext, CHINESE};
use crate::cooccurrence::{Cooccurrence, Lists};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// (P(C,E) − P(C)P(E)) / √(P(C,E) / M), from the counts of the M pairs.
fn t_score(pairs: f64, chinese: f64, english: f64, together: f64) -> f64 {
    (together - chinese * english / pairs) / together.sqrt()
}

/// Gives each unit that the look-ups left its best candidate among the words that they left.
pub fn choose(bitext: &Bitext, units: &Units, lookups: &mut [Lookup]) {
    let chinese_of = |piece: usize| bitext.pieces[piece].of(&bitext.tokens)[CHINESE];
    let sets = [
        Lists::of_sets((0..lookups.len()).map(|piece| chinese_of(piece).to_vec())),
        Lists::of_sets(units.of_pieces.iter().map(|units| units.iter().map(|u| u.entry).collect())),
    ];
    let table = Cooccurrence::new(sets, [bitext.vocabularies[CHINESE].len(), units.entries.len()]);
    // The look-ups' decisions come first.
    let settled =
        |decisions: &[Decision]| decisions.partition_point(|d| d.stage != Stage::Statistics);
    let open = |lookup: &Lookup| lookup.decisions.len() - settled(&lookup.decisions);
    let bests: Vec<Box<[AtomicU64]>> =
        lookups.iter().map(|lookup| (0..open(lookup)).map(|_| 0.into()).collect()).collect();

    let may_be_linked =
        |word| bitext.vocabularies[CHINESE].word(word).contains(char::is_alphanumeric);
    table.map_rows(|row| {
        for piece in
            row.pieces.iter().map(|&piece| piece as usize).filter(|_| may_be_linked(row.word))
        {
            let decisions = &lookups[piece].decisions;
            let (settled, open) = decisions.split_at(settled(decisions));
            // A repair leaves the rest of its word free.
            let is_taken = |at: u8| {
                settled
                    .iter()
                    .any(|d| !d.is_repair && d.chinese.iter().any(|span| span.contains(&at)))
            };
            let mut places = chinese_of(piece).iter().zip(0..=u8::MAX);
            let Some((_, at)) = places.find(|&(&word, at)| word == row.word && !is_taken(at))
            else {
                continue;
            };
            for (decision, best) in open.iter().zip(&bests[piece]) {
                let entry = decision.english.entry as usize;
                let counts = [
                    row.pieces.len() as u32,
                    table.english_frequencies[entry],
                    row.together[entry],
                ];
                let [chinese, english, together] = counts.map(f64::from);
                let t = t_score(lookups.len() as f64, chinese, english, together);
                // For one English word, MI = log(M f(C,E) / (f(C) f(E))) grows with this ratio.
                best.fetch_max(pack((together / chinese) as f32, t as f32, at), Relaxed);
            }
        }
    });

    for (lookup, bests) in lookups.iter_mut().zip(bests) {
        let start = settled(&lookup.decisions);
        for (decision, best) in lookup.decisions[start..].iter_mut().zip(bests) {
            if let Some((t_score, at)) = unpack(best.into_inner()) {
                (decision.t_score, decision.chinese[0]) = (t_score, at..at + 1);
            }
        }
    }
}

/// A number that sorts as the three do, so that threads can keep the greatest in any order.
/// A t-score below 0 counts as 0.
fn pack(ratio: f32, t_score: f32, at: u8) -> u64 {
    u64::from(ratio.to_bits()) << 32 | u64::from(t_score.max(0.0).to_bits() & !0xFF) | u64::from(at)
}

fn unpack(packed: u64) -> Option<(f32, u8)> {
    (packed > 0).then(|| (f32::from_bits(packed as u32 & !0xFF), packed as u8))
}

#[cfg(test)]
mod tests {
    use super::t_score;

    #[test]
    fn the_t_score_grows_with_the_root_of_the_count() {
        // The paper's own case: two words that occur once, together, score 1 − 1/M.
        assert_eq!(t_score(1000.0, 1.0, 1.0, 1.0), 0.999);
        assert_eq!(t_score(1000.0, 100.0, 40.0, 16.0), 3.0);
    }
}
