//! One line's atoms, and every word of the lexicon among them.

use crate::atoms::{self, Atom, SPACED, shape};
use crate::model::perfect::{locate, mix};
use crate::model::{EMPTY_HASH, Match, Tables};
use std::ops::Range;

/// Words up to this long have a place at every atom, so that loops over them need no branch.
pub(crate) const SHORT: usize = 4;

/// The most atoms that are analysed at once. Longer lines go through in overlapping windows.
pub(crate) const WINDOW: usize = 1024;

#[derive(Default)]
pub(crate) struct Line {
    /// The atoms, then [`SHORT`] that are past the end.
    pub atoms: Vec<Atom>,
    /// For each of those, the entries that start there, by length.
    pub found: Vec<[Match; SHORT]>,
    /// Longer ones.
    pub long: Vec<(Range<usize>, Match)>,
    /// The flags of each atom's symbol.
    pub flags: Vec<u8>,
    probes: Vec<(u64, usize)>,
    /// The hashes and starts of the words that may go on.
    growing: PerAtom<(u64, usize)>,
}

/// A buffer that any atom's number fits, with no check when it is taken modulo [`WINDOW`].
pub(crate) struct PerAtom<T>(pub Box<[T; WINDOW]>);

impl<T: Copy + Default> Default for PerAtom<T> {
    fn default() -> Self {
        PerAtom(Box::new([T::default(); WINDOW]))
    }
}

impl Line {
    /// Reads the first [`WINDOW`] atoms of `text`. Says whether that was all of it.
    pub fn read(&mut self, tables: &Tables, text: &str) -> bool {
        let is_whole = atoms::cut(&tables.symbol_of, text, WINDOW, &mut self.atoms);
        let end = self.atoms.last().map_or(0, |last| last.end);
        self.atoms.extend([Atom { start: end, end, key: SPACED, symbol: shape::EDGE }; SHORT]);
        self.look_up(tables);
        is_whole
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.atoms.len() - SHORT
    }

    /// All pairs of atoms are looked up, then the few triples that can be words, and so on.
    fn look_up(&mut self, tables: &Tables) {
        let Line { atoms, found, flags, long, probes, growing } = self;
        let (length, pilots, words) = (atoms.len() - SHORT, &*tables.word_pilots, &*tables.words);
        probes.clear();
        probes.extend(
            atoms[..=length]
                .windows(2)
                .map(|pair| (mix(mix(EMPTY_HASH, pair[0].key & !SPACED), pair[1].key), 0)),
        );
        locate(probes, pilots, words);

        long.clear();
        found.resize(atoms.len(), [Match::NONE; SHORT]);
        flags.resize(atoms.len(), 0);
        found[length..].fill([Match::NONE; SHORT]);
        flags[length..].fill(0);
        let (symbols, mut count) = (&*tables.symbols, 0);
        let places = found.iter_mut().zip(flags);
        for (start, ((atom, &(hash, slot)), (found, flags))) in
            atoms.iter().zip(&*probes).zip(places).enumerate()
        {
            let (symbol, two) = (&symbols[usize::from(atom.symbol)], words[slot].for_hash(hash));
            (*found, *flags) = ([symbol.alone, two, Match::NONE, Match::NONE], symbol.flags);
            growing.0[count % WINDOW] = (hash, start);
            count += usize::from(two.continues());
        }

        let mut last = 2;
        while count > 0 {
            probes.clear();
            probes.extend(
                growing.0[..count]
                    .iter()
                    .map(|&(hash, start)| (mix(hash, atoms[length.min(start + last)].key), 0)),
            );
            locate(probes, pilots, words);
            count = 0;
            for (at, &(hash, slot)) in probes.iter().enumerate() {
                let (start, word) = (growing.0[at % WINDOW].1, words[slot].for_hash(hash));
                if last < SHORT {
                    found[start][last] = word;
                } else if word.source() != 0 && start + last < length {
                    long.push((start..start + last + 1, word));
                }
                growing.0[count % WINDOW] = (hash, start);
                count += usize::from(word.continues());
            }
            last += 1;
        }
    }

    /// The lexicon's entry for exactly these atoms.
    pub fn entry_at(&self, span: Range<usize>) -> Option<Match> {
        let long = || self.long.iter().find(|long| long.0 == span).map(|long| long.1);
        self.found[span.start]
            .get(span.len() - 1)
            .copied()
            .or_else(long)
            .filter(|found| found.source() != 0)
    }

    /// Takes out the word with exactly these atoms, unless it is only one.
    pub fn forget(&mut self, span: Range<usize>) {
        self.long.retain(|long| long.0 != span);
        if (2..=SHORT).contains(&span.len()) {
            self.found[span.start][span.len() - 1] = Match::NONE;
        }
    }

    /// Where some atoms are in the text.
    #[inline(always)]
    pub fn bytes(&self, span: Range<usize>) -> Range<usize> {
        self.atoms[span.start].start as usize..self.atoms[span.end - 1].end as usize
    }
}
