//! Reads lists of word pairs, as people type them and as rated lists are published.

use std::io::Read;
use weiyi_engine::Result;
use weiyi_engine::anyhow::{Error, anyhow, bail};
use weiyi_engine::support::text::Encoding;

/// A header names each word's column by one of these stems, and one of that word's numbers.
const COLUMN_STEMS: [&str; 4] = ["word", "w", "词", "词语"];
const COLUMN_NUMBERS: [[char; 3]; 2] = [['1', 'a', '一'], ['2', 'b', '二']];

pub struct Pair {
    words: [String; 2],
    /// The number in the next column.
    pub rating: Option<f64>,
    /// The file and the line.
    place: String,
}

impl Pair {
    pub fn words(&self) -> [&str; 2] {
        self.words.each_ref().map(String::as_str)
    }

    /// Puts the pair's place before an error.
    pub fn blame(&self, error: Error) -> Error {
        anyhow!("{}: {error}", self.place)
    }
}

/// The pairs of a file. Blank lines, comments and a header are none.
pub struct Pairs {
    pub name: String,
    lines: Box<dyn Iterator<Item = Result<String, weiyi_corpus::Error>>>,
    lines_read: usize,
    has_begun: bool,
    /// The columns of the two words.
    columns: [usize; 2],
}

impl Pairs {
    pub fn new(
        source: impl Read + 'static,
        name: String,
        encoding: Option<&'static Encoding>,
    ) -> Self {
        let lines = Box::new(weiyi_corpus::lines(source, &name, encoding));
        Pairs { name, lines, lines_read: 0, has_begun: false, columns: [0, 1] }
    }

    fn read(&mut self, line: &str) -> Result<Option<Pair>> {
        self.lines_read += 1;
        let cells = cells(line);
        if !self.has_begun
            && let [Some(a), Some(b)] = COLUMN_NUMBERS.map(|numbers| named_column(&cells, numbers))
        {
            self.columns = [a, b];
            return Ok(None);
        }
        // A spreadsheet may name its separator on the first line.
        let is_remark = line.trim_start().starts_with('#') || line.starts_with("sep=");
        if is_remark || cells.iter().all(|cell| cell.is_empty()) {
            return Ok(None);
        }
        self.has_begun = true;
        let place = format!("{}:{}", self.name, self.lines_read);
        let cell = |at: usize| cells.get(at).copied().filter(|cell: &&str| !cell.is_empty());
        let [Some(a), Some(b)] = self.columns.map(cell) else {
            bail!("{place}: this is no pair; write two words apart by a tab, a comma or spaces");
        };
        let rating = cell(self.columns[0].max(self.columns[1]) + 1)
            .and_then(|cell| cell.replace(',', ".").parse().ok());
        let rating = rating.filter(|rating: &f64| rating.is_finite());
        Ok(Some(Pair { words: [a.into(), b.into()], rating, place }))
    }
}

impl Iterator for Pairs {
    type Item = Result<Pair>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let line = self.lines.next()?.map_err(Error::from);
            if let Some(pair) = line.and_then(|line| self.read(&line)).transpose() {
                return Some(pair);
            }
        }
    }
}

fn named_column(header: &[&str], numbers: [char; 3]) -> Option<usize> {
    header.iter().position(|cell| {
        let name = cell.to_lowercase().replace(|c: char| !c.is_alphanumeric(), "");
        name.strip_suffix(numbers).is_some_and(|stem| COLUMN_STEMS.contains(&stem))
    })
}

/// Cuts a line at its tabs. Without any, it cuts at the first mark or space that it has outside
/// quotes, so that a later column may hold the others.
fn cells(line: &str) -> Vec<&str> {
    const MARKS: [char; 5] = [',', ';', '，', '；', '、'];
    let line = line.trim_end().trim_start_matches(|c: char| c.is_whitespace() && c != '\t');
    // A quote mark that is never closed is ordinary text.
    let has_quotes = line.matches('"').count().is_multiple_of(2);
    let split = |is_separator: &dyn Fn(char) -> bool| {
        let mut is_quoted = false;
        let cuts = |c| {
            is_quoted ^= has_quotes && c == '"';
            !is_quoted && is_separator(c)
        };
        line.split(cuts).collect::<Vec<_>>()
    };
    let first = split(&|c| c.is_whitespace() || MARKS.contains(&c))[0];
    let mark = line[first.len()..].trim_start().chars().next().filter(|c| MARKS.contains(c));
    let mut cells = match mark {
        _ if line.contains('\t') => line.split('\t').collect(),
        Some(mark) => split(&|c| c == mark),
        None => split(&char::is_whitespace),
    };
    // Tabs and spaces are repeated to line columns up, but a first cell that is empty is missing.
    cells.dedup_by(|cell, _| mark.is_none() && cell.is_empty());
    cells.into_iter().map(|cell| unquoted(cell.trim())).collect()
}

fn unquoted(cell: &str) -> &str {
    cell.strip_prefix('"').and_then(|cell| cell.strip_suffix('"')).map_or(cell, str::trim)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_first_separator_cuts_the_line() {
        for (line, expected) in [
            ("猫\t\t狗 崽\t1,5", ["猫", "狗 崽", "1,5"]),
            (" 猫 ， 狗，1.5", ["猫", "狗", "1.5"]),
            ("\t狗\t1", ["", "狗", "1"]),
            ("猫;狗;1,5", ["猫", "狗", "1,5"]),
            ("猫　 狗 1,5", ["猫", "狗", "1,5"]),
            ("\"1,000\",\"New York\",", ["1,000", "New York", ""]),
            ("5\" 寸 3", ["5\"", "寸", "3"]),
        ] {
            assert_eq!(cells(line), expected, "{line}");
        }
    }
}
