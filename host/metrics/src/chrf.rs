//! chrF2 (Popović 2015): character n-grams up to six, against the reference that suits best.

use crate::ngrams::{Ngrams, total};
use crate::tokenize::Token;

const ORDER: usize = 6;
const BETA_SQUARED: f64 = 4.0;
/// For each order: the output's n-grams, the reference's, and the matches.
pub const WIDTH: usize = 3 * ORDER;

pub fn measure(references: &[Vec<Token>], outputs: &[Vec<Token>], rows: &mut [f64]) {
    for (number, reference) in references.iter().enumerate() {
        let mut ngrams = Ngrams::of(std::slice::from_ref(reference), ORDER);
        for (output, best) in outputs.iter().zip(rows.chunks_mut(WIDTH)) {
            let mut row = [0.0; WIDTH];
            for index in 0..ORDER.min(reference.len()) {
                row[3 * index] = total(output.len(), index);
                row[3 * index + 1] = total(reference.len(), index);
            }
            ngrams.find(output, |index, _| row[3 * index + 2] += 1.0);
            if number == 0 || score(&row) > score(best) {
                best.copy_from_slice(&row);
            }
        }
    }
}

pub fn score(sums: &[f64]) -> f64 {
    let (mut precision, mut recall, mut orders) = (0.0, 0.0, 0.0);
    for order in sums.chunks(3).filter(|order| order[0] > 0.0 && order[1] > 0.0) {
        precision += order[2] / order[0];
        recall += order[2] / order[1];
        orders += 1.0;
    }
    if precision == 0.0 {
        return 0.0;
    }
    let (precision, recall) = (precision / orders, recall / orders);
    100.0 * ((1.0 + BETA_SQUARED) * precision * recall / (BETA_SQUARED * precision + recall))
}
