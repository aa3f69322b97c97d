//! Finds the Chinese and the English column of a table.

use crate::rows::Row;
use crate::{Pair, Problem, han_share};

const HEADER_WORDS: [&str; 24] = [
    "zh",
    "cn",
    "en",
    "chinese",
    "english",
    "source",
    "target",
    "src",
    "tgt",
    "trg",
    "reference",
    "ref",
    "translation",
    "original",
    "input",
    "output",
    "中文",
    "英文",
    "汉语",
    "英语",
    "原文",
    "译文",
    "譯文",
    "参考译文",
];
/// What may stand beside such a word, as in `Chinese (Simplified)` or `en-US`.
const QUALIFIERS: [&str; 11] = [
    "text",
    "sentence",
    "simplified",
    "traditional",
    "hans",
    "hant",
    "tw",
    "hk",
    "us",
    "gb",
    "简体",
];
/// How many rows may stand above the header.
const MAX_TITLE_ROWS: usize = 5;
const MAX_COLUMNS: usize = 1000;

pub fn pairs(mut rows: Vec<Row>, name: &str) -> Result<Vec<Pair>, Problem> {
    let header = rows.iter().take(MAX_TITLE_ROWS + 1).position(|row| row.filled().count() > 1);
    match header {
        Some(at) if is_header(&rows[at]) => drop(rows.drain(..=at)),
        Some(1) if rows[0].filled().count() == 1 => {
            let title = rows.remove(0);
            log::warn!("{name}:{}: left out as a title, since it is no pair", title.line);
        }
        _ => {}
    }
    let Some(first) = rows.first() else { return Ok(Vec::new()) };
    let cure = "write each pair on one line, with one tab between them (in a .csv file, a comma)";

    let width = rows.iter().map(|row| row.cells.len()).max().unwrap_or(0).min(MAX_COLUMNS);
    // Not a column of numbers, or the empty one that a spreadsheet leaves.
    let has_words = |row: &&Row, column| row.cell(column).contains(char::is_alphabetic);
    let mut columns: Vec<_> = (0..width)
        .map(|column| (rows.iter().filter(|row| has_words(row, column)).count(), column))
        .filter(|&(count, _)| count > 0)
        .collect();
    columns.sort_by_key(|&(count, _)| std::cmp::Reverse(count));
    let [(_, one), (_, other), ref extra @ ..] = columns[..] else {
        return Err((Some(first.line), format!("this has one column of text, not two; {cure}")));
    };
    if let Some(row) = rows.iter().find(|row| extra.iter().any(|&(_, c)| has_words(row, c))) {
        let count = row.filled().count().max(3);
        return Err((Some(row.line), format!("this has {count} columns, not two; {cure}")));
    }
    if let Some(row) = rows.iter().find(|row| row.cells.len() == 1) {
        return Err((Some(row.line), format!("this has one column, not two; {cure}")));
    }

    let share = |column| han_share(rows.iter().map(|row| row.cell(column)));
    let (chinese, english) = match (share(one), share(other)) {
        (a, b) if a > 2.0 * b => (one, other),
        (a, b) if b > 2.0 * a => (other, one),
        (a, _) => {
            let cause =
                if a == 0.0 { "neither column is Chinese" } else { "both columns hold Chinese" };
            return Err((None, format!("{cause}; give one column to each language")));
        }
    };

    let (whole, halves): (Vec<_>, Vec<_>) =
        rows.into_iter().partition(|row| !row.cell(one).is_empty() && !row.cell(other).is_empty());
    if let [first, rest @ ..] = &halves[..] {
        let more =
            if rest.is_empty() { String::new() } else { format!(", with {} more", rest.len()) };
        log::warn!("{name}:{}: left out{more}, since one side is empty", first.line);
    }
    let pair = |mut row: Row| Pair {
        chinese: std::mem::take(&mut row.cells[chinese]),
        english: std::mem::take(&mut row.cells[english]),
        line: row.line,
    };
    Ok(whole.into_iter().map(pair).collect())
}

fn is_header(row: &Row) -> bool {
    let names_a_side = |cell: &&str| {
        let cell = cell.to_lowercase();
        let mut words = cell.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
        words.clone().any(|word| HEADER_WORDS.contains(&word))
            && words.all(|word| HEADER_WORDS.contains(&word) || QUALIFIERS.contains(&word))
    };
    row.filled().filter(names_a_side).count() >= 2
}
