//! Tells text of a memory's own field from other text, where its phrases would do harm.

use crate::index::{Located, Memories, Occurrences};
use weiyi_tokens::Language;

/// The share of the pairs of neighbouring words in a memory's own units that it has elsewhere too.
pub fn usual_share(memories: &Memories, language: Language) -> f64 {
    let (mut pairs, mut repeated) = (1, 0);
    for example @ Located { shard, unit } in memories.sample(language) {
        let (side, aligned) = (shard.texts.side(language), example.aligned(language));
        let words: Vec<_> = aligned.words(0..aligned.len()).map(|word| word.0).collect();
        for pair in words.windows(2) {
            let keys = side.of(unit)[pair[0].start..pair[1].end]
                .iter()
                .map(|&id| side.vocabulary[id as usize]);
            let found = keys.fold(Occurrences::new(shard, language), Occurrences::followed_by);
            (pairs, repeated) = (pairs + 1, repeated + u32::from(found.positions.len() > 1));
        }
    }
    f64::from(repeated) / f64::from(pairs)
}

/// From 0 to 1, for a sentence of which the memory has some share of the pairs. A tiny memory repeats
/// nothing, so to it all text is familiar.
pub fn familiarity(share: f64, usual_share: f64) -> f64 {
    (share / usual_share).min(1.0).powi(2)
}
