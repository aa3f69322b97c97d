//! The pairs to align.

use crate::grid::Grid;
use crate::pieces::{self, Piece};
use crate::vocabulary::Vocabulary;
use rustc_hash::FxHashMap;
use std::ops::Range;
use weiyi_entries::push_key;

/// Where each language stands in an array of two.
pub const CHINESE: usize = 0;
pub const ENGLISH: usize = 1;

/// A link cannot name a later word.
const MAX_WORDS: usize = 1 << 16;

/// The dictionary, the threads' scratch space and the like.
const FIXED_BYTES: usize = 32 << 20;
const BYTES_PER_TOKEN: usize = 36;
const BYTES_PER_TYPE: usize = 900;
const BYTES_PER_PAIR: usize = 160;

/// Tokenised pairs. Case and script are folded.
#[derive(Default)]
pub struct Bitext {
    pub(crate) vocabularies: [Vocabulary; 2],
    pub(crate) tokens: [Vec<u32>; 2],
    pub(crate) pieces: Vec<Piece>,
    /// By pair, the phrases that [`bind`](Self::bind) was given.
    bonds: FxHashMap<usize, Vec<[Range<usize>; 2]>>,
    pairs: usize,
}

impl Bitext {
    /// A bitext of one pair.
    pub fn of_pair<'a>(
        chinese: impl IntoIterator<Item = &'a str>,
        english: impl IntoIterator<Item = &'a str>,
    ) -> Self {
        let mut bitext = Bitext::default();
        bitext.push(chinese, english);
        bitext
    }

    /// Adds a pair. Either side may be empty. Words after the 65,536th of a side get no links.
    pub fn push<'a>(
        &mut self,
        chinese: impl IntoIterator<Item = &'a str>,
        english: impl IntoIterator<Item = &'a str>,
    ) {
        let starts = [self.append(CHINESE, chinese), self.append(ENGLISH, english)];
        let lengths = [CHINESE, ENGLISH].map(|side| self.tokens[side].len() - starts[side]);
        let word = |side: usize, at: usize| {
            self.vocabularies[side].word(self.tokens[side][starts[side] + at])
        };
        for spans in pieces::cut(lengths, &word) {
            self.pieces.push(Piece::new(self.pairs, starts, &spans));
        }
        self.pairs += 1;
    }

    /// Says that some Chinese and some English words of a pair translate each other. The joint method
    /// then links neither to a word outside the other.
    pub fn bind(&mut self, pair: usize, phrases: [Range<usize>; 2]) {
        self.bonds.entry(pair).or_default().push(phrases);
    }

    /// Clears the cells that a bond forbids, in a grid with a row for each Chinese word of a piece.
    pub(crate) fn clear_conflicts(&self, piece: &Piece, links: &mut Grid) {
        let [first_row, first_column] = piece.offsets.map(usize::from);
        for [chinese, english] in self.bonds.get(&piece.pair).into_iter().flatten() {
            for row in 0..links.rows() {
                for (column, cell) in links[row].iter_mut().enumerate() {
                    if chinese.contains(&(first_row + row))
                        != english.contains(&(first_column + column))
                    {
                        *cell = 0.0;
                    }
                }
            }
        }
    }

    /// Returns where the words start.
    fn append<'a>(&mut self, side: usize, words: impl IntoIterator<Item = &'a str>) -> usize {
        let (start, mut key) = (self.tokens[side].len(), String::new());
        for word in words.into_iter().take(MAX_WORDS) {
            key.clear();
            push_key(word, &mut key);
            self.tokens[side].push(self.vocabularies[side].intern(&key));
        }
        start
    }

    /// The folded words on each side of a piece.
    pub(crate) fn spelled(&self, piece: &Piece) -> [Vec<&str>; 2] {
        let words = piece.of(&self.tokens);
        [CHINESE, ENGLISH]
            .map(|side| words[side].iter().map(|&id| self.vocabularies[side].word(id)).collect())
    }

    /// How many pairs it has.
    pub fn len(&self) -> usize {
        self.pairs
    }

    /// Whether it has no pair.
    pub fn is_empty(&self) -> bool {
        self.pairs == 0
    }

    /// A generous estimate of the peak bytes that aligning takes, with the bitext's own.
    pub fn memory_to_align(&self) -> usize {
        let of_side = |side: usize| {
            let vocabulary = &self.vocabularies[side];
            self.tokens[side].len() * BYTES_PER_TOKEN
                + vocabulary.len() * BYTES_PER_TYPE
                + vocabulary.text_bytes() * 4
        };
        FIXED_BYTES + of_side(CHINESE) + of_side(ENGLISH) + self.pairs * BYTES_PER_PAIR
    }
}
