//! Which column of a glossary holds what.

use super::header::Heading;
use super::{Status, marks};
use crate::columns::MAX_COLUMNS;
use crate::rows::Row;
use crate::{is_chinese, is_english, is_han};

/// The place of a side that a table lacks.
const NO_COLUMN: usize = usize::MAX;

#[derive(Clone, Copy)]
pub enum Column {
    Side,
    /// Parts of speech, a status, or marks to keep the term.
    Marks,
    Status,
    /// Yes or no.
    Keep,
    /// Yes or no.
    Flag(Status),
    Score,
    Note,
    Ignored,
}

pub struct Layout {
    /// The Chinese column, and the English one.
    pub sides: [usize; 2],
    pub names_a_language: bool,
    columns: Vec<Column>,
}

impl Layout {
    /// A language's name counts before a word such as `source`, which may head a note.
    pub fn named(headings: Vec<Heading>, rows: &[Row]) -> Self {
        let find = |wanted| headings.iter().position(|&heading| heading == wanted);
        let languages = [find(Heading::Chinese), find(Heading::English)];
        let mut unnamed =
            (0..headings.len()).filter(|&at| headings[at] == Heading::Side && !has_codes(rows, at));
        let mut sides = languages.map(|at| at.or_else(|| unnamed.next()));
        // A side under a heading that is not known must not pass for a note.
        let mut others =
            (0..headings.len()).filter(|&at| headings[at] == Heading::Other && has_words(rows, at));
        if languages != [None, None] || others.clone().any(|at| han_cells(rows, at) > 0) {
            sides = sides.map(|at| at.or_else(|| others.next()));
        }
        let columns = headings.iter().map(|heading| match heading {
            Heading::Part => Column::Marks,
            Heading::Keep => Column::Keep,
            Heading::Status => Column::Status,
            Heading::Flag(status) => Column::Flag(*status),
            Heading::Score => Column::Score,
            Heading::Note => Column::Note,
            _ => Column::Ignored,
        });
        let mut columns: Vec<_> = columns.collect();
        for at in (0..headings.len()).filter(|&at| headings[at] == Heading::Blank) {
            columns[at] = if has_words(rows, at) { Column::Marks } else { Column::Ignored };
        }
        let sides = sides.map(|at| at.unwrap_or(NO_COLUMN));
        Layout { sides, names_a_language: languages != [None, None], columns }.by_script(rows)
    }

    /// The sides are the first two columns that hold neither a numbering nor marks alone.
    pub fn guess(rows: &[Row]) -> Self {
        let width = rows.iter().map(|row| row.cells.len()).max().unwrap_or(0).min(MAX_COLUMNS);
        let mut texts: Vec<_> =
            (0..width).filter(|&at| filled(rows, at).next().is_some()).collect();
        let mut columns = vec![Column::Marks; width];
        for at in texts.clone().into_iter().rev() {
            let is_numbering = filled(rows, at).count() == rows.len() && !has_words(rows, at);
            // An empty side may part the marks from the only other.
            let is_third = texts.len() > 2 || (texts.len() == 2 && at >= 2 && !is_numbering);
            if is_third && (is_numbering || filled(rows, at).all(marks::is_mark)) {
                texts.retain(|&text| text != at);
                columns[at] = match is_numbering {
                    true if at >= 2 && filled(rows, at).any(marks::is_score) => Column::Score,
                    true => Column::Ignored,
                    false => Column::Marks,
                };
            }
        }
        let sides = [0, 1].map(|side| texts.get(side).copied().unwrap_or(NO_COLUMN));
        Layout { sides, names_a_language: false, columns }.by_script(rows)
    }

    pub fn column(&self, at: usize) -> Column {
        if self.sides.contains(&at) {
            return Column::Side;
        }
        self.columns.get(at).copied().unwrap_or(Column::Marks)
    }

    fn by_script(mut self, rows: &[Row]) -> Self {
        if han_cells(rows, self.sides[1]) > han_cells(rows, self.sides[0]) {
            self.sides.reverse();
        }
        self
    }
}

fn filled(rows: &[Row], column: usize) -> impl Iterator<Item = &str> {
    rows.iter().map(move |row| row.cell(column)).filter(|cell| !cell.is_empty())
}

fn has_words(rows: &[Row], column: usize) -> bool {
    filled(rows, column).any(|cell| cell.contains(char::is_alphabetic))
}

/// Whether a column such as `Source language` names the language, and not the term.
fn has_codes(rows: &[Row], column: usize) -> bool {
    has_words(rows, column) && filled(rows, column).all(|cell| is_chinese(cell) || is_english(cell))
}

fn han_cells(rows: &[Row], column: usize) -> usize {
    filled(rows, column).filter(|cell| cell.contains(is_han) && !marks::is_keep(cell)).count()
}
