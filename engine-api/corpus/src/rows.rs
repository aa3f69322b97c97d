//! Cuts TSV and CSV into cells.

use crate::{Problem, is_han};

/// What may stand between the cells of a `.csv` file.
pub const CSV_DELIMITERS: &[u8] = b";,\t";

/// A row that is not blank, with its cells trimmed.
pub struct Row {
    pub line: usize,
    pub cells: Vec<String>,
}

impl Row {
    pub fn new<'a>(line: usize, cells: impl Iterator<Item = &'a str>) -> Option<Self> {
        let cells: Vec<String> = cells.map(|cell| cell.trim().into()).collect();
        cells.iter().any(|cell| !cell.is_empty()).then_some(Row { line, cells })
    }

    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    /// Whether this is Excel's way of naming the delimiter.
    pub fn names_the_delimiter(&self) -> bool {
        self.line == 1 && self.cell(0).starts_with("sep=")
    }

    pub fn filled(&self) -> impl Iterator<Item = &str> {
        self.cells.iter().map(String::as_str).filter(|cell| !cell.is_empty())
    }
}

/// A quote mark is ordinary text.
pub fn of_tsv(lines: &[String]) -> Vec<Row> {
    lines.iter().zip(1..).filter_map(|(text, line)| Row::new(line, text.split('\t'))).collect()
}

/// The text of a cell that is quoted as in CSV.
pub fn unquote(cell: &str) -> Option<String> {
    let inner = cell.strip_prefix('"')?.strip_suffix('"')?;
    (!inner.replace("\"\"", "").contains('"')).then(|| inner.replace("\"\"", "\""))
}

/// TSV as a spreadsheet saves it, with quotes around some cells, which may then span lines.
pub fn of_quoted_tsv(lines: &[String]) -> Result<Vec<Row>, Problem> {
    let mut rows = of_tsv(lines);
    let is_left_open = |cell: &str| cell.starts_with('"') && cell.matches('"').count() % 2 == 1;
    if rows.iter().flat_map(Row::filled).any(is_left_open) {
        return delimited(lines, b"\t");
    }
    for cell in rows.iter_mut().flat_map(|row| &mut row.cells) {
        if let Some(inner) = unquote(cell) {
            *cell = inner.trim().into();
        }
    }
    Ok(rows)
}

/// Whether there is no tab, and most lines with Chinese have a comma or a semicolon.
pub fn look_like_csv(lines: &[String]) -> bool {
    let chinese = || lines.iter().filter(|line| line.contains(is_han));
    !lines.iter().any(|line| line.contains('\t'))
        && 2 * chinese().filter(|line| line.contains([',', ';'])).count() > chinese().count()
}

pub fn warn_if_quoted(rows: &[Row], name: &str) {
    if let Some(line) = first_quoted(rows) {
        log::warn!(
            "{name}:{line}: this looks quoted as in CSV, but in TSV quotes are text; if so, name the file .csv"
        );
    }
}

/// The first line with a quote, if every cell that has one is quoted as a spreadsheet would. A
/// sentence may well stand in quotes, so it takes a doubled quote, or quotes on every cell.
fn first_quoted(rows: &[Row]) -> Option<usize> {
    let cells = || rows.iter().flat_map(|row| row.filled().map(|cell| (row.line, cell)));
    let quoted = || cells().filter(|(_, cell)| cell.contains('"'));
    let is_telling =
        quoted().any(|(_, cell)| cell.contains("\"\"")) || quoted().count() == cells().count();
    quoted()
        .next()
        .filter(|_| is_telling && quoted().all(|(_, cell)| unquote(cell).is_some()))
        .map(|(line, _)| line)
}

pub fn of_csv(lines: &[String]) -> Result<Vec<Row>, Problem> {
    delimited(lines, CSV_DELIMITERS)
}

fn delimited(lines: &[String], delimiters: &[u8]) -> Result<Vec<Row>, Problem> {
    let text = lines.join("\n");
    let records = |delimiter| {
        let mut builder = csv::ReaderBuilder::new();
        builder.has_headers(false).flexible(true).delimiter(delimiter);
        builder.from_reader(text.as_bytes()).into_records().flatten()
    };
    // Sentences are full of commas, so the true delimiter is the one that gives even rows.
    let evenness = |&delimiter: &u8| {
        let widths: Vec<_> = records(delimiter).take(200).map(|record| record.len()).collect();
        let like = |width: &usize| widths.iter().filter(|other| *other == width).count();
        widths.iter().filter(|&&width| width > 1).map(like).max()
    };
    let delimiter = delimiters.iter().copied().max_by_key(evenness).unwrap_or(b',');

    let (mut rows, mut records) = (Vec::new(), records(delimiter).peekable());
    while let Some(record) = records.next() {
        let offset = |record: &csv::StringRecord| record.position().map(|at| at.byte() as usize);
        let Some((start, position)) = offset(&record).zip(record.position()) else { continue };
        let raw = &text[start..records.peek().and_then(offset).unwrap_or(text.len())];
        // A record's position is that of any blank lines before it.
        let line = position.line() as usize + raw.bytes().take_while(|&byte| byte == b'\n').count();
        // The parser lets an open quote swallow the rows after it.
        if raw.trim().contains('\n') && raw.matches('"').count() % 2 == 1 {
            return Err((Some(line), "a quote is never closed; close or double it".into()));
        }
        rows.extend(Row::new(line, record.iter()));
    }
    rows.retain(|row| !row.names_the_delimiter());
    Ok(rows)
}
