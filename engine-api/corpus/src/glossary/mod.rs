//! Reads glossaries: tables, TMX, TBX and workbooks.

mod escape;
mod forms;
mod header;
mod layout;
mod marks;
mod status;
pub mod table;
mod tbx;
mod xlsx;

pub use escape::{as_text, unescaped};
pub use forms::{Forms, LOCKED};
pub use marks::Part;
pub use status::Status;

use crate::source::{self, Peeked};
use crate::{Document, Error};
use std::io::{Cursor, Read};
use std::path::Path;

/// The longest side of a term, in characters.
pub const MAX_TERM_CHARS: usize = 500;
/// The most terms that are used together.
pub const MAX_TERMS: usize = 5_000_000;

/// A row of a glossary. A side is empty only if the other is forbidden everywhere.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Term {
    /// The Chinese side, which need not hold Han characters.
    pub chinese: String,
    /// The English side. A kept term with one side has that on both.
    pub english: String,
    /// The parts of speech that the row gives, if any.
    pub parts: Vec<Part>,
    /// It stays untranslated.
    pub is_kept: bool,
    /// How binding it is, if the row says.
    pub status: Option<Status>,
    /// How sure the command was that found it.
    pub score: Option<f64>,
    /// Its notes and definitions, on one line.
    pub note: String,
    /// Where it starts in its file, from 1.
    pub line: usize,
}

/// The terms of a file, or of one sheet of a workbook.
#[derive(Clone, Debug)]
pub struct Glossary {
    /// What messages call it.
    pub name: String,
    /// In the file's order.
    pub terms: Vec<Term>,
}

impl Glossary {
    /// Reads files in order, and standard input for `-`.
    pub fn read_all(paths: &[impl AsRef<Path>]) -> Result<Vec<Self>, Error> {
        let mut all = Vec::new();
        for path in paths {
            let (source, name) = source::open(path.as_ref())?;
            all.extend(Self::from_reader(source, name.clone())?);
            if all.iter().map(|own| own.terms.len()).sum::<usize>() > MAX_TERMS {
                let message =
                    format!("the glossaries have over {MAX_TERMS} terms in all; use fewer");
                return Err(Error::Content { name, line: None, message });
            }
        }
        Ok(all)
    }

    /// Reads a stream, whose content tells its format. A workbook gives one for each sheet.
    pub fn from_reader(mut source: impl Read, name: String) -> Result<Vec<Self>, Error> {
        let head = source::read_head(&mut source)
            .map_err(|cause| source::failure(name.clone(), cause, false))?;
        let is_workbook = xlsx::is_workbook(&head);
        let whole = Cursor::new(head).chain(source);
        if is_workbook {
            return xlsx::sheets(whole, &name);
        }
        let file = Peeked::new(whole, name.clone())?;
        let terms =
            if tbx::is_tbx(&file) { tbx::terms(file)? } else { Document::of(file)?.terms()? };
        Ok(vec![Glossary { name, terms }])
    }
}

impl Term {
    /// Whether a glossary may hold it. If not, gives the cause and the cure.
    pub fn check(&self) -> Result<(), String> {
        let sides = [&self.chinese, &self.english];
        if sides.iter().any(|side| side.chars().nth(MAX_TERM_CHARS).is_some()) {
            return Err(format!(
                "a term has at most {MAX_TERM_CHARS} characters; shorten or split it"
            ));
        }
        let is_unwritable = |c: &char| c.is_control() || matches!(c, '\u{FFFE}' | '\u{FFFF}');
        match sides.iter().flat_map(|side| side.chars()).find(is_unwritable) {
            Some(control) => Err(format!("this has the control character {control:?}; remove it")),
            None => Ok(()),
        }
    }

    /// Adds to its note what that does not say yet.
    pub fn add_note(&mut self, note: &str) {
        let mut note = note.to_owned();
        crate::xml::remove_forbidden(&mut note);
        let note = on_one_line(note);
        if !self.note.contains(note.trim()) {
            let separator = if self.note.is_empty() { "" } else { " | " };
            self.note.extend([separator, note.trim()]);
        }
    }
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
