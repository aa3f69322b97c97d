//! The apostrophe that keeps a cell of CSV or TSV text.

use crate::rows::Row;
use std::borrow::Cow;

const COMMENT: &str = "# ";

/// A cell as it is written, so that no spreadsheet runs it as a formula and it reads back unchanged.
pub fn as_text(cell: &str) -> Cow<'_, str> {
    if needs_apostrophe(cell) { format!("'{cell}").into() } else { cell.into() }
}

/// The rows that are no comments, with their cells as they were before [`as_text`].
pub fn unescaped(mut rows: Vec<Row>) -> Vec<Row> {
    rows.retain(|row| !is_comment(row));
    for cell in rows.iter_mut().flat_map(|row| &mut row.cells) {
        if cell.starts_with('\'') && needs_apostrophe(cell) {
            cell.remove(0);
        }
    }
    rows
}

pub fn is_comment(row: &Row) -> bool {
    row.cell(0).starts_with(COMMENT)
}

/// A cell that only looks escaped needs one more. Chinese spreadsheets take full-width signs too.
fn needs_apostrophe(cell: &str) -> bool {
    let rest = cell.trim_start_matches('\'');
    rest.starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']) || rest.starts_with(COMMENT)
}
