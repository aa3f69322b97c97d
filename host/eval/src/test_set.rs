//! Source segments with their references, and other files lined up with them.

use crate::{Error, Result};
use weiyi_corpus::{Document, is_chinese};

/// What systems are measured on. It is never empty.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct TestSet {
    /// The file that it came from.
    pub name: String,
    /// The language of its references.
    pub target: String,
    /// The text to translate. Empty if the file held only references.
    pub sources: Vec<String>,
    /// One or more translations of the whole set.
    pub references: Vec<Vec<String>>,
    /// Where each segment stands in the file, from 1.
    pub lines: Vec<usize>,
    file_lines: usize,
}

impl TestSet {
    /// From a file of pairs. `output`, if there is one, only completes the message for an empty set.
    pub fn of_pairs(file: &Document, target: &str, output: Option<&Document>) -> Result<Self> {
        let pairs = file.pairs()?;
        let lines = pairs.iter().map(|pair| pair.line).collect();
        let (chinese, english) = pairs.into_iter().map(|pair| (pair.chinese, pair.english)).unzip();
        let (sources, reference) =
            if is_chinese(target) { (english, chinese) } else { (chinese, english) };
        Self::new(file, target, (sources, reference), lines, output)
    }

    /// From a file with a reference on each line, or else from a file of pairs.
    pub fn of_references(file: &Document, target: &str, output: &Document) -> Result<Self> {
        if file.holds_pairs() {
            return Self::of_pairs(file, target, Some(output));
        }
        // Blank lines at the end are segments only where the output has lines for them.
        let filled = without_trailing_blanks(&file.lines, 0).len();
        let count = if filled == 0 {
            0
        } else {
            without_trailing_blanks(&file.lines, output.lines.len()).len()
        };
        let reference = file.lines[..count].to_vec();
        Self::new(file, target, (Vec::new(), reference), (1..=count).collect(), Some(output))
    }

    fn new(
        file: &Document,
        target: &str,
        (sources, reference): (Vec<String>, Vec<String>),
        lines: Vec<usize>,
        output: Option<&Document>,
    ) -> Result<Self> {
        let (name, file_lines) = (file.name.clone(), file.lines.len());
        if reference.is_empty() {
            let other = match output {
                Some(output) => {
                    format!("{} has {}", output.name, count(output.lines.len(), "line"))
                }
                None => format!(
                    "its {} no text",
                    if file_lines == 1 {
                        "1 line has".into()
                    } else {
                        format!("{file_lines} lines have")
                    }
                ),
            };
            return Err(Error::Request(format!(
                "the test set is empty: {name} has 0 segments, and {other}; check the path"
            )));
        }
        Ok(TestSet {
            name,
            target: target.into(),
            sources,
            references: vec![reference],
            lines,
            file_lines,
        })
    }

    /// Adds another translation of every segment, from a file like those of
    /// [`of_references`](Self::of_references).
    pub fn add_reference(&mut self, file: &Document) -> Result<()> {
        let reference = match file.holds_pairs() {
            true => Self::of_pairs(file, &self.target, None)?.references.remove(0),
            false => self.line_up(file)?,
        };
        if reference.len() != self.lines.len() {
            return Err(self.mismatch(file, &count(reference.len(), "pair")));
        }
        self.references.push(reference);
        Ok(())
    }

    /// A line of `file` for each segment. The file may also have lines for the rows that the test
    /// set's file left out, such as a header.
    pub fn line_up(&self, file: &Document) -> Result<Vec<String>> {
        let (segments, last) = (self.lines.len(), self.lines[self.lines.len() - 1]);
        let shortest = without_trailing_blanks(&file.lines, segments);
        if shortest.len() == segments {
            return Ok(shortest.to_vec());
        }
        let is_in_step = !self.sources.is_empty() && self.lines.is_sorted_by(|a, b| a < b);
        let padded = without_trailing_blanks(&file.lines, last).len();
        if is_in_step && (last..=self.file_lines).contains(&padded) {
            return Ok(self.lines.iter().map(|line| file.lines[line - 1].clone()).collect());
        }
        Err(self.mismatch(file, &count(file.lines.len(), "line")))
    }

    /// Refuses a system that translates the other way.
    pub fn check_target(&self, system: &str, target: &str) -> Result<()> {
        if is_chinese(target) == is_chinese(&self.target) {
            return Ok(());
        }
        Err(Error::Request(format!(
            "`{system}` translates into {target}, not {}; compare systems of one direction",
            self.target
        )))
    }

    fn mismatch(&self, file: &Document, length: &str) -> Error {
        let own = count(self.lines.len(), if self.sources.is_empty() { "line" } else { "pair" });
        Error::Request(format!(
            "{} has {length}, but {} has {own}; give one line for each segment, in the same order",
            file.name, self.name
        ))
    }
}

fn without_trailing_blanks(lines: &[String], least: usize) -> &[String] {
    let filled = lines.iter().rposition(|line| !line.trim().is_empty()).map_or(0, |at| at + 1);
    &lines[..filled.max(least).min(lines.len())]
}

fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}
