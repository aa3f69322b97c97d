//! A number for each pair of positions.

use std::ops::{Index, IndexMut};

/// A matrix that keeps its memory from one sentence to the next.
#[derive(Default)]
pub struct Grid {
    cells: Vec<f32>,
    rows: usize,
    columns: usize,
}

impl Grid {
    /// Takes a new shape, full of zeros.
    pub fn reset(&mut self, rows: usize, columns: usize) {
        self.cells.clear();
        self.cells.resize(rows * columns, 0.0);
        (self.rows, self.columns) = (rows, columns);
    }

    pub fn set_transposed(&mut self, other: &Grid) {
        self.reset(other.columns, other.rows);
        for row in 0..self.rows {
            let column = other.cells[row..].iter().step_by(other.columns);
            self[row].iter_mut().zip(column).for_each(|(cell, value)| *cell = *value);
        }
    }

    pub fn rows(&self) -> usize {
        self.rows
    }

    pub fn columns(&self) -> usize {
        self.columns
    }
}

impl Index<usize> for Grid {
    type Output = [f32];

    fn index(&self, row: usize) -> &[f32] {
        &self.cells[row * self.columns..][..self.columns]
    }
}

impl IndexMut<usize> for Grid {
    fn index_mut(&mut self, row: usize) -> &mut [f32] {
        &mut self.cells[row * self.columns..][..self.columns]
    }
}
