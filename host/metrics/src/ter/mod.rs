//! TER (Snover et al. 2006), with Tercom's greedy search for shifts and its limits.
//!
//! Tercom computes an edit distance for every candidate shift. This finds the same shift by taking
//! candidates best first: each starts with a bound on its gain, and only one that stays on top has
//! that tightened and then made exact.

mod banded;
mod bit_parallel;

use crate::tokenize::Token;
use banded::{Alignment, Table};
use bit_parallel::BitParallel;
use rustc_hash::FxHashMap;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// The edits, and the mean reference length.
pub const WIDTH: usize = 2;

const MAX_SHIFT_LENGTH: usize = 10;
const MAX_SHIFT_DISTANCE: usize = 50;
/// The search ends once it has met this many in all.
const MAX_CANDIDATES: usize = 1000;

/// The position of a word's first occurrence in the reference; its length for any other word.
type Word = u32;

pub fn measure(references: &[Vec<Token>], outputs: &[Vec<Token>], rows: &mut [f64]) {
    let words: usize = references.iter().map(Vec::len).sum();
    for row in rows.chunks_mut(WIDTH) {
        row.copy_from_slice(&[f64::INFINITY, words as f64 / references.len() as f64]);
    }
    for reference in references {
        let mut search = Search::new(reference);
        for (output, row) in outputs.iter().zip(rows.chunks_mut(WIDTH)) {
            row[0] = row[0].min(search.edits(output) as f64);
        }
    }
}

pub fn score(sums: &[f64]) -> f64 {
    100.0 * if sums[1] > 0.0 { sums[0] / sums[1] } else { sums[0].min(1.0) }
}

/// Moves `length` words from `start` to `target`. Ordered as Tercom breaks ties.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Shift {
    length: usize,
    start: Reverse<usize>,
    target: Reverse<usize>,
}

impl Shift {
    /// The shift as a swap of `from..middle` with `middle..to`.
    fn swap(self, words: usize) -> [usize; 3] {
        let (start, end, target) = (self.start.0, self.start.0 + self.length, self.target.0);
        match target {
            _ if target < start => [target, start, end],
            _ if target > end => [start, end, target],
            _ => [start, end, words.min(target + self.length)],
        }
    }
}

/// How well a candidate's gain is known.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Gain {
    BySize,
    Unbanded,
    Exact,
}

struct Search {
    first_positions: FxHashMap<Token, Word>,
    reference: Vec<Word>,
    /// For each position, the next that has the same word.
    next: Vec<usize>,
    bit_parallel: Option<BitParallel>,
    table: Table,
    trial: Table,
}

impl Search {
    fn new(tokens: &[Token]) -> Self {
        let mut first_positions = FxHashMap::default();
        let mut next = vec![tokens.len(); tokens.len()];
        for (at, &token) in tokens.iter().enumerate().rev() {
            if let Some(later) = first_positions.insert(token, at as Word) {
                next[at] = later as usize;
            }
        }
        let reference: Vec<Word> = tokens.iter().map(|token| first_positions[token]).collect();
        let (bit_parallel, (table, trial)) = (BitParallel::new(&reference), Default::default());
        Search { first_positions, reference, next, bit_parallel, table, trial }
    }

    fn edits(&mut self, output: &[Token]) -> usize {
        if output.is_empty() || self.reference.is_empty() {
            return output.len() + self.reference.len();
        }
        let unknown = self.reference.len() as Word;
        let word = |token| self.first_positions.get(token).copied().unwrap_or(unknown);
        let mut words: Vec<Word> = output.iter().map(word).collect();

        let mut distance = self.table.fill(&words, &self.reference);
        let (mut shifts, mut met) = (0, 0);
        loop {
            let alignment = self.table.alignment(&words, &self.reference);
            let candidates = self.candidates(&words, &alignment, MAX_CANDIDATES - met);
            met += candidates.len();
            if met >= MAX_CANDIDATES {
                return shifts + distance;
            }
            match self.apply_best(&mut words, distance, &candidates) {
                Some(less) => (shifts, distance) = (shifts + 1, less),
                None => return shifts + distance,
            }
        }
    }

    /// Each run of words that the reference has elsewhere, with an error on both sides. Stops soon
    /// after `limit`.
    fn candidates(&self, words: &[Word], alignment: &Alignment, limit: usize) -> Vec<Shift> {
        let mut shifts = Vec::new();
        for (start, &word) in words.iter().enumerate() {
            let places =
                std::iter::successors(Some(word as usize), |&at| self.next.get(at).copied())
                    .take_while(|&at| at < self.reference.len() && at <= start + MAX_SHIFT_DISTANCE)
                    .filter(|&at| at + MAX_SHIFT_DISTANCE >= start);
            for at in places {
                let run = words[start..].iter().zip(&self.reference[at..]).take(MAX_SHIFT_LENGTH);
                let (mut output_errs, mut reference_errs) = (false, false);
                for length in 1..=run.take_while(|(a, b)| a == b).count() {
                    output_errs |= alignment.wrong_in_output[start + length - 1];
                    reference_errs |= alignment.wrong_in_reference[at + length - 1];
                    let stays = (start + 1..=start + length).contains(&alignment.ends[at + 1]);
                    if output_errs && reference_errs && !stays {
                        let targets = alignment.ends[at..=at + length].chunk_by(usize::eq);
                        let start = Reverse(start);
                        shifts.extend(targets.map(|t| Shift {
                            length,
                            start,
                            target: Reverse(t[0]),
                        }));
                    }
                }
            }
            if shifts.len() >= limit {
                break;
            }
        }
        shifts
    }

    /// Applies the shift that gains most, if any gains, and returns the new distance.
    fn apply_best(
        &mut self,
        words: &mut Vec<Word>,
        distance: usize,
        all: &[Shift],
    ) -> Option<usize> {
        let unbanded = self.bit_parallel.as_mut().map(|bits| bits.prepare(words));
        // Without the unbanded distance, there is no telling what the band has cost.
        let slack = distance - unbanded.unwrap_or(0);
        let by_size = |&shift: &Shift| {
            let [from, middle, to] = shift.swap(words.len());
            (slack + 2 * (middle - from).min(to - middle), shift, Gain::BySize)
        };
        let mut queue: BinaryHeap<_> = all.iter().map(by_size).collect();
        let (mut shifted, mut last_tried) = (Vec::new(), None);
        while let Some((gain, shift, known)) = queue.pop().filter(|top| top.0 > 0) {
            let [from, middle, to] = shift.swap(words.len());
            shifted.clone_from(words);
            shifted[from..to].rotate_left(middle - from);
            match (known, &self.bit_parallel) {
                (Gain::BySize, Some(bits)) => {
                    let gain = distance.saturating_sub(bits.distance(&shifted, from));
                    queue.push((gain, shift, Gain::Unbanded));
                }
                (Gain::BySize | Gain::Unbanded, _) => {
                    let after = self.trial.refill(&self.table, from, &shifted, &self.reference);
                    queue.push((distance.saturating_sub(after), shift, Gain::Exact));
                    last_tried = Some(shift);
                }
                (Gain::Exact, _) => {
                    if last_tried != Some(shift) {
                        self.trial.refill(&self.table, from, &shifted, &self.reference);
                    }
                    std::mem::swap(&mut self.table, &mut self.trial);
                    *words = shifted;
                    return Some(distance - gain);
                }
            }
        }
        None
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tokenize::tokens;

    #[test]
    fn a_moved_phrase_is_one_edit() {
        let edits = |output, reference| Search::new(&tokens(reference)).edits(&tokens(output));
        assert_eq!(edits("a b c d e", "a b c d e"), 0);
        assert_eq!(edits("d e a b c", "a b c d e"), 1);
        assert_eq!(edits("d e a x c", "a b c d e"), 2);
        assert_eq!((edits("", "a b"), edits("a b c", "")), (2, 3));
    }

    #[test]
    fn the_bounds_never_change_the_result() {
        let mut rng = fastrand::Rng::with_seed(3);
        for round in 0..300 {
            // Long lines of unlike lengths leave the band.
            let (longest, kinds) = if round % 5 == 0 { (120, 90) } else { (20, 8) };
            let mut line = || (0..rng.usize(1..longest)).map(|_| rng.u64(..kinds)).collect();
            let (output, reference): (Vec<_>, Vec<_>) = (line(), line());
            let mut exhaustive = Search { bit_parallel: None, ..Search::new(&reference) };
            assert_eq!(Search::new(&reference).edits(&output), exhaustive.edits(&output));
        }
    }
}
