//! Expected counts of links. They are whole numbers, so a pair's links can be taken back exactly.

use crate::grid::Grid;
use rustc_hash::FxHashMap;

/// The weight of a certain link.
pub const CERTAIN: f32 = 100.0;
/// A link that is less likely than this is not counted, which keeps the tables sparse.
const MIN_PROBABILITY: f32 = 0.04;

/// A link within a piece, and how likely it is.
#[derive(Clone, Copy)]
pub struct SoftLink {
    pub row: u8,
    pub column: u8,
    pub weight: u8,
}

impl SoftLink {
    pub fn places(self) -> [usize; 2] {
        [self.row.into(), self.column.into()]
    }
}

/// The cells that are worth counting. There are at most as many as rows and columns together.
pub fn soft_links(probabilities: &Grid) -> Box<[SoftLink]> {
    let most = probabilities.rows() + probabilities.columns();
    let mut links = Vec::with_capacity(most);
    for row in 0..probabilities.rows() {
        for (column, &probability) in probabilities[row].iter().enumerate() {
            if probability >= MIN_PROBABILITY {
                let weight = (probability * CERTAIN + 0.5) as u8;
                links.push(SoftLink { row: row as u8, column: column as u8, weight });
            }
        }
    }
    if links.len() > most {
        links.sort_by_key(|link| u8::MAX - link.weight);
        links.truncate(most);
    }
    links.as_slice().into()
}

/// What is known of two words together.
#[derive(Clone, Copy, Default)]
pub struct Cell {
    /// The weight of their links.
    pub weight: u32,
    /// How strongly something other than links suggests that they translate each other.
    pub hint: f32,
}

/// A sparse table of word pairs. Each row is a table of its own, so a sentence's look-ups of one
/// word stay in the cache.
pub struct Counts {
    pub rows: Vec<FxHashMap<u32, Cell>>,
    /// The weight of each row's links.
    pub row_totals: Vec<i64>,
    pub column_totals: Vec<i64>,
}

impl Counts {
    pub fn new(rows: usize, columns: usize) -> Self {
        Counts {
            rows: vec![FxHashMap::default(); rows],
            row_totals: vec![0; rows],
            column_totals: vec![0; columns],
        }
    }

    pub fn add(&mut self, row: u32, column: u32, change: i32) {
        let cells = &mut self.rows[row as usize];
        let cell = cells.entry(column).or_default();
        cell.weight = cell.weight.saturating_add_signed(change);
        if cell.weight == 0 && cell.hint == 0.0 {
            cells.remove(&column);
        }
        self.row_totals[row as usize] += i64::from(change);
        self.column_totals[column as usize] += i64::from(change);
    }

    /// Keeps the strongest hint for two words.
    pub fn suggest(&mut self, row: u32, column: u32, hint: f32) {
        let cell = self.rows[row as usize].entry(column).or_default();
        cell.hint = cell.hint.max(hint);
    }
}
