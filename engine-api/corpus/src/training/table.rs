//! Streams the rows of a table.

use super::layout::{Layout, likely_sides};
use super::lines::{LenientLines, Line};
use super::{Candidate, Cause};
use crate::{Error, Pair};

/// How far to look for the end of a quoted cell.
const MAX_ROW_LINES: usize = 50;
const MAX_ROW_BYTES: usize = 32 << 10;

pub struct Table {
    lines: LenientLines,
    layout: Layout,
}

impl Table {
    pub fn new(lines: LenientLines, layout: Layout) -> Self {
        Table { lines, layout }
    }

    fn read_row(&mut self, Line { number: line, content }: Line) -> Result<Candidate, Error> {
        let sides = match content {
            None => Err(Cause::LineTooLong),
            Some(text) => match self.sides_of(&text) {
                Some(sides) => sides,
                None => self.read_open_row(text)?,
            },
        };
        let pair = sides.map(|[chinese, english]| Pair { chinese, english, line });
        Ok(pair.map_err(|cause| (line, cause)))
    }

    /// `None` while a quote is open.
    fn sides_of(&self, row: &str) -> Option<Result<[String; 2], Cause>> {
        let sides = self.layout.sides_of(self.layout.dialect.cells(row)?);
        let is_garbled = sides.is_err() && row.contains(char::REPLACEMENT_CHARACTER);
        Some(if is_garbled { Err(Cause::Undecodable) } else { sides })
    }

    /// Takes the lines that close a row's quote. If none do, they stay to be rows of their own.
    fn read_open_row(&mut self, mut row: String) -> Result<Result<[String; 2], Cause>, Error> {
        let dialect = self.layout.dialect;
        for distance in 0..MAX_ROW_LINES - 1 {
            let next = self.lines.peek(distance)?.and_then(|line| line.content.as_deref());
            let Some(next) = next.filter(|next| row.len() + next.len() <= MAX_ROW_BYTES) else {
                break;
            };
            let is_a_row_itself = dialect.cells(next).is_some_and(|cells| {
                let closes_a_cell = cells.iter().rev().skip(1).any(|cell| cell.ends_with('"'));
                !closes_a_cell && likely_sides(&cells).is_some()
            });
            if is_a_row_itself {
                break;
            }
            row.extend(["\n", next]);
            if let Some(sides) = self.sides_of(&row) {
                self.lines.nth(distance).transpose()?;
                return Ok(sides);
            }
        }
        Ok(Err(Cause::UnclosedQuote))
    }
}

impl Iterator for Table {
    type Item = Result<Candidate, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let is_heading = |line: &Line| self.layout.headings.contains(&line.number);
        let line = self.lines.find(|line| !line.as_ref().is_ok_and(is_heading))?;
        Some(line.and_then(|line| self.read_row(line)))
    }
}
