//! How likely each parenthesis is to hold a translation: formulas 4.13 to 4.17 of Huang 2017.

use super::Reading;
use super::brackets::Document;
use rustc_hash::FxHashMap;
use std::hash::Hash;

/// The thesis's λ1 to λ4.
const WEIGHTS: [f32; 4] = [0.2, 0.2, 0.3, 0.3];
/// What a factor is with no evidence at all. At 0, no term that the dictionary lacks could be found.
const FLOOR: f32 = 0.3;

pub fn probabilities(readings: &[Reading], documents: &[Document]) -> Vec<f32> {
    let together = cooccurrence(readings);
    let own: Vec<_> =
        readings.iter().zip(&together).map(|(it, co)| (it.coverage + co) / 2.0).collect();
    let pages = means(readings.iter().map(|reading| reading.document), &own);
    let sites = means(readings.iter().map(|reading| &documents[reading.document].site), &own);
    let probability = |at: usize| {
        let factors = [sites[at], pages[at], readings[at].coverage, together[at]];
        let raised = |(factor, weight): (f32, f32)| (FLOOR + (1.0 - FLOOR) * factor).powf(weight);
        factors.into_iter().zip(WEIGHTS).map(raised).product()
    };
    (0..readings.len()).map(probability).collect()
}

/// Dice's coefficient of each parenthesis's English and its likeliest term.
fn cooccurrence(readings: &[Reading]) -> Vec<f32> {
    let english = counts(readings.iter().map(|it| &it.key));
    let chinese = counts(readings.iter().map(|it| &it.candidates[0].key));
    let both = counts(readings.iter().map(|it| (&it.key, &it.candidates[0].key)));
    let dice = |Reading { key, candidates, .. }: &Reading| {
        let term = &candidates[0].key;
        2.0 * both[&(key, term)] / (english[key] + chinese[term])
    };
    readings.iter().map(dice).collect()
}

fn counts<K: Hash + Eq>(keys: impl Iterator<Item = K>) -> FxHashMap<K, f32> {
    let mut counts = FxHashMap::default();
    keys.for_each(|key| *counts.entry(key).or_default() += 1.0);
    counts
}

/// For each value, the mean of those with its key.
fn means<K: Hash + Eq>(keys: impl Iterator<Item = K> + Clone, values: &[f32]) -> Vec<f32> {
    let mut sums = FxHashMap::<K, (f32, f32)>::default();
    for (key, value) in keys.clone().zip(values) {
        let (sum, count) = sums.entry(key).or_default();
        (*sum, *count) = (*sum + value, *count + 1.0);
    }
    keys.map(|key| sums[&key]).map(|(sum, count)| sum / count).collect()
}
