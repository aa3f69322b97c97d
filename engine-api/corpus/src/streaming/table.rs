//! Streams the rows of a table.

use super::layout::{Layout, likely_sides};
use super::lines::{LenientLines, Line};
use super::tally::Cause;
use crate::Error;

/// How far to look for the end of a quoted cell.
#[derive(Clone, Copy)]
pub struct Reach {
    lines: usize,
    bytes: usize,
    passes_pairs: bool,
}

impl Reach {
    /// For dirty text, where a line that could be a pair most likely is one.
    pub const WARY: Self = Reach { lines: 50, bytes: 32 << 10, passes_pairs: false };
    /// For a file that a program wrote, whose cells may hold anything.
    pub const TRUSTING: Self = Reach { lines: 200, bytes: 256 << 10, passes_pairs: true };
}

/// A row's cells, among which are both sides, or why it has none.
pub type Cells = Result<Vec<String>, Cause>;

pub struct Table {
    lines: LenientLines,
    pub layout: Layout,
    reach: Reach,
}

impl Table {
    pub fn new(mut lines: LenientLines, reach: Reach) -> Result<Self, Error> {
        let name = lines.name().to_owned();
        let layout = Layout::detect(lines.sample()?, &name);
        Ok(Table { lines, layout, reach })
    }

    fn read_row(&mut self, Line { content, is_damaged, .. }: Line) -> Result<Cells, Error> {
        let Some(text) = content else { return Ok(Err(Cause::LineTooLong)) };
        match self.cells_of(&text, is_damaged) {
            Some(cells) => Ok(cells),
            None => self.read_open_row(text, is_damaged),
        }
    }

    /// `None` while a quote is open.
    fn cells_of(&self, row: &str, is_damaged: bool) -> Option<Cells> {
        let cells = self.layout.dialect.cells(row)?;
        let verdict = if is_damaged { Err(Cause::Undecodable) } else { self.layout.check(&cells) };
        Some(verdict.map(|()| cells.into_iter().map(String::from).collect()))
    }

    /// Takes the lines that close a row's quote. If none do, they stay to be rows of their own.
    fn read_open_row(&mut self, mut row: String, mut is_damaged: bool) -> Result<Cells, Error> {
        let (dialect, reach) = (self.layout.dialect, self.reach);
        let is_a_row_itself = |line: &str| {
            dialect.cells(line).is_some_and(|cells| {
                let closes_a_cell = cells.iter().rev().skip(1).any(|cell| cell.ends_with('"'));
                !closes_a_cell && likely_sides(&cells).is_some()
            })
        };
        for distance in 0..reach.lines - 1 {
            let Some(line @ Line { content: Some(next), .. }) = self.lines.peek(distance)? else {
                break;
            };
            if row.len() + next.len() > reach.bytes || !reach.passes_pairs && is_a_row_itself(next)
            {
                break;
            }
            is_damaged |= line.is_damaged;
            row.extend(["\n", next]);
            if next.contains('"')
                && let Some(cells) = self.cells_of(&row, is_damaged)
            {
                self.lines.nth(distance).transpose()?;
                return Ok(cells);
            }
        }
        Ok(Err(Cause::UnclosedQuote))
    }
}

impl Iterator for Table {
    /// With the line at which the row starts.
    type Item = Result<(usize, Cells), Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let is_heading = |line: &Line| self.layout.headings.contains(&line.number);
        let line = self.lines.find(|line| !line.as_ref().is_ok_and(is_heading))?;
        Some(line.and_then(|line| Ok((line.number, self.read_row(line)?))))
    }
}
