//! Finds where two translations of one segment differ.
//!
//! Where both know their words' origins, a word matches only its twin from the same source text,
//! and a run of differences is cut wherever both sides have covered the same source. So each
//! difference is one decision, and not an accident of two texts both having "the".

use similar::{Algorithm, DiffOp, capture_diff_slices};
use std::ops::Range;
use unicode_segmentation::UnicodeSegmentation;
use weiyi_runtime::{Phrase, Word};

/// A translation, with its words and phrases if a pipeline made it.
#[derive(Clone, Copy)]
pub struct Side<'a> {
    pub text: &'a str,
    pub words: &'a [Word],
    pub phrases: &'a [Phrase],
}

/// The bytes of the first translation, and those that replace them in the second.
pub type Hunk = [Range<usize>; 2];

#[derive(Clone, Copy)]
struct Token {
    start: usize,
    end: usize,
    /// The bytes of the source that it came from.
    source: (usize, usize),
}

/// In order. Between them the two texts are equal to the byte.
pub fn hunks(sides: [Side<'_>; 2]) -> Vec<Hunk> {
    let by_source = sides.iter().all(|side| !side.words.is_empty());
    let tokens = sides.map(|side| tokens(side, by_source));
    let [old, new] = [0, 1].map(|n| -> Vec<_> {
        tokens[n]
            .iter()
            .map(|token| (token.source, &sides[n].text[token.start..token.end]))
            .collect()
    });
    let equal = capture_diff_slices(Algorithm::Myers, &old, &new).into_iter().flat_map(|op| {
        let DiffOp::Equal { old_index, new_index, len } = op else { return (0..0).zip(0..0) };
        (old_index..old_index + len).zip(new_index..new_index + len)
    });

    let mut hunks = Vec::new();
    let (mut next, mut done) = ([0, 0], [0, 0]);
    for anchor in equal.map(<[usize; 2]>::from).chain([[old.len(), new.len()]]) {
        let mut rest = [0, 1].map(|n| &tokens[n][next[n]..anchor[n]]);
        let at_anchor = |n: usize| tokens[n].get(anchor[n]);
        loop {
            let taken = take_one_source(&mut rest, by_source);
            let is_last = rest.iter().all(|tokens| tokens.is_empty());
            let hunk = [0, 1].map(|n| match is_last {
                true => done[n]..at_anchor(n).map_or(sides[n].text.len(), |token| token.start),
                false => done[n]..taken[n].unwrap_or(done[n]),
            });
            done = [hunk[0].end, hunk[1].end];
            if sides[0].text[hunk[0].clone()] != sides[1].text[hunk[1].clone()] {
                hunks.push(hunk);
            }
            if is_last {
                break;
            }
        }
        done = [0, 1].map(|n| at_anchor(n).map_or(done[n], |token| token.end));
        next = anchor.map(|index| index + 1);
    }
    hunks
}

/// Takes from the front of both lists the tokens of the first stretch of source that they share,
/// and returns where those of each list end.
fn take_one_source(rest: &mut [&[Token]; 2], by_source: bool) -> [Option<usize>; 2] {
    let first = rest.iter().filter_map(|tokens| tokens.first()).map(|token| token.source).min();
    let mut reach = first.filter(|_| by_source).map_or(usize::MAX, |(start, _)| start + 1);
    let mut ends = [None, None];
    while let Some(n) = (0..2).find(|&n| rest[n].first().is_some_and(|t| t.source.0 < reach)) {
        reach = reach.max(rest[n][0].source.1);
        ends[n] = Some(rest[n][0].end);
        rest[n] = &rest[n][1..];
    }
    ends
}

/// The pipeline's own words if both sides have them, and else words, Han characters and marks.
fn tokens(side: Side<'_>, by_source: bool) -> Vec<Token> {
    if by_source {
        let said = side.words.iter().filter(|word| !word.target.is_empty());
        let token = |Word { target, source, .. }: &Word| Token {
            start: target.start,
            end: target.end,
            source: (source.start, source.end),
        };
        return said.map(token).collect();
    }
    let pieces = side.text.split_word_bound_indices().filter(|(_, piece)| !piece.trim().is_empty());
    pieces.map(|(start, piece)| Token { start, end: start + piece.len(), source: (0, 0) }).collect()
}

/// The first text, with some of the hunks taken from the second.
pub fn patch<'a>([old, new]: [&str; 2], hunks: impl Iterator<Item = &'a Hunk>) -> String {
    let mut patched = String::with_capacity(old.len());
    let mut push = |piece: &str| {
        // The space between them may belong to a hunk that was not taken.
        let is_word = |c: char| c.is_ascii_alphanumeric();
        if patched.ends_with(is_word) && piece.starts_with(is_word) {
            patched.push(' ');
        }
        patched.push_str(piece);
    };
    let mut done = 0;
    for [from, to] in hunks {
        push(&old[done..from.start]);
        push(&new[to.clone()]);
        done = from.end;
    }
    push(&old[done..]);
    patched
}

#[cfg(test)]
mod tests {
    use super::*;

    fn plain(texts: [&str; 2]) -> Vec<Hunk> {
        hunks(texts.map(|text| Side { text, words: &[], phrases: &[] }))
    }

    #[test]
    fn words_characters_and_spacing_differ() {
        let check = |old: &str, new: &str, expected: &[[&str; 2]]| {
            let found = plain([old, new]).into_iter().map(|[from, to]| [&old[from], &new[to]]);
            assert_eq!(found.collect::<Vec<_>>(), expected);
        };
        check(
            "He buy three book.",
            "He bought three books.",
            &[[" buy ", " bought "], [" book", " books"]],
        );
        check("他买书。", "他买了书。", &[["", "了"]]);
        check("Yes , sir", "Yes, sir", &[[" ", ""]]);
        check("", "All", &[["", "All"]]);
    }

    #[test]
    fn all_the_hunks_turn_one_text_into_the_other() {
        let mut rng = fastrand::Rng::with_seed(6);
        let pieces = ["a ", "bc ", "猫", "狗", ", ", " ", "3.5 ", "é "];
        let mut text = || String::from_iter((0..rng.usize(..10)).map(|_| pieces[rng.usize(..8)]));
        for _ in 0..2000 {
            let (old, new) = (text(), text());
            assert_eq!(patch([&old, &new], plain([&old, &new]).iter()), new, "from {old:?}");
        }
    }
}
