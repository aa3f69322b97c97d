//! Puts the hints for a corpus's words into its table of counts.

use crate::bitext::{CHINESE, ENGLISH};
use crate::corpus::Corpus;
use crate::counts::Counts;
use crate::hints::sounds::Skeleton;
use crate::{english, hints};
use rayon::prelude::*;
use rustc_hash::FxHashMap;

/// Commoner words are learned well enough without their sound.
const MAX_NAME_FREQUENCIES: [u32; 2] = [12, 60];
const SOUND_STRENGTH: f32 = 0.5;
/// The words of one task, which stems each of their glosses once.
const BATCH: usize = 8192;

pub fn hinted_counts(corpus: &Corpus) -> Counts {
    let mut counts = Counts::new(corpus.vocabulary(CHINESE).len(), corpus.stems.len());
    add_suggestions(corpus, &mut counts);
    add_sounds(corpus, &mut counts);
    counts
}

fn add_suggestions(corpus: &Corpus, counts: &mut Counts) {
    let words: Vec<_> = corpus.vocabulary(CHINESE).words().collect();
    let rows = counts.rows.par_chunks_mut(BATCH).zip(words.par_chunks(BATCH));
    rows.for_each(|(rows, words)| {
        let mut stems = FxHashMap::default();
        for (row, word) in rows.iter_mut().zip(words) {
            for (english, strength) in hints::suggestions(word) {
                let find = |english: &String| corpus.stems.id(&english::stem(english));
                if let Some(stem) = *stems.entry(english).or_insert_with_key(find) {
                    let cell = row.entry(stem).or_default();
                    cell.hint = cell.hint.max(strength);
                }
            }
        }
    });
}

/// Compares the rare words of each pair.
fn add_sounds(corpus: &Corpus, counts: &mut Counts) {
    let bitext = corpus.bitext;
    let mut english_frequencies = vec![0_u32; bitext.vocabularies[ENGLISH].len()];
    bitext.tokens[ENGLISH].iter().for_each(|&word| english_frequencies[word as usize] += 1);
    let rare = |side: usize, frequencies: &[u32], of: &dyn Fn(&str) -> Vec<Skeleton>| {
        let words = bitext.vocabularies[side].words().zip(frequencies);
        let skeletons =
            |(word, &n)| if n <= MAX_NAME_FREQUENCIES[side] { of(word) } else { Vec::new() };
        words.map(skeletons).collect::<Vec<_>>()
    };
    let chinese = rare(CHINESE, &corpus.frequencies[CHINESE], &Skeleton::of_chinese);
    let english =
        rare(ENGLISH, &english_frequencies, &|word| Vec::from_iter(Skeleton::of_english(word)));
    for piece in &bitext.pieces {
        let [chinese_words, english_words] = piece.of(&bitext.tokens);
        for &c in chinese_words {
            for sound in &chinese[c as usize] {
                let likeness = |&e: &u32| Some((e, english[e as usize].first()?.likeness(sound)));
                let best =
                    english_words.iter().filter_map(likeness).max_by(|a, b| a.1.total_cmp(&b.1));
                if let Some((e, likeness)) = best.filter(|best| best.1 > 0.0) {
                    counts.suggest(c, corpus.stem_of[e as usize], likeness * SOUND_STRENGTH);
                }
            }
        }
    }
}
