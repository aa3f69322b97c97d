//! A number for each pair of positions.

use std::ops::{Index, IndexMut};

/// Rows are padded with zeros to a multiple of this, so that loops over them are vector code with
/// no remainder.
pub const LANES: usize = 8;

/// A part of a padded row.
pub type Lanes = [f32; LANES];

/// A matrix that keeps its memory from one sentence to the next.
#[derive(Default)]
pub struct Grid {
    cells: Vec<Lanes>,
    rows: usize,
    columns: usize,
}

impl Grid {
    /// Takes a new shape, full of zeros.
    pub fn reset(&mut self, rows: usize, columns: usize) {
        self.cells.clear();
        self.cells.resize(rows * columns.div_ceil(LANES), [0.0; LANES]);
        (self.rows, self.columns) = (rows, columns);
    }

    pub fn set_transposed(&mut self, other: &Grid) {
        self.reset(other.columns, other.rows);
        let (width, cells) = (self.columns.next_multiple_of(LANES), self.cells.as_flattened_mut());
        for column in 0..other.rows {
            for (row, value) in other[column].iter().enumerate() {
                cells[row * width + column] = *value;
            }
        }
    }

    pub fn rows(&self) -> usize {
        self.rows
    }

    pub fn columns(&self) -> usize {
        self.columns
    }

    pub fn padded(&self, row: usize) -> &[Lanes] {
        let width = self.columns.div_ceil(LANES);
        &self.cells[row * width..][..width]
    }

    pub fn padded_mut(&mut self, row: usize) -> &mut [Lanes] {
        let width = self.columns.div_ceil(LANES);
        &mut self.cells[row * width..][..width]
    }
}

impl Index<usize> for Grid {
    type Output = [f32];

    fn index(&self, row: usize) -> &[f32] {
        &self.padded(row).as_flattened()[..self.columns]
    }
}

impl IndexMut<usize> for Grid {
    fn index_mut(&mut self, row: usize) -> &mut [f32] {
        let columns = self.columns;
        &mut self.padded_mut(row).as_flattened_mut()[..columns]
    }
}
