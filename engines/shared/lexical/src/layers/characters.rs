//! The character model: how likely each atom is to begin, continue or end a word, from the atoms
//! and lexicon words around it. Its costs are added to those of the HMMs, on every edge.

use crate::atoms::{Atom, shape};
use crate::cost::Cost;
use crate::line::{Line, SHORT};
use crate::model::perfect::{locate, prefetch};
use crate::model::{Bigram, Match, Source, Tables, pair_hash};
use std::ops::Range;
use wide::{i8x16, i16x8, i16x16};

/// An atom's costs as the first, a middle and the last of a word, against standing alone. The
/// fourth is only there to fill a register.
pub(crate) type Labels = [i16; 4];

/// Where the weights of each feature are, three to a feature. Model files depend on this.
///
/// A symbol, and the words that start before it, speak of five atoms in a row: from the second
/// after it back to the second before it. Their five features lie together and are added at once.
pub(crate) mod weights {
    const REPEATS: usize = 0;
    const LONG_WORDS: usize = REPEATS + 3 * 16;
    const SHORT_WORDS: usize = (LONG_WORDS + 3 * 32).next_multiple_of(32);
    const SYMBOLS: usize = SHORT_WORDS + 16 * 512;

    pub const fn count(symbols: usize) -> usize {
        SYMBOLS + 64 * symbols + 1
    }

    #[inline(always)]
    pub fn of_symbol(symbol: u16) -> usize {
        SYMBOLS + 64 * usize::from(symbol)
    }

    #[inline(always)]
    pub fn of_words(sources: u16) -> usize {
        SHORT_WORDS + 16 * usize::from(sources % 512)
    }

    /// Those that speak of one atom: its symbol among words of two atoms, its place in a long word,
    /// and repetition around it.
    #[inline(always)]
    pub fn of_atom(clue: &super::Clue) -> [usize; 3] {
        let (among_words, repeats) = (usize::from(clue.marks % 16), usize::from(clue.marks / 16));
        [
            of_symbol(clue.symbol) + 16 + 3 * among_words,
            LONG_WORDS + 3 * usize::from(clue.long % 32),
            REPEATS + 3 * repeats,
        ]
    }
}

/// The bytes of a [`Bigram`] that are weights. Each counts double.
const BIGRAM_WEIGHTS: [i8; 16] = [-1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, 0, 0, 0, 0];

/// Clues start this many atoms before the line, and end as many after it.
pub(crate) const PADDING: usize = 2;

/// What features need of one atom.
#[derive(Clone, Copy, Default)]
pub(crate) struct Clue {
    /// Its symbol and the next.
    pub symbol: u16,
    pub next: u16,
    /// The sources of the words of two, three and four atoms that start with the atom before.
    pub sources: u16,
    /// Its place in a longer word, and that word's source.
    long: u8,
    /// From the second atom before to the next: where words of two start, then where one repeats.
    marks: u8,
}

pub(crate) fn gather_clues(line: &Line, clues: &mut Vec<Clue>) {
    let marks_of = |atoms: &[Atom], two: Match| {
        u8::from(two.source() > Source::Phrase as usize)
            | u8::from(atoms[0].key == atoms[1].key) << 4
    };
    let outside = Clue { symbol: shape::EDGE, next: shape::EDGE, ..Clue::default() };
    clues.clear();
    clues.extend([outside, Clue { next: line.atoms[0].symbol, ..outside }]);
    let (mut sources, mut marks) = (0, marks_of(&line.atoms, line.found[0][1]));
    let atoms = line.atoms.windows(3).zip(line.found.windows(2));
    clues.extend(atoms.map(|(atoms, found)| {
        marks = marks << 1 & 0xEE | marks_of(&atoms[1..], found[1][1]);
        let clue = Clue { symbol: atoms[0].symbol, next: atoms[1].symbol, sources, long: 0, marks };
        sources =
            (found[0][1].source() | found[0][2].source() << 3 | found[0][3].source() << 6) as u16;
        clue
    }));
    for (span, found) in &line.long {
        for at in span.clone() {
            let place = 2 - u8::from(at == span.start) + u8::from(at + 1 == span.end);
            clues[at + PADDING].long = place << 3 | found.source() as u8;
        }
    }
}

/// The character model's costs for one line. All are zero where it is not used.
#[derive(Default)]
pub(crate) struct Evidence {
    pub labels: Vec<Labels>,
    /// A word of several atoms costs `opens[start] + closes[end]`, and its first atoms alone cost
    /// `opens[start] + middles[end]`.
    pub opens: Vec<Cost>,
    pub middles: Vec<Cost>,
    pub closes: Vec<Cost>,
    clues: Vec<Clue>,
    probes: Vec<(u64, usize)>,
    /// What each clue says of five atoms.
    votes: Vec<[i16; 16]>,
}

impl Evidence {
    pub fn clear(&mut self, line: &Line) {
        self.labels.clear();
        self.labels.resize(line.len(), [0; 4]);
        for sums in [&mut self.opens, &mut self.middles, &mut self.closes] {
            sums.clear();
            sums.resize(line.len() + SHORT + 1, 0);
        }
    }

    pub fn weigh(&mut self, tables: &Tables, line: &Line) {
        gather_clues(line, &mut self.clues);
        let (weights, pilots, bigrams) =
            (&*tables.character_weights, &*tables.bigram_pilots, &*tables.bigrams);
        self.probes.clear();
        self.probes.extend(self.clues.iter().map(|clue| {
            prefetch(weights, weights::of_symbol(clue.symbol));
            prefetch(weights, weights::of_atom(clue)[0]);
            (pair_hash([clue.symbol, clue.next]), 0)
        }));
        locate(&mut self.probes, pilots, bigrams);

        let row = |at: usize| i16x16::new(weights[at..].first_chunk().copied().unwrap_or_default());
        self.votes.clear();
        self.votes.extend(self.clues.iter().zip(&self.probes).map(|(clue, &(_, slot))| {
            let bigram: Bigram = bigrams[slot];
            // A bigram speaks of the first four of the five atoms.
            let is_known = i8x16::splat(-i8::from(bigram.symbols == [clue.symbol, clue.next]));
            let steps = i16x16::from_i8x16(
                bytemuck::cast::<_, i8x16>(bigram) & i8x16::new(BIGRAM_WEIGHTS) & is_known,
            );
            (row(weights::of_symbol(clue.symbol))
                + row(weights::of_words(clue.sources))
                + steps
                + steps)
                .to_array()
        }));

        let three =
            |lanes: &[i16]| i16x8::new([lanes[0], lanes[1], lanes[2], lanes[3], 0, 0, 0, 0]);
        self.labels.clear();
        self.labels.extend(self.votes.windows(5).zip(&self.clues[PADDING..]).map(
            |(votes, clue)| {
                let own = weights::of_atom(clue).map(|at| three(&weights[at..at + 4]));
                let around: [_; 5] = std::array::from_fn(|at| three(&votes[at][3 * at..]));
                let sum = own[0]
                    + own[1]
                    + own[2]
                    + around[0]
                    + around[1]
                    + around[2]
                    + around[3]
                    + around[4];
                bytemuck::cast::<_, [Labels; 2]>(sum)[0]
            },
        ));
        self.sum_up();
    }

    /// Makes these words far cheaper than any others, for training.
    pub fn force(&mut self, line: &Line, words: impl Iterator<Item = Range<usize>>, penalty: i16) {
        self.labels.clear();
        self.labels.resize(line.len(), [penalty; 4]);
        for word in words.filter(|word| word.len() > 1) {
            for at in word.clone() {
                let label = usize::from(at > word.start) + usize::from(at + 1 == word.end);
                self.labels[at] =
                    std::array::from_fn(|other| if other == label { -penalty } else { 0 });
            }
        }
        self.sum_up();
    }

    fn sum_up(&mut self) {
        for sums in [&mut self.opens, &mut self.middles, &mut self.closes] {
            sums.resize(self.labels.len() + SHORT + 1, 0);
        }
        let sums = self.opens.iter_mut().zip(&mut self.middles[1..]).zip(&mut self.closes[1..]);
        let mut so_far = 0;
        for (labels, ((open, middles), close)) in self.labels.iter().zip(sums) {
            let [first, middle, last, _] = labels.map(Cost::from);
            *close = so_far + last;
            so_far += middle;
            (*open, *middles) = (first - so_far, so_far);
        }
    }

    #[inline(always)]
    pub fn cost(&self, word: Range<usize>) -> Cost {
        if word.len() == 1 { 0 } else { self.opens[word.start] + self.closes[word.end] }
    }
}
