//! BLEU (Papineni et al. 2002), with the exponential smoothing of mteval-v13a.

use crate::ngrams::{Ngrams, total};
use crate::tokenize::Token;

const ORDER: usize = 4;
/// The reference length, then the matches and the n-grams of each order.
pub const WIDTH: usize = 1 + 2 * ORDER;

pub fn measure(references: &[Vec<Token>], outputs: &[Vec<Token>], rows: &mut [f64]) {
    let mut ngrams = Ngrams::of(references, ORDER);
    for (output, row) in outputs.iter().zip(rows.chunks_mut(WIDTH)) {
        let lengths = references.iter().map(Vec::len);
        let closest = lengths.min_by_key(|&length| (length.abs_diff(output.len()), length));
        row[0] = closest.unwrap_or(0) as f64;
        ngrams.find(output, |index, _| row[1 + 2 * index] += 1.0);
        (0..ORDER).for_each(|index| row[2 + 2 * index] = total(output.len(), index));
    }
}

pub fn score(sums: &[f64]) -> f64 {
    if sums[1] == 0.0 {
        return 0.0;
    }
    100.0 * brevity_penalty(sums) * precisions(sums).product::<f64>().powf(1.0 / ORDER as f64)
}

pub fn detail(sums: &[f64]) -> String {
    let precisions: Vec<_> = precisions(sums).map(|p| format!("{:.1}", 100.0 * p)).collect();
    let (precisions, penalty) = (precisions.join("/"), brevity_penalty(sums));
    format!("{precisions}, brevity penalty {penalty:.3}, {} tokens for {}", sums[2], sums[0])
}

fn brevity_penalty(sums: &[f64]) -> f64 {
    let (reference, output) = (sums[0], sums[2]);
    if output < reference { (1.0 - reference / output).exp() } else { 1.0 }
}

fn precisions(sums: &[f64]) -> impl Iterator<Item = f64> {
    let mut credit = 1.0;
    sums[1..].chunks(2).map(move |order| match (order[0], order[1]) {
        (_, all) if all == 0.0 || sums[1] == 0.0 => 0.0,
        (0.0, all) => {
            credit /= 2.0;
            credit / all
        }
        (matched, all) => matched / all,
    })
}
