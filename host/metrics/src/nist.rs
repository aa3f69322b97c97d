//! NIST (Doddington 2002): matched n-grams up to five, each worth its information in the references.

use crate::ngrams::{EMPTY, Key, Ngrams, prefixes, total};
use crate::tokenize::Token;
use rustc_hash::FxHashMap;

const ORDER: usize = 5;
/// The mean reference length, then the matched information and the n-grams of each order.
pub const WIDTH: usize = 1 + 2 * ORDER;

/// For each n-gram of a whole test set's references: its count, and the n-gram that it continues.
pub struct Information(FxHashMap<Key, (u32, Key)>);

impl Information {
    pub fn of<'a>(references: impl Iterator<Item = &'a Vec<Token>> + Clone) -> Self {
        let words: usize = references.clone().map(Vec::len).sum();
        let mut counts = FxHashMap::with_capacity_and_hasher(3 * words, Default::default());
        counts.insert(EMPTY, (words as u32, EMPTY));
        for reference in references {
            for start in 0..reference.len() {
                let mut context = EMPTY;
                for key in prefixes(&reference[start..], ORDER) {
                    counts.entry(key).or_insert((0, context)).0 += 1;
                    context = key;
                }
            }
        }
        Information(counts)
    }

    fn bits(&self, key: Key) -> f64 {
        let (count, context) = self.0[&key];
        (f64::from(self.0[&context].0) / f64::from(count)).log2()
    }

    pub fn measure(&self, references: &[Vec<Token>], outputs: &[Vec<Token>], rows: &mut [f64]) {
        let mut ngrams = Ngrams::of(references, ORDER);
        let words: usize = references.iter().map(Vec::len).sum();
        for (output, row) in outputs.iter().zip(rows.chunks_mut(WIDTH)) {
            row[0] = words as f64 / references.len() as f64;
            ngrams.find(output, |index, key| row[1 + 2 * index] += self.bits(key));
            (0..ORDER).for_each(|index| row[2 + 2 * index] = total(output.len(), index));
        }
    }
}

pub fn score(sums: &[f64]) -> f64 {
    let information: f64 = sums[1..].chunks(2).map(|order| order[0] / order[1].max(1.0)).sum();
    // The penalty is one half for an output of two thirds the length.
    let shortfall = (sums[2] / sums[0]).min(1.0).ln() / 1.5_f64.ln();
    information * 0.5_f64.powf(shortfall * shortfall)
}
