//! Edit distance within a band around the diagonal, which is the one that TER is defined by.

use super::Word;
use std::ops::Range;

const HALF_WIDTH: usize = 25;
const UNREACHABLE: u32 = u32::MAX / 2;

/// How an output lines up with its reference.
pub struct Alignment {
    /// `ends[n]` output words line up with the first `n` of the reference.
    pub ends: Vec<usize>,
    pub wrong_in_output: Vec<bool>,
    pub wrong_in_reference: Vec<bool>,
}

/// The distances between prefixes: a row for each of the output, with the columns of its band.
#[derive(Default)]
pub struct Table {
    cells: Vec<u32>,
    /// Where each row starts in `cells`, and its columns.
    rows: Vec<(usize, Range<usize>)>,
    /// The last row filled, at full width, behind one unreachable cell.
    above: Vec<u32>,
}

impl Table {
    /// Returns the distance. Neither line may be empty.
    pub fn fill(&mut self, output: &[Word], reference: &[Word]) -> usize {
        self.cells.clear();
        self.cells.extend(0..=reference.len() as u32);
        self.rows.clear();
        self.rows.push((0, 0..reference.len() + 1));
        self.finish(output, reference)
    }

    /// The same, for an output whose first `shared` words are those that `other` was filled for.
    pub fn refill(
        &mut self,
        other: &Table,
        shared: usize,
        output: &[Word],
        reference: &[Word],
    ) -> usize {
        self.cells.clear();
        self.cells.extend_from_slice(&other.cells[..other.rows[shared + 1].0]);
        self.rows.clear();
        self.rows.extend_from_slice(&other.rows[..=shared]);
        self.finish(output, reference)
    }

    fn finish(&mut self, output: &[Word], reference: &[Word]) -> usize {
        let (width, slope) = (reference.len() + 1, reference.len() as f64 / output.len() as f64);
        let steep = slope / 2.0 > HALF_WIDTH as f64;
        let half = HALF_WIDTH + if steep { (slope / 2.0).ceil() as usize } else { 0 };

        let (start, mut band) = self.rows[self.rows.len() - 1].clone();
        self.above.clear();
        self.above.resize(width + 1, UNREACHABLE);
        self.above[band.start + 1..=band.end].copy_from_slice(&self.cells[start..]);
        for row in self.rows.len()..=output.len() {
            let diagonal = (row as f64 * slope) as usize;
            let end = if row == output.len() { width } else { width.min(diagonal + half) };
            let columns = diagonal.saturating_sub(half)..end;
            let start = self.cells.len();

            // Column 0 has no word, and is only reached from above.
            self.cells.extend((columns.start == 0).then(|| self.above[1] + 1));
            let (first, word) = (columns.start.max(1), output[row - 1]);
            let sources = self.above[first..end].iter().zip(&self.above[first + 1..=end]);
            self.cells.extend(
                sources
                    .zip(&reference[first - 1..])
                    .map(|((corner, up), other)| (corner + u32::from(word != *other)).min(up + 1)),
            );
            // A pass of its own, so that the one above can be vectorised.
            let mut left = UNREACHABLE;
            for cell in &mut self.cells[start..] {
                left = (left + 1).min(*cell);
                *cell = left;
            }

            self.above[band.start + 1..=band.end].fill(UNREACHABLE);
            self.above[columns.start + 1..=end].copy_from_slice(&self.cells[start..]);
            band = columns.clone();
            self.rows.push((start, columns));
        }
        self.get(output.len(), reference.len()) as usize
    }

    fn get(&self, row: usize, column: usize) -> u32 {
        let (start, band) = &self.rows[row];
        if band.contains(&column) { self.cells[start + column - band.start] } else { UNREACHABLE }
    }

    /// Of equal paths, it prefers pairing two words, then dropping the output's.
    pub fn alignment(&self, output: &[Word], reference: &[Word]) -> Alignment {
        let mut alignment = Alignment {
            ends: vec![0; reference.len() + 1],
            wrong_in_output: vec![true; output.len()],
            wrong_in_reference: vec![true; reference.len()],
        };
        let (mut row, mut column) = (output.len(), reference.len());
        while row > 0 && column > 0 {
            let (cost, differ) = (self.get(row, column), output[row - 1] != reference[column - 1]);
            if cost == self.get(row - 1, column - 1) + u32::from(differ) {
                alignment.ends[column] = row;
                (row, column) = (row - 1, column - 1);
                alignment.wrong_in_output[row] = differ;
                alignment.wrong_in_reference[column] = differ;
            } else if cost == self.get(row - 1, column) + 1 {
                row -= 1;
            } else {
                alignment.ends[column] = row;
                column -= 1;
            }
        }
        alignment
    }
}
