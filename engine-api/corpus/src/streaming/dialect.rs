//! The ways in which a row is cut into cells.

use crate::columns::MAX_COLUMNS;
use crate::rows::unquote;
use std::borrow::Cow;

#[derive(Clone, Copy, PartialEq)]
pub enum Dialect {
    /// A quote mark is ordinary text.
    Plain(&'static str),
    /// A cell may stand in quotes, as in CSV.
    Quoted(char),
}

impl Dialect {
    pub const TSV: Self = Self::Plain("\t");
    pub const BARS: Self = Self::Plain("|||");

    /// The cells of a row, or `None` if a quote is still open at its end.
    pub fn cells(self, row: &str) -> Option<Vec<Cow<'_, str>>> {
        match self {
            Self::Plain(delimiter) => {
                Some(row.splitn(MAX_COLUMNS, delimiter).map(Cow::from).collect())
            }
            Self::Quoted(delimiter) => quoted_cells(row, delimiter),
        }
    }
}

/// The `csv` crate lets an open quote run on through later rows, and cannot go back to them.
fn quoted_cells(row: &str, delimiter: char) -> Option<Vec<Cow<'_, str>>> {
    let (mut cells, mut rest) = (Vec::new(), Some(row));
    while let Some(text) = rest.filter(|_| cells.len() < MAX_COLUMNS) {
        let text = text.trim_start_matches(' ');
        if text.starts_with('"') {
            let (quoted, after) = text.split_at(closing_quote(text)? + 1);
            let after = after.trim_start_matches(' ');
            if after.is_empty() || after.starts_with(delimiter) {
                cells.push(unquote(quoted)?.into());
                rest = after.strip_prefix(delimiter);
                continue;
            }
            // On one line this is a sentence that starts with a quotation. Over several, the
            // closing quote is some later row's.
            if quoted.contains('\n') {
                return None;
            }
        }
        let cut = text.split_once(delimiter);
        cells.push(cut.map_or(text, |(cell, _)| cell).into());
        rest = cut.map(|(_, after)| after);
    }
    Some(cells)
}

/// Where the quote that opens `text` is closed.
fn closing_quote(text: &str) -> Option<usize> {
    let mut quotes = text.match_indices('"').map(|(at, _)| at).skip(1).peekable();
    while let Some(at) = quotes.next() {
        if quotes.next_if_eq(&(at + 1)).is_none() {
            return Some(at);
        }
    }
    None
}
