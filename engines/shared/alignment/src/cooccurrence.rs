//! In how many pieces two words stand together.
//!
//! The whole table would be many times the corpus's size, so it is made one row at a time.

use rayon::prelude::*;

/// A list of numbers for each index.
pub struct Lists {
    items: Vec<u32>,
    bounds: Vec<usize>,
}

impl Lists {
    /// Sorts each list, and drops its repeats.
    pub fn of_sets(sets: impl Iterator<Item = Vec<u32>>) -> Self {
        let mut lists = Lists { items: Vec::new(), bounds: vec![0] };
        for mut set in sets {
            set.sort_unstable();
            set.dedup();
            lists.items.extend(set);
            lists.bounds.push(lists.items.len());
        }
        lists
    }

    pub fn get(&self, index: usize) -> &[u32] {
        &self.items[self.bounds[index]..self.bounds[index + 1]]
    }

    pub fn len(&self) -> usize {
        self.bounds.len() - 1
    }

    /// In how many lists each number below `limit` stands.
    fn frequencies(&self, limit: usize) -> Vec<u32> {
        let mut frequencies = vec![0; limit];
        self.items.iter().for_each(|&item| frequencies[item as usize] += 1);
        frequencies
    }

    /// For each number below `limit`, the lists that have it.
    fn inverted(&self, limit: usize) -> Lists {
        let mut bounds = vec![0];
        for frequency in self.frequencies(limit) {
            bounds.push(bounds[bounds.len() - 1] + frequency as usize);
        }
        let (mut items, mut next) = (vec![0; self.items.len()], bounds.clone());
        for index in 0..self.len() {
            for &item in self.get(index) {
                items[next[item as usize]] = index as u32;
                next[item as usize] += 1;
            }
        }
        Lists { items, bounds }
    }
}

pub struct Cooccurrence {
    /// The pieces that have each Chinese word.
    postings: Lists,
    /// The English words of each piece.
    english: Lists,
    /// How many pieces have each English word.
    pub english_frequencies: Vec<u32>,
}

/// One Chinese word's counts.
pub struct Row<'a> {
    pub word: u32,
    pub pieces: &'a [u32],
    /// The English words that it meets.
    pub met: &'a [u32],
    /// How many pieces it shares with each English word.
    pub together: &'a [u32],
}

impl Cooccurrence {
    /// Takes the words of each piece and the size of the vocabulary, on each side.
    pub fn new([chinese, english]: [Lists; 2], sizes: [usize; 2]) -> Self {
        let english_frequencies = english.frequencies(sizes[1]);
        Cooccurrence { postings: chinese.inverted(sizes[0]), english, english_frequencies }
    }

    /// Visits the rows in parallel, and returns the results in order.
    pub fn map_rows<T: Send>(&self, visit: impl Fn(Row) -> T + Sync) -> Vec<T> {
        let scratch = || (vec![0; self.english_frequencies.len()], Vec::new());
        let row = |(together, met): &mut (Vec<u32>, Vec<u32>), word: usize| {
            let pieces = self.postings.get(word);
            for &other in pieces.iter().flat_map(|&piece| self.english.get(piece as usize)) {
                met.extend((together[other as usize] == 0).then_some(other));
                together[other as usize] += 1;
            }
            let result = visit(Row { word: word as u32, pieces, met, together });
            met.drain(..).for_each(|other| together[other as usize] = 0);
            result
        };
        (0..self.postings.len()).into_par_iter().map_init(scratch, row).collect()
    }
}
