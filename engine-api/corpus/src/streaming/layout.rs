//! Tells a table's delimiter and columns. Only rows that hold a pair have a vote, so dirty ones
//! change nothing however many they are.

use super::dialect::Dialect;
use super::lines::Line;
use super::profile::Profile;
use super::tally::Cause;
use crate::columns::{MAX_TITLE_ROWS, named_sides};
use crate::rows::{self, CSV_DELIMITERS, Row};
use crate::source::has_extension;
use std::borrow::Cow;
use std::cmp::Reverse;
use std::collections::BTreeMap;

/// As many votes as settle any question.
const ENOUGH_VOTES: usize = 1000;
/// A longer line has no vote.
const MAX_VOTER_BYTES: usize = 8000;

pub struct Layout {
    pub dialect: Dialect,
    /// Whether the lines seem to be rows at all, and not one segment each.
    pub is_table: bool,
    /// The lines that name the columns or the delimiter.
    pub headings: Vec<usize>,
    /// The lines of any title above the rows.
    pub titles: Vec<usize>,
    /// The cells of the header, if there is one.
    pub header: Vec<String>,
    /// The Chinese column and the English one.
    pub sides: [usize; 2],
    /// The regular columns beside those, of numbers, scores or notes.
    pub extras: Vec<usize>,
}

/// A sample as one dialect reads it.
struct Reading {
    dialect: Dialect,
    /// How many lines with text were read. Those with an open quote give no row.
    lines_read: usize,
    rows: Vec<Row>,
    /// The indexes of the rows that hold a pair, by its columns.
    votes: BTreeMap<[usize; 2], Vec<usize>>,
    vote_count: usize,
}

impl Layout {
    pub fn detect(sample: &[Line], name: &str) -> Self {
        let is_named_csv = has_extension(name, ".csv");
        let quoted = CSV_DELIMITERS.iter().map(|&delimiter| Dialect::Quoted(delimiter.into()));
        let mut best = Reading::new(sample, Dialect::TSV);
        for dialect in [Dialect::BARS].into_iter().chain(quoted) {
            let reading = Reading::new(sample, dialect);
            let is_better = match dialect {
                Dialect::Quoted(_) if is_named_csv => reading.merit() >= best.merit(),
                // Commas are common in sentences, so without the name it takes most of the rows.
                Dialect::Quoted(delimiter) => {
                    delimiter != '\t'
                        && reading.pair_share() > f64::max(0.5, best.pair_share())
                        && best.pair_share() < 0.1
                }
                Dialect::Plain(_) => reading.merit() > best.merit(),
            };
            if is_better {
                best = reading;
            }
        }
        if best.dialect == Dialect::TSV {
            rows::warn_if_quoted(&best.rows, name);
        }
        best.layout()
    }

    /// Whether a row has both sides, and no text outside the regular columns.
    pub fn check(&self, cells: &[Cow<'_, str>]) -> Result<(), Cause> {
        let filled = || (0..cells.len()).filter(|&column| !cells[column].trim().is_empty());
        if filled().next().is_none() {
            return Err(Cause::Blank);
        }
        if self.sides.iter().any(|&side| side >= cells.len()) {
            return Err(Cause::MissingColumn);
        }
        if filled().any(|column| !self.sides.contains(&column) && !self.extras.contains(&column)) {
            return Err(Cause::TooManyColumns);
        }
        Ok(())
    }
}

impl Reading {
    fn new(sample: &[Line], dialect: Dialect) -> Self {
        let mut reading =
            Reading { dialect, lines_read: 0, rows: vec![], votes: BTreeMap::new(), vote_count: 0 };
        let is_telling = |line: &&Line| !line.is_blank() && line.text().len() <= MAX_VOTER_BYTES;
        for line in sample.iter().filter(is_telling) {
            reading.lines_read += 1;
            let Some(cells) = dialect.cells(line.text()) else { continue };
            let Some(row) = Row::new(line.number, cells.iter().map(AsRef::as_ref)) else {
                continue;
            };
            if let Some(sides) = likely_sides(&row.cells) {
                reading.votes.entry(sides).or_default().push(reading.rows.len());
                reading.vote_count += 1;
            }
            reading.rows.push(row);
            if reading.vote_count == ENOUGH_VOTES {
                break;
            }
        }
        reading
    }

    fn share(&self, count: usize) -> f64 {
        count as f64 / self.lines_read.max(1) as f64
    }

    fn pair_share(&self) -> f64 {
        self.share(self.vote_count)
    }

    /// The share of rows with text in several cells, in whatever languages.
    fn divided_share(&self) -> f64 {
        let has_words = |cell: &&str| cell.contains(char::is_alphabetic);
        let is_divided = |row: &&Row| row.filled().filter(has_words).count() > 1;
        self.share(self.rows.iter().filter(is_divided).count())
    }

    /// A wrong delimiter cuts sentences, and so gives fewer pairs or more cells.
    fn merit(&self) -> (f64, f64, f64) {
        let cells = self.votes.values().flatten().map(|&row| self.rows[row].cells.len());
        let width = cells.sum::<usize>() as f64 / self.vote_count.max(1) as f64;
        (self.pair_share(), -width, self.divided_share())
    }

    fn layout(&self) -> Layout {
        // Below a pair, a row such as `原文, Source` is one too.
        let top = &self.rows[..self.rows.len().min(MAX_TITLE_ROWS + 1)];
        let is_header = |row: &&Row| named_sides(row).len() > 1;
        let first = top.iter().find(|row| is_header(row) || likely_sides(&row.cells).is_some());
        let header = first.filter(is_header);
        let named = header.map(named_sides).filter(|named| named.len() == 2);
        let is_as_named = |sides: &[usize; 2]| {
            named.as_ref().is_some_and(|named| sides.iter().all(|side| named.contains(side)))
        };
        let winner = (self.votes.iter())
            .max_by_key(|&(sides, rows)| (is_as_named(sides), rows.len(), Reverse(sides)));
        let (sides, voters) = winner.map_or(([0, 1], &[][..]), |(&sides, rows)| (sides, rows));

        let voters = || voters.iter().map(|&row| &self.rows[row]);
        let is_extra = |&column: &usize| {
            let present = voters().filter(|row| column < row.cells.len()).count();
            let filled = voters().filter(|row| !row.cell(column).is_empty()).count();
            header.is_some_and(|header| !header.cell(column).is_empty())
                || 10 * present >= 9 * voters().count() && 10 * filled >= present
        };
        let width = voters().chain(header).map(|row| row.cells.len()).max().unwrap_or(0);
        let delimiter_row = self.rows.first().filter(|row| row.names_the_delimiter());
        Layout {
            titles: titles(top, header),
            header: header.map(|row| row.cells.clone()).unwrap_or_default(),
            dialect: self.dialect,
            is_table: self.pair_share() >= 0.1
                || matches!(self.dialect, Dialect::Plain(_)) && self.divided_share() > 0.5,
            headings: delimiter_row.into_iter().chain(header).map(|row| row.line).collect(),
            sides,
            extras: (0..width).filter(is_extra).collect(),
        }
    }
}

/// The lines above a header. With no header, the rows of one cell at the top, if there is only one,
/// or a blank line or `#` sets them apart.
fn titles(top: &[Row], header: Option<&Row>) -> Vec<usize> {
    let rows = || top.iter().filter(|row| !row.names_the_delimiter());
    let Some(first) = header.or_else(|| rows().find(|row| row.filled().count() > 1)) else {
        return Vec::new();
    };
    let above = Vec::from_iter(rows().map(|row| row.line).filter(|&line| line < first.line));
    let are_comments = rows().take(above.len()).all(|row| row.cell(0).starts_with('#'));
    let are_titles =
        header.is_some() || are_comments || above.len() == 1 || !above.contains(&(first.line - 1));
    if are_titles { above } else { Vec::new() }
}

/// The cell with the most Chinese and that with the most English, if a row has both.
pub fn likely_sides(cells: &[impl AsRef<str>]) -> Option<[usize; 2]> {
    if cells.len() < 2 {
        return None;
    }
    let profiles: Vec<_> = cells.iter().map(|cell| Profile::of(cell.as_ref())).collect();
    // Backwards, so that the leftmost of equals wins.
    let columns = || profiles.iter().enumerate().rev();
    let (chinese, _) =
        columns().filter(|(_, cell)| cell.han > 0).max_by_key(|(_, cell)| cell.han)?;
    let (english, _) = columns()
        .filter(|&(column, cell)| column != chinese && cell.han == 0 && cell.latin > 0)
        .max_by_key(|(_, cell)| cell.words)?;
    Some([chinese, english])
}
