//! Restores what pruning tools leave out, without changing any score.
//!
//! A query reaches an n-gram through its suffix, and a state keeps only words that some n-gram
//! starts with. So both parts of every n-gram must be there.

use crate::gram::{Entry, Gram, NO_BACKOFF};
use rayon::slice::ParallelSliceMut;

/// Each order is sorted, and stays so.
pub fn complete(orders: &mut [Vec<Entry>]) {
    for length in (1..orders.len()).rev() {
        let (shorter, longer) = orders.split_at_mut(length);
        add_parts(&mut shorter[length - 1], &longer[0], length);
    }
    for length in 1..orders.len() {
        let (shorter, longer) = orders.split_at_mut(length);
        let shorter = &shorter[length - 1];
        let find = |gram| position(shorter, gram).map(|at| shorter[at]);
        for entry in longer[0].iter_mut().filter(|entry| entry.probability.is_nan()) {
            let backoff = find(entry.gram.context()).map_or(0.0, |context| context.backoff);
            let suffix = find(entry.gram.suffix(length)).map_or(0.0, |suffix| suffix.probability);
            entry.probability = (backoff + suffix).min(0.0);
        }
    }
}

/// Adds the parts of the `longer` n-grams, with no probability yet, and marks the contexts.
fn add_parts(entries: &mut Vec<Entry>, longer: &[Entry], length: usize) {
    let mut contexts: Vec<_> = longer.iter().map(|entry| entry.gram.context()).collect();
    // A state has no gaps, so it keeps the suffix of whatever it keeps.
    let kept = longer.iter().filter(|entry| entry.backoff.to_bits() != NO_BACKOFF.to_bits());
    contexts.extend(kept.map(|entry| entry.gram.suffix(length)));
    contexts.par_sort_unstable();
    contexts.dedup();

    let suffixes = longer.iter().map(|entry| entry.gram.suffix(length));
    let parts = suffixes.chain(contexts.iter().copied());
    let missing = parts.filter(|&gram| position(entries, gram).is_none());
    let missing: Vec<_> =
        missing.map(|gram| Entry { gram, probability: f32::NAN, backoff: NO_BACKOFF }).collect();
    entries.extend(missing);
    entries.par_sort_unstable_by_key(|entry| entry.gram);
    entries.dedup_by_key(|entry| entry.gram);

    let mut contexts = contexts.into_iter().peekable();
    for entry in entries {
        if contexts.next_if_eq(&entry.gram).is_some() && entry.backoff == 0.0 {
            entry.backoff = 0.0;
        }
    }
}

fn position(entries: &[Entry], gram: Gram) -> Option<usize> {
    entries.binary_search_by_key(&gram, |entry| entry.gram).ok()
}
