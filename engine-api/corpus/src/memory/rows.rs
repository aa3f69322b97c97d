//! The rows of a table as records.

use super::header::Header;
use super::{BadRows, MAX_SEGMENT_BYTES, Record, Segment, segment};
use crate::columns::{CURE, is_reversed};
use crate::source::{Peeked, Stream};
use crate::streaming::language::{is_another_european_language, is_chinese, is_english};
use crate::streaming::lines::LenientLines;
use crate::streaming::profile::Profile;
use crate::streaming::table::{Reach, Table};
use crate::xml::remove_forbidden;
use crate::{Cause, Error, Tally};

/// As many rows with Han characters as show a table's languages.
const JUDGED_ROWS: usize = 1000;

pub struct Rows {
    table: Table,
    header: Header,
    bad_rows: BadRows,
    /// Of the rows that were judged, how many are in our languages and how many are not.
    fitting: usize,
    foreign: usize,
}

impl Rows {
    pub fn new(file: Peeked<Stream>, bad_rows: BadRows) -> Result<Self, Error> {
        let table = Table::new(LenientLines::new(file)?, Reach::TRUSTING)?;
        Ok(Rows { header: Header::of(&table.layout), table, bad_rows, fitting: 0, foreign: 0 })
    }

    pub fn read(&mut self, tally: &mut Tally) -> Result<Option<Record>, Error> {
        while let Some((line, cells)) = self.table.next().transpose()? {
            if self.table.layout.titles.contains(&line) {
                continue;
            }
            match cells.and_then(|cells| self.record(cells, line, tally)) {
                Ok(record) => return Ok(Some(record)),
                Err(Cause::Blank) => {}
                Err(cause) if cause == Cause::EmptySide || self.bad_rows == BadRows::Skip => {
                    tally.note(cause, line);
                }
                Err(cause) => return Err(tally.error(Some(line), refusal(cause))),
            }
        }
        if tally.kept() > 0 && self.fitting <= self.foreign {
            let message =
                "its columns are not Chinese and English; give one column to each language";
            return Err(tally.error(None, message.into()));
        }
        Ok(None)
    }

    /// The parts of the table that no record holds.
    pub fn left_out(&self) -> Vec<String> {
        let layout = &self.table.layout;
        let titles =
            layout.titles.iter().map(|line| format!("line {line} as a title, since it is no pair"));
        let is_unnamed =
            |column: &&usize| !layout.sides.contains(column) && !self.header.names(**column);
        let columns = layout.extras.iter().filter(is_unnamed);
        let columns =
            columns.map(|column| format!("column {}; to keep it, name it in a header", column + 1));
        titles.chain(columns).collect()
    }

    fn record(
        &mut self,
        mut cells: Vec<String>,
        line: usize,
        tally: &mut Tally,
    ) -> Result<Record, Cause> {
        if cells.iter().any(|cell| cell.len() > MAX_SEGMENT_BYTES) {
            return Err(Cause::CellTooLong);
        }
        let had_controls = cells.iter_mut().fold(false, |had, cell| remove_forbidden(cell) | had);
        let mut texts = self.table.layout.sides.map(|side| segment::trim(&cells[side]));
        if texts.contains(&"") {
            return Err(Cause::EmptySide);
        }
        let is_swapped = is_reversed(texts[0], texts[1]);
        if is_swapped {
            texts.reverse();
        }
        self.judge(texts);
        let mends = [
            (had_controls, Cause::ControlCharacters),
            (is_swapped, Cause::Swapped),
            (self.header.has_unclear_date(&cells), Cause::UnclearDate),
        ];
        tally.keep(line, mends.into_iter().filter(|(was, _)| *was).map(|(_, cause)| cause));
        let segments = texts.map(|text| Segment { text: text.into(), tagged: Vec::new() });
        Ok(Record { segments, description: self.header.describe(&cells) })
    }

    fn judge(&mut self, texts: [&str; 2]) {
        if self.fitting + self.foreign == JUDGED_ROWS || texts[0] == texts[1] {
            return;
        }
        let [chinese, english] = texts.map(Profile::of);
        // A number is in any language.
        let has_words = texts[1].contains(char::is_alphabetic);
        let fits = is_chinese(&chinese, &english)
            && (is_english(&english) || !has_words)
            && !is_another_european_language(texts[0], texts[1]);
        if chinese.han > 0 {
            *if fits { &mut self.fitting } else { &mut self.foreign } += 1;
        }
    }
}

fn refusal(cause: Cause) -> String {
    let cure = match cause {
        Cause::Undecodable => "mend it, or save the file as UTF-8",
        Cause::UnclosedQuote => "close or double it",
        Cause::LineTooLong | Cause::CellTooLong => "split it",
        _ => CURE,
    };
    format!("this is a row {}; {cure}; or skip such rows with --skip-bad", cause.description())
}
