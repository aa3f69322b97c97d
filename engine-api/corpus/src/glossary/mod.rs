//! Reads a table as a glossary: two sides, and perhaps a part of speech and a mark to keep the term.

mod header;
mod layout;
mod marks;

pub use marks::Part;

use crate::rows::Row;
use crate::{Problem, is_han};
use layout::{Column, Layout};
use std::mem::{swap, take};

/// The longest side of a term, in characters.
pub const MAX_TERM_CHARS: usize = 500;

/// A row of a glossary. Neither side is empty.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Term {
    /// The Chinese side, which need not hold Han characters.
    pub chinese: String,
    /// The English side. A row with one side has that on both.
    pub english: String,
    /// The parts of speech that the row gives, if any.
    pub parts: Vec<Part>,
    /// It stays untranslated.
    pub is_kept: bool,
    /// Where it starts in its file, from 1.
    pub line: usize,
}

pub(crate) fn terms(mut rows: Vec<Row>, name: &str) -> Result<Vec<Term>, Problem> {
    rows.retain(|row| !row.cell(0).starts_with("# "));
    let layout = match header::take(&mut rows, name) {
        Some(columns) => Layout::named(columns, &rows),
        None => Layout::guess(&rows),
    };
    let mut terms = Vec::with_capacity(rows.len());
    let mut unfinished = Vec::new();
    for row in rows {
        let line = row.line;
        // An empty cell beside Chinese may be a translation that is still to be written.
        if row.cells.len() > 1
            && row.filled().count() == 1
            && row.filled().any(|it| it.contains(is_han))
        {
            unfinished.push(line);
        }
        match term(row, &layout, name).map_err(|message| (Some(line), message))? {
            Some(term) => terms.push(term),
            None => log::warn!("{name}:{line}: left out, since both sides are empty"),
        }
    }

    let mut translated = terms.iter().filter(|term| !term.is_kept);
    if let Some(first) = translated.clone().next().filter(|_| !layout.names_a_language)
        && !translated.any(|term| term.chinese.contains(is_han))
    {
        let cure =
            "give one column to each language, or name them in a header: `Chinese`, `English`";
        return Err((Some(first.line), format!("neither column is Chinese; {cure}")));
    }
    unfinished.retain(|line| terms.binary_search_by_key(line, |term| term.line).is_ok());
    if let [first, rest @ ..] = &unfinished[..] {
        let more =
            if rest.is_empty() { String::new() } else { format!(", as do {} more", rest.len()) };
        log::warn!(
            "{name}:{first}: it has no English and stays untranslated{more}; add the English, or `DNT`"
        );
    }
    if terms.is_empty() {
        log::warn!("{name}: there are no terms in it; write one on each line");
    }
    Ok(terms)
}

fn term(mut row: Row, layout: &Layout, name: &str) -> Result<Option<Term>, String> {
    let (mut parts, mut is_kept) = (Vec::new(), false);
    for (at, cell) in row.cells.iter().enumerate().filter(|(_, cell)| !cell.is_empty()) {
        match layout.column(at) {
            Column::Side | Column::Ignored => {}
            Column::Keep => is_kept |= marks::read_yes_or_no(cell)?,
            Column::Marks => is_kept |= marks::read(cell, &mut parts)?,
        }
    }

    let [mut chinese, mut english] =
        layout.sides.map(|at| row.cells.get_mut(at).map(take).map(on_one_line).unwrap_or_default());
    if english.contains(is_han) && !chinese.contains(is_han) {
        swap(&mut chinese, &mut english);
    }
    if marks::stands_for_a_side(&english, &chinese) {
        (english, is_kept) = (String::new(), true);
    } else if marks::stands_for_a_side(&chinese, &english) {
        (chinese, is_kept) = (String::new(), true);
    } else if english == "keep" && parts.is_empty() && !chinese.is_empty() {
        log::warn!(
            "{name}:{}: `keep` is read as the English of `{chinese}`; if it is, add the part of speech, and if not, write `DNT`",
            row.line
        );
    }

    if chinese.is_empty() || english.is_empty() {
        chinese += &english;
        if chinese.is_empty() {
            return Ok(None);
        }
        if !is_kept && holds_both_languages(&chinese) {
            return Err(
                "this has both languages in one cell; put a tab between them (in a .csv file a \
                        comma), or add a cell `DNT` if it is one term that stays untranslated"
                    .into(),
            );
        }
        english = chinese.clone();
    }
    is_kept |= chinese == english;
    if !is_kept && english.contains(is_han) && !english.contains(|c: char| c.is_ascii_alphabetic())
    {
        return Err("both sides are Chinese; write one in English".into());
    }
    if [&chinese, &english].iter().any(|side| side.chars().nth(MAX_TERM_CHARS).is_some()) {
        return Err(format!("a term has at most {MAX_TERM_CHARS} characters; shorten or split it"));
    }
    if let Some(control) = chinese.chars().chain(english.chars()).find(|c| c.is_control()) {
        return Err(format!("this has the control character {control:?}; remove it"));
    }
    Ok(Some(Term { chinese, english, parts, is_kept, line: row.line }))
}

/// A spreadsheet's cell may hold line breaks, and text from the web other kinds of space.
fn on_one_line(cell: String) -> String {
    let is_invisible = |c| matches!(c, '\u{200B}' | '\u{2060}' | '\u{FEFF}');
    let is_space = char::is_whitespace;
    if !cell.contains("  ") && !cell.contains(|c| c != ' ' && (is_space(c) || is_invisible(c))) {
        return cell;
    }
    let visible = cell.replace(is_invisible, "");
    visible.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// `云盾 Cloud Shield` or `猫=cat`, but not `T恤`.
fn holds_both_languages(cell: &str) -> bool {
    cell.contains(is_han)
        && cell.contains(|c: char| c.is_ascii_alphabetic())
        && cell.contains([' ', ',', '，', ';', '；', ':', '：', '=', '|', '→', '>'])
}
