//! Cuts a very long pair into pieces, so that time and memory grow linearly with its length.

use std::ops::Range;

/// The most words on a side of a piece. A position fits a byte.
pub const MAX_LENGTH: usize = 255;
/// Pieces are aligned in blocks of this many, and counted between blocks.
pub const BLOCK: usize = 2048;
/// The pieces of one task. Sums are made in the same order on any number of threads.
pub const SHARE: usize = 32;
/// How far a cut may move to reach the end of a sentence.
const MAX_SHIFT: usize = 30;

/// A stretch of each side of a pair. Nearly always it is the whole pair.
pub struct Piece {
    pub pair: usize,
    /// Where it starts among all the tokens of each side.
    starts: [usize; 2],
    /// Where it starts within its pair.
    pub offsets: [u16; 2],
    lengths: [u8; 2],
}

impl Piece {
    pub fn new(pair: usize, pair_starts: [usize; 2], spans: &[Range<usize>; 2]) -> Self {
        Piece {
            pair,
            starts: [0, 1].map(|side| pair_starts[side] + spans[side].start),
            offsets: [0, 1].map(|side| spans[side].start as u16),
            lengths: [0, 1].map(|side| spans[side].len() as u8),
        }
    }

    /// Its words on each side.
    pub fn of<'a>(&self, tokens: &'a [Vec<u32>; 2]) -> [&'a [u32]; 2] {
        [0, 1].map(|side| &tokens[side][self.starts[side]..][..self.lengths[side].into()])
    }
}

/// The spans of a pair's pieces, in order. None is empty. `word` takes a side and a position.
pub fn cut<'a>(
    lengths: [usize; 2],
    word: &impl Fn(usize, usize) -> &'a str,
) -> Vec<[Range<usize>; 2]> {
    let (mut pieces, mut pending) = (Vec::new(), vec![lengths.map(|length| 0..length)]);
    while let Some(spans) = pending.pop() {
        if spans.iter().any(Range::is_empty) {
            continue;
        }
        if spans.iter().all(|span| span.len() <= MAX_LENGTH) {
            pieces.push(spans);
            continue;
        }
        let cuts = middle(&spans, word);
        pending.push([0, 1].map(|side| cuts[side]..spans[side].end));
        pending.push([0, 1].map(|side| spans[side].start..cuts[side]));
    }
    pieces
}

/// Two ends of sentences that lie equally far through their spans, or else the very middles.
fn middle<'a>(spans: &[Range<usize>; 2], word: &impl Fn(usize, usize) -> &'a str) -> [usize; 2] {
    let middles = [0, 1].map(|side| spans[side].start + spans[side].len().div_ceil(2));
    let [chinese, english] = [0, 1].map(|side| {
        let shift = MAX_SHIFT.min(spans[side].len() / 4);
        let ends_sentence = |at: &usize| matches!(word(side, at - 1), "。" | "." | "!" | "?");
        (middles[side] - shift..middles[side] + shift).filter(ends_sentence).collect::<Vec<_>>()
    });
    let mismatch = |&[c, e]: &[usize; 2]| {
        ((c - spans[0].start) * spans[1].len()).abs_diff((e - spans[1].start) * spans[0].len())
    };
    let both = chinese.iter().flat_map(|&c| english.iter().map(move |&e| [c, e]));
    both.min_by_key(mismatch).unwrap_or(middles)
}
