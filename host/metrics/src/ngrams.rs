//! Counts the n-grams of references, and finds them in a translation.

use crate::tokenize::Token;
use rustc_hash::FxHashMap;

/// The hash of an n-gram.
pub type Key = u64;

/// The n-gram of no tokens.
pub const EMPTY: Key = 0x243F_6A88_85A3_08D3;

/// The keys of the first token, the first two, and so on.
pub fn prefixes(tokens: &[Token], order: usize) -> impl Iterator<Item = Key> {
    tokens.iter().take(order).scan(EMPTY, |key, token| {
        let product = u128::from(*key ^ token) * 0x9E37_79B9_7F4A_7C15;
        *key = product as u64 ^ (product >> 64) as u64;
        Some(*key)
    })
}

/// How many n-grams of `index + 1` tokens a line of this length has.
pub fn total(length: usize, index: usize) -> f64 {
    length.saturating_sub(index) as f64
}

#[derive(Default)]
struct Count {
    most: u32,
    /// How often it has occurred in the line numbered `line`.
    seen: u32,
    line: u32,
}

impl Count {
    /// Numbering the lines saves clearing the table after each.
    fn see(&mut self, line: u32) -> u32 {
        self.seen = if self.line == line { self.seen + 1 } else { 1 };
        self.line = line;
        self.seen
    }
}

/// Each n-gram of some references, with the most times that any one of them has it.
pub struct Ngrams {
    counts: FxHashMap<Key, Count>,
    order: usize,
    lines: u32,
}

impl Ngrams {
    pub fn of(references: &[Vec<Token>], order: usize) -> Self {
        let capacity = order * references.iter().map(Vec::len).sum::<usize>();
        let mut counts = FxHashMap::with_capacity_and_hasher(capacity, Default::default());
        for (reference, line) in references.iter().zip(1..) {
            for start in 0..reference.len() {
                for key in prefixes(&reference[start..], order) {
                    let count: &mut Count = counts.entry(key).or_default();
                    count.most = count.most.max(count.see(line));
                }
            }
        }
        Ngrams { counts, order, lines: references.len() as u32 }
    }

    /// Calls `matched` with the length less one and the key of each n-gram that the references
    /// have, no more often than they have it.
    pub fn find(&mut self, tokens: &[Token], mut matched: impl FnMut(usize, Key)) {
        self.lines += 1;
        for start in 0..tokens.len() {
            for (index, key) in prefixes(&tokens[start..], self.order).enumerate() {
                let Some(count) = self.counts.get_mut(&key) else { break };
                if count.see(self.lines) <= count.most {
                    matched(index, key);
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn matches_equal_a_plain_count() {
        let mut rng = fastrand::Rng::with_seed(2);
        let mut line = || (0..rng.usize(..12)).map(|_| rng.u64(..3)).collect::<Vec<_>>();
        let count = |line: &[Token], gram: &[Token]| {
            line.windows(gram.len()).filter(|other| *other == gram).count()
        };
        for _ in 0..300 {
            let references = [line(), line()];
            let mut ngrams = Ngrams::of(&references, 4);
            for output in [line(), line()] {
                let mut found = [0; 4];
                ngrams.find(&output, |index, _| found[index] += 1);
                let expected = [1, 2, 3, 4].map(|n| {
                    let distinct: std::collections::BTreeSet<_> = output.windows(n).collect();
                    let most = |gram| count(&references[0], gram).max(count(&references[1], gram));
                    distinct.iter().map(|gram| count(&output, gram).min(most(gram))).sum::<usize>()
                });
                assert_eq!(found, expected, "{output:?} against {references:?}");
            }
        }
    }
}
