//! Finds the Chinese and the English column of a table.

use crate::rows::Row;
use crate::{Pair, Problem, han_share, is_han};
use std::mem::{swap, take};

pub const HEADER_WORDS: [&str; 24] = [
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
pub const QUALIFIERS: [&str; 11] = [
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
pub const MAX_TITLE_ROWS: usize = 5;
pub const MAX_COLUMNS: usize = 1000;
pub const CURE: &str = "write each pair on one line, with one tab between them (in a .csv file a comma, \
                    with quotes around text that holds one)";

pub fn pairs(mut rows: Vec<Row>, name: &str) -> Result<Vec<Pair>, Problem> {
    remove_headings(&mut rows, name);
    if rows.is_empty() {
        return Ok(Vec::new());
    }
    let columns = chinese_and_english(&rows)?;

    let (mut pairs, mut halves, mut reversed) = (Vec::new(), Vec::new(), Vec::new());
    for Row { line, mut cells } in rows {
        let [mut chinese, mut english] =
            columns.map(|at| cells.get_mut(at).map(take).unwrap_or_default());
        if chinese.is_empty() || english.is_empty() {
            halves.push(line);
            continue;
        }
        if is_reversed(&chinese, &english) {
            swap(&mut chinese, &mut english);
            reversed.push(line);
        }
        pairs.push(Pair { chinese, english, line });
    }
    for (lines, what) in [
        (halves, "left out, since one side is empty"),
        (reversed, "read with its columns the other way round"),
    ] {
        if let [first, rest @ ..] = &lines[..] {
            let more = if rest.is_empty() {
                String::new()
            } else {
                format!("; so were {} more", rest.len())
            };
            log::warn!("{name}:{first}: {what}{more}");
        }
    }
    Ok(pairs)
}

/// Whether a row has its sides the other way round than its table.
pub fn is_reversed(chinese: &str, english: &str) -> bool {
    !chinese.contains(is_han) && han_share([english]) > 0.5
}

/// Removes any title and header. Where a header names just two sides, its other columns hold ids
/// and notes, and are emptied.
fn remove_headings(rows: &mut Vec<Row>, name: &str) {
    let titles = rows.iter().take(MAX_TITLE_ROWS + 1).position(|row| row.filled().count() > 1);
    let Some(titles) = titles else { return };
    let sides = named_sides(&rows[titles]);
    if sides.len() < 2 && titles != 1 {
        return;
    }
    for title in rows.drain(..titles) {
        log::warn!("{name}:{}: left out as a title, since it is no pair", title.line);
    }
    if sides.len() < 2 {
        return;
    }
    let header = rows.remove(0);
    let is_note = |column: &usize| {
        sides.len() == 2 && !sides.contains(column) && !header.cell(*column).is_empty()
    };
    for row in rows {
        (0..row.cells.len()).filter(is_note).for_each(|column| row.cells[column].clear());
    }
}

/// The two columns of text, in a table that has rows and no third such column.
fn chinese_and_english(rows: &[Row]) -> Result<[usize; 2], Problem> {
    let width = rows.iter().map(|row| row.cells.len()).max().unwrap_or(0).min(MAX_COLUMNS);
    // Not a column of numbers, or the empty one that a spreadsheet leaves.
    let has_words = |row: &&Row, column| row.cell(column).contains(char::is_alphabetic);
    let mut columns: Vec<_> = (0..width)
        .map(|column| (rows.iter().filter(|row| has_words(row, column)).count(), column))
        .filter(|&(count, _)| count > 0)
        .collect();
    columns.sort_by_key(|&(count, _)| std::cmp::Reverse(count));
    let [(_, one), (_, other), ..] = columns[..] else {
        return Err((Some(rows[0].line), format!("this has one column of text, not two; {CURE}")));
    };
    // A number that only some rows have is the end of a sentence, cut off at a comma.
    let is_numbering =
        |column| rows.iter().all(|row| !row.cell(column).is_empty() && !has_words(&row, column));
    let expected: Vec<_> =
        (0..width).filter(|&c| c == one || c == other || is_numbering(c)).collect();
    let has_surplus = |row: &&Row| {
        (0..row.cells.len()).any(|c| !row.cell(c).is_empty() && !expected.contains(&c))
    };
    if let Some(row) = rows.iter().find(has_surplus) {
        let count = row.filled().count().max(3);
        return Err((Some(row.line), format!("this has {count} columns, not two; {CURE}")));
    }
    if let Some(row) = rows.iter().find(|row| row.cells.len() == 1) {
        return Err((Some(row.line), format!("this has one column, not two; {CURE}")));
    }

    let share = |column| han_share(rows.iter().map(|row| row.cell(column)));
    match (share(one), share(other)) {
        (a, b) if a > 2.0 * b => Ok([one, other]),
        (a, b) if b > 2.0 * a => Ok([other, one]),
        (a, _) => {
            let cause =
                if a == 0.0 { "neither column is Chinese" } else { "both columns hold Chinese" };
            Err((None, format!("{cause}; give one column to each language")))
        }
    }
}

/// The columns whose cells name a side, as those of a header do.
pub fn named_sides(row: &Row) -> Vec<usize> {
    let names_a_side = |cell: &str| {
        let cell = cell.to_lowercase();
        let mut words = cell.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
        words.clone().any(|word| HEADER_WORDS.contains(&word))
            && words.all(|word| HEADER_WORDS.contains(&word) || QUALIFIERS.contains(&word))
    };
    (0..row.cells.len().min(MAX_COLUMNS)).filter(|&column| names_a_side(row.cell(column))).collect()
}
