//! Reads the sheets of an Excel workbook as tables.

use super::escape::is_comment;
use super::{Glossary, header, marks, table};
use crate::columns::MAX_COLUMNS;
use crate::memory::{Element, Node};
use crate::rows::Row;
use crate::source::{self, Peeked};
use crate::xml::{Parts, Schema};
use crate::{Error, is_han};
use std::io::{Cursor, Read};
use zip::ZipArchive;

const ZIP: &[u8] = b"PK\x03\x04";
/// The container of `.xls`, and of an `.xlsx` with a password.
const COMPOUND_FILE: &[u8] = b"\xD0\xCF\x11\xE0";
/// Of the file, of all that is unpacked from it, and of its cells.
const MAX_BYTES: usize = 512 << 20;
const MAX_SHEETS: usize = 1000;

const XLSX: Schema = Schema {
    name: "xlsx",
    cure: "open it in a spreadsheet, and save it again as .xlsx or .csv",
    roots: &["worksheet", "workbook", "sst", "Relationships"],
    parts: &["row", "sheet", "si", "Relationship"],
    outer_only: &[],
    inner_only: &[],
    containers: &["row", "c", "is", "si", "r"],
    max_elements: 100_000,
};

pub fn is_workbook(head: &[u8]) -> bool {
    head.starts_with(ZIP) || head.starts_with(COMPOUND_FILE)
}

/// Each visible sheet that holds terms.
pub fn sheets(source: impl Read, name: &str) -> Result<Vec<Glossary>, Error> {
    let mut tables = Package::open(source, name)?.tables()?;
    tables.retain(|(_, rows)| !rows.is_empty());
    let has_several = tables.len() > 1;
    let mut all = Vec::new();
    for (sheet, rows) in tables {
        let name = if has_several { format!("{name}[{sheet}]") } else { name.into() };
        if has_several && !holds_terms(&rows) {
            log::warn!(
                "{name}: left out, since it has no pair of terms; if it is a list, give it a header"
            );
            continue;
        }
        match table::terms(rows, &name) {
            Ok(terms) => all.push(Glossary { name, terms }),
            Err((line, message)) => return Err(Error::Content { name, line, message }),
        }
    }
    if all.is_empty() {
        log::warn!("{name}: there are no terms in it; write one in each row");
    }
    Ok(all)
}

/// A workbook often has a sheet of instructions, or a log of changes.
fn holds_terms(rows: &[Row]) -> bool {
    let is_english = |cell: &str| !cell.contains(is_han) && cell.contains(char::is_alphabetic);
    let is_pair =
        |row: &&Row| row.filled().any(|it| it.contains(is_han)) && row.filled().any(is_english);
    2 * rows.iter().filter(is_pair).count() >= rows.len() || header::is_among_first(rows)
}

struct Package<'a> {
    name: &'a str,
    archive: ZipArchive<Cursor<Vec<u8>>>,
    unpacked_bytes: u64,
}

/// A link from one part of a package to another.
struct Relationship {
    id: String,
    /// The last word of its type.
    kind: String,
    path: String,
}

impl<'a> Package<'a> {
    fn open(source: impl Read, name: &'a str) -> Result<Self, Error> {
        let mut bytes = Vec::new();
        let read = source.take(MAX_BYTES as u64 + 1).read_to_end(&mut bytes);
        read.map_err(|cause| source::failure(name.into(), cause, false))?;
        if bytes.starts_with(COMPOUND_FILE) {
            let message =
                "this is an old .xls workbook, or has a password; save it as .xlsx without one";
            return Err(error(name, message.into()));
        }
        if bytes.len() > MAX_BYTES {
            return Err(error(name, too_large()));
        }
        let archive = ZipArchive::new(Cursor::new(bytes)).map_err(|cause| invalid(name, cause))?;
        Ok(Package { name, archive, unpacked_bytes: 0 })
    }

    /// The name and the rows of each visible sheet.
    fn tables(&mut self) -> Result<Vec<(String, Vec<Row>)>, Error> {
        let workbook = self.relationships("")?.into_iter().find(|it| it.kind == "officeDocument");
        let workbook = workbook.ok_or_else(|| invalid(self.name, "it has no workbook"))?.path;
        let mut sheets = Vec::new();
        self.each(&workbook, |sheet| {
            sheets
                .extend(sheet.attribute("state").is_none_or(|it| it == "visible").then_some(sheet));
            match sheets.len() > MAX_SHEETS {
                true => Err(format!("it has over {MAX_SHEETS} sheets; split it")),
                false => Ok(()),
            }
        })?;
        let links = self.relationships(&workbook)?;
        let mut strings = Vec::new();
        if let Some(link) = links.iter().find(|it| it.kind == "sharedStrings") {
            self.each(&link.path, |item| {
                strings.push(text_of(&item));
                Ok(())
            })?;
        }

        let (mut tables, mut bytes) = (Vec::new(), 0);
        for sheet in sheets {
            let id = sheet.attributes.iter().find(|(key, _)| key.ends_with(":id")).map(|it| it.1);
            let link = links.iter().find(|it| Some(&it.id) == id && it.kind == "worksheet");
            let Some(link) = link else { continue };
            let (mut rows, mut line) = (Vec::new(), 0_usize);
            self.each(&link.path, |row| {
                line = row
                    .attribute("r")
                    .and_then(|it| it.parse().ok())
                    .unwrap_or(line.saturating_add(1));
                let cells = cells(&row, &strings, &mut bytes)?;
                let row = Row::new(line, cells.iter().map(String::as_str));
                // A term that starts so has no apostrophe here.
                rows.extend(row.filter(|row| !is_comment(row) || row.filled().count() > 1));
                Ok(())
            })?;
            tables.push((sheet.attribute("name").unwrap_or_default().into(), rows));
        }
        Ok(tables)
    }

    /// Those of a part, or of the package for an empty path.
    fn relationships(&mut self, part: &str) -> Result<Vec<Relationship>, Error> {
        let (folder, file) = part.split_at(part.rfind('/').map_or(0, |at| at + 1));
        let mut links = Vec::new();
        self.each(&format!("{folder}_rels/{file}.rels"), |link| {
            let [id, kind, target] =
                ["Id", "Type", "Target"].map(|key| link.attribute(key).unwrap_or_default());
            let path =
                target.strip_prefix('/').map_or_else(|| format!("{folder}{target}"), String::from);
            links.push(Relationship {
                id: id.into(),
                kind: kind.rsplit('/').next().unwrap_or(kind).into(),
                path,
            });
            Ok(())
        })?;
        Ok(links)
    }

    fn each(
        &mut self,
        path: &str,
        mut visit: impl FnMut(Element) -> Result<(), String>,
    ) -> Result<(), Error> {
        let name = self.name;
        let entry = self
            .archive
            .by_name(path)
            .map_err(|cause| invalid(name, format!("{path}: {cause}")))?;
        let size = entry.size();
        self.unpacked_bytes = self.unpacked_bytes.saturating_add(size);
        if self.unpacked_bytes > MAX_BYTES as u64 {
            return Err(error(name, too_large()));
        }
        // Its header may understate its size, and it may itself be gzipped.
        let mut bytes = Vec::new();
        entry
            .take(size.saturating_add(1))
            .read_to_end(&mut bytes)
            .map_err(|cause| invalid(name, cause))?;
        let file = Peeked::new(&bytes[..], format!("{name}, {path}"))?;
        if file.is_gzip || bytes.len() as u64 != size {
            return Err(invalid(name, format!("{path} is damaged")));
        }
        let mut parts = Parts::new(file, &XLSX);
        while let Some(part) = parts.read()? {
            visit(part.element).map_err(|message| error(name, message))?;
        }
        Ok(())
    }
}

/// Up to the last that is filled. `bytes` counts what all rows hold, as cells may share one long string.
fn cells(row: &Element, strings: &[String], bytes: &mut usize) -> Result<Vec<String>, String> {
    let (mut cells, mut next) = (Vec::new(), 0);
    for cell in row.children().filter(|it| it.name == "c") {
        let column = cell.attribute("r").and_then(column_of).unwrap_or(next);
        next = column + 1;
        let text = value_of(cell, strings)?;
        if !text.is_empty() && column < MAX_COLUMNS {
            *bytes += text.len() + next.saturating_sub(cells.len()) * size_of::<String>();
            if *bytes > MAX_BYTES {
                return Err(too_large());
            }
            cells.resize(cells.len().max(next), String::new());
            cells[column] = text;
        }
    }
    Ok(cells)
}

/// `A7` is in column 0.
fn column_of(reference: &str) -> Option<usize> {
    let letters = reference.bytes().take_while(u8::is_ascii_uppercase).take(4);
    letters.fold(0, |sum, letter| sum * 26 + usize::from(letter - b'A') + 1).checked_sub(1)
}

fn value_of(cell: &Element, strings: &[String]) -> Result<String, String> {
    let child = |name| cell.children().find(|it| it.name == name);
    let content = |name| child(name).map(|it| Node::all_text(&it.content)).unwrap_or_default();
    let (value, formula) = (content("v"), content("f"));
    Ok(match cell.attribute("t").unwrap_or("n") {
        "inlineStr" => child("is").map(text_of).unwrap_or_default(),
        "str" => unescaped(&value),
        // A term that starts with a sign, which was typed in as a formula.
        kind if !formula.is_empty() && (kind == "e" || value.is_empty()) => format!("={formula}"),
        _ if value.is_empty() => value,
        "s" => {
            let found = value.trim().parse().ok().and_then(|at: usize| strings.get(at));
            found.ok_or_else(|| XLSX.invalid("a cell's text is missing"))?.clone()
        }
        "b" => (value != "0").to_string(),
        "n" => marks::number(&value).map_or(value, |number| number.to_string()),
        _ => value,
    })
}

/// Plain or rich text, without its phonetic guide.
fn text_of(item: &Element) -> String {
    let text = |child: &Element| match &*child.name {
        "t" => unescaped(&Node::all_text(&child.content)),
        "r" => text_of(child),
        _ => String::new(),
    };
    item.children().map(text).collect()
}

/// Excel writes a carriage return as `_x000D_`.
fn unescaped(mut rest: &str) -> String {
    let mut text = String::new();
    while let Some((before, after)) = rest.split_once("_x") {
        let digits = after.get(..5).and_then(|it| it.strip_suffix('_'));
        let digits = digits.filter(|it| it.bytes().all(|digit| digit.is_ascii_hexdigit()));
        let c = digits.and_then(|it| char::from_u32(u32::from_str_radix(it, 16).ok()?));
        text.push_str(before);
        match c {
            Some(c) => text.push(c),
            None => text.push_str("_x"),
        }
        rest = if c.is_some() { &after[5..] } else { after };
    }
    text + rest
}

fn too_large() -> String {
    format!(
        "it is over the limit of {} MiB when unpacked; split it, or save it as .csv",
        MAX_BYTES >> 20
    )
}

fn invalid(name: &str, cause: impl ToString) -> Error {
    error(name, XLSX.invalid(&cause.to_string()))
}

fn error(name: &str, message: String) -> Error {
    Error::Content { name: name.into(), line: None, message }
}
