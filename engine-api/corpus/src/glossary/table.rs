//! Reads a table as a glossary: two sides, and the marks beside them.

use super::layout::{Column, Layout};
use super::{Status, Term, header, marks, on_one_line};
use crate::rows::Row;
use crate::{Problem, is_han};
use std::mem::{swap, take};

pub fn terms(mut rows: Vec<Row>, name: &str) -> Result<Vec<Term>, Problem> {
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

    let mut translated = terms.iter().filter(|term| !term.is_kept && !term.chinese.is_empty());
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
    let mut term = Term { line: row.line, ..Term::default() };
    for (at, cell) in row.cells.iter().enumerate().filter(|(_, cell)| !cell.is_empty()) {
        match layout.column(at) {
            Column::Side | Column::Ignored => {}
            Column::Keep => term.is_kept |= marks::read_yes_or_no(cell, "keep the term")?,
            Column::Flag(status) => {
                let question = format!("make the term {}", status.name());
                if Status::named(cell) == Some(status) || marks::read_yes_or_no(cell, &question)? {
                    status.give_to(&mut term)?;
                }
            }
            Column::Marks => marks::read(cell, &mut term)?,
            Column::Status => marks::read(cell, &mut term).map_err(|_| Status::unknown(cell))?,
            Column::Score => term.score = marks::number(cell),
            Column::Note => term.add_note(cell),
        }
    }
    let mut is_kept = term.is_kept;

    let [mut chinese, mut english] =
        layout.sides.map(|at| row.cells.get_mut(at).map(take).map(on_one_line).unwrap_or_default());
    if english.contains(is_han) && !chinese.contains(is_han) {
        swap(&mut chinese, &mut english);
    }
    if marks::stands_for_a_side(&english, &chinese) {
        (english, is_kept) = (String::new(), true);
    } else if marks::stands_for_a_side(&chinese, &english) {
        (chinese, is_kept) = (String::new(), true);
    } else if english == "keep" && term.parts.is_empty() && !chinese.is_empty() {
        log::warn!(
            "{name}:{}: `keep` is read as the English of `{chinese}`; if it is, add the part of speech, and if not, write `DNT`",
            row.line
        );
    }
    // `germ, forbidden` is no pair, as `禁止, forbidden` is.
    if term.status.is_none()
        && !layout.names_a_language
        && chinese.contains(is_han) == english.contains(is_han)
    {
        for side in [&mut english, &mut chinese] {
            if term.status.is_none() && Status::named(side).is_some_and(Status::forbids) {
                term.status = Status::named(&take(side));
            }
        }
    }

    let forbids = term.status.is_some_and(Status::forbids);
    if forbids && is_kept {
        return Err("a term cannot be both kept and forbidden; remove one of the marks".into());
    }
    if chinese.is_empty() && english.is_empty() {
        return Ok(None);
    } else if forbids && (chinese.is_empty() || english.is_empty()) {
        chinese += &take(&mut english);
        if !chinese.contains(is_han) {
            swap(&mut chinese, &mut english);
        }
        term.status = Some(Status::Forbidden);
    } else if chinese.is_empty() || english.is_empty() {
        chinese += &english;
        if !is_kept && holds_both_languages(&chinese) {
            return Err(
                "this has both languages in one cell; put a tab between them (in a .csv file a \
                        comma), or add a cell `DNT` if it is one term that stays untranslated"
                    .into(),
            );
        }
        english = chinese.clone();
    }
    is_kept |= chinese == english && !forbids;
    if !is_kept
        && chinese != english
        && english.contains(is_han)
        && !english.contains(|c: char| c.is_ascii_alphabetic())
    {
        return Err("both sides are Chinese; write one in English".into());
    }
    let term = Term { chinese, english, is_kept, ..term };
    term.check().map(|()| Some(term))
}

/// `云盾 Cloud Shield` or `猫=cat`, but not `T恤`.
fn holds_both_languages(cell: &str) -> bool {
    cell.contains(is_han)
        && cell.contains(|c: char| c.is_ascii_alphabetic())
        && cell.contains([' ', ',', '，', ';', '；', ':', '：', '=', '|', '→', '>'])
}
