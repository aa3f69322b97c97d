//! A glossary as rows of cells, and those as CSV or TSV.

use std::borrow::Cow;
use weiyi_corpus::{Status, Term, as_text};

pub const SCORE: &str = "Score";

type Column = (&'static str, fn(&Term) -> String);

const COLUMNS: [Column; 7] = [
    ("Chinese", |term| term.chinese.clone()),
    ("English", |term| term.english.clone()),
    ("POS", |term| Vec::from_iter(term.parts.iter().map(|part| part.name())).join("/")),
    ("Status", |term| term.status.map_or("", Status::name).into()),
    ("Keep", |term| if term.is_kept { "yes" } else { "" }.into()),
    (SCORE, |term| term.score.map_or(String::new(), score)),
    ("Note", |term| term.note.clone()),
];

/// With three decimals, unless that loses some.
fn score(value: f64) -> String {
    Some(format!("{value:.3}"))
        .filter(|text| text.parse() == Ok(value))
        .unwrap_or(value.to_string())
}

/// A header, and then a row for each term. Only the sides have a column if it would be empty.
pub fn rows(terms: &[Term]) -> impl Iterator<Item = Vec<String>> {
    let is_used = |column: &&Column| terms.iter().any(|term| !column.1(term).is_empty());
    let columns = Vec::from_iter(COLUMNS[..2].iter().chain(COLUMNS[2..].iter().filter(is_used)));
    let header = columns.iter().map(|column| column.0.into()).collect();
    let row = move |term| columns.iter().map(|column| column.1(term)).collect();
    [header].into_iter().chain(terms.iter().map(row))
}

/// Excel takes a file for UTF-8 only if it starts with a byte-order mark.
pub fn csv(rows: impl Iterator<Item = Vec<String>>) -> String {
    delimited("\u{FEFF}", rows, [",", "\r\n"], |cell| cell.contains([',', ';', '"']))
}

pub fn tsv(rows: impl Iterator<Item = Vec<String>>) -> String {
    delimited("", rows, ["\t", "\n"], |cell| cell.starts_with('"'))
}

fn delimited(
    start: &str,
    rows: impl Iterator<Item = Vec<String>>,
    [delimiter, line_end]: [&str; 2],
    needs_quotes: fn(&str) -> bool,
) -> String {
    let mut text = String::from(start);
    for row in rows {
        let cells = row.iter().map(|cell| match as_text(cell) {
            cell if needs_quotes(&cell) => Cow::from(format!("\"{}\"", cell.replace('"', "\"\""))),
            cell => cell,
        });
        text.extend([&Vec::from_iter(cells).join(delimiter), line_end]);
    }
    text
}
