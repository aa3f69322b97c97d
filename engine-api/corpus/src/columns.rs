//! Finds the Chinese and the English column of a table.

use crate::rows::Row;
use crate::{Pair, Problem, han_share};
use std::mem::{swap, take};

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
    let titles = rows.iter().take(MAX_TITLE_ROWS + 1).position(|row| row.filled().count() > 1);
    let header = titles.map(|titles| &rows[titles]).filter(|row| named_sides(row).len() >= 2);
    // Where a header names just two sides, its other columns hold ids and notes.
    let notes: Vec<usize> =
        (header.map(|row| (row, named_sides(row))).filter(|(_, sides)| sides.len() == 2))
            .map(|(row, sides)| {
                (0..row.cells.len().min(MAX_COLUMNS))
                    .filter(|c| !sides.contains(c) && !row.cell(*c).is_empty())
                    .collect()
            })
            .unwrap_or_default();
    let left_out = match titles {
        Some(titles) if header.is_some() => titles + 1,
        Some(1) => 1,
        _ => 0,
    };
    for title in rows.drain(..left_out).filter(|row| row.filled().count() == 1) {
        log::warn!("{name}:{}: left out as a title, since it is no pair", title.line);
    }
    for row in &mut rows {
        notes.iter().for_each(|&column| drop(row.cells.get_mut(column).map(take)));
    }
    let Some(first) = rows.first() else { return Ok(Vec::new()) };
    let cure = "write each pair on one line, with one tab between them (in a .csv file a comma, with quotes around text that holds one)";

    let width = rows.iter().map(|row| row.cells.len()).max().unwrap_or(0).min(MAX_COLUMNS);
    // Not a column of numbers, or the empty one that a spreadsheet leaves.
    let has_words = |row: &&Row, column| row.cell(column).contains(char::is_alphabetic);
    let mut columns: Vec<_> = (0..width)
        .map(|column| (rows.iter().filter(|row| has_words(row, column)).count(), column))
        .filter(|&(count, _)| count > 0)
        .collect();
    columns.sort_by_key(|&(count, _)| std::cmp::Reverse(count));
    let [(_, one), (_, other), ..] = columns[..] else {
        return Err((Some(first.line), format!("this has one column of text, not two; {cure}")));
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

    let (mut pairs, mut halves, mut reversed) = (Vec::new(), Vec::new(), Vec::new());
    for Row { line, mut cells } in rows {
        let [mut chinese, mut english] =
            [chinese, english].map(|at| cells.get_mut(at).map(take).unwrap_or_default());
        if chinese.is_empty() || english.is_empty() {
            halves.push(line);
            continue;
        }
        if han_share([chinese.as_str()]) == 0.0 && han_share([english.as_str()]) > 0.5 {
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

/// The columns whose cells name a side, as those of a header do.
fn named_sides(row: &Row) -> Vec<usize> {
    let names_a_side = |cell: &str| {
        let cell = cell.to_lowercase();
        let mut words = cell.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
        words.clone().any(|word| HEADER_WORDS.contains(&word))
            && words.all(|word| HEADER_WORDS.contains(&word) || QUALIFIERS.contains(&word))
    };
    (0..row.cells.len().min(MAX_COLUMNS)).filter(|&column| names_a_side(row.cell(column))).collect()
}
