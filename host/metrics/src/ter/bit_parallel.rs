//! Edit distance without a band, a whole row at a time (Myers 1999). It is never more than the
//! banded distance, and nearly always equal.

use super::Word;

/// A row of distances, as the places where it rises and where it falls.
#[derive(Clone, Copy)]
struct Row {
    rises: u128,
    falls: u128,
}

pub struct BitParallel {
    /// For each word, its positions in the reference.
    positions: Vec<u128>,
    columns: u128,
    /// The row for each prefix of the prepared output.
    rows: Vec<Row>,
}

impl BitParallel {
    /// `None` for a reference that is empty, or too long for a row to fit a number.
    pub fn new(reference: &[Word]) -> Option<Self> {
        let columns = u128::MAX.checked_shr(128_usize.checked_sub(reference.len())? as u32)?;
        let mut positions = vec![0; reference.len() + 1];
        for (at, &word) in reference.iter().enumerate() {
            positions[word as usize] |= 1 << at;
        }
        Some(BitParallel { positions, columns, rows: vec![Row { rises: u128::MAX, falls: 0 }] })
    }

    /// Returns an output's distance, and keeps its rows.
    pub fn prepare(&mut self, output: &[Word]) -> usize {
        self.rows.truncate(1);
        for (at, &word) in output.iter().enumerate() {
            self.rows.push(self.step(self.rows[at], word));
        }
        self.distance(output, output.len())
    }

    /// The distance of an output whose first `shared` words are the prepared one's.
    pub fn distance(&self, output: &[Word], shared: usize) -> usize {
        let last =
            output[shared..].iter().fold(self.rows[shared], |row, &word| self.step(row, word));
        let count = |bits: u128| (bits & self.columns).count_ones() as usize;
        output.len() + count(last.rises) - count(last.falls)
    }

    fn step(&self, Row { rises, falls }: Row, word: Word) -> Row {
        let equal = self.positions[word as usize];
        let as_corner = ((equal & rises).wrapping_add(rises) ^ rises) | equal | falls;
        let grew = (falls | !(as_corner | rises)) << 1 | 1;
        let shrank = (rises & as_corner) << 1;
        Row { rises: shrank | !(as_corner | grew), falls: grew & as_corner }
    }
}
