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
    /// For a file with a pair on each line, whether each of its lines is blank.
    blanks: Option<Vec<bool>>,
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
        let name = file.name.clone();
        if reference.is_empty() {
            let other = match output {
                Some(output) => {
                    format!(", and {} has {}", output.name, count(output.lines.len(), "line"))
                }
                None => format!(" in {}", count(file.lines.len(), "line")),
            };
            return Err(Error::Request(format!(
                "the test set is empty: {name} has 0 segments{other}; check the path"
            )));
        }
        let spans_lines = sources.iter().chain(&reference).any(|text| text.contains('\n'));
        let is_tabular = !(sources.is_empty() || spans_lines || file.is_tmx());
        Ok(TestSet {
            name,
            target: target.into(),
            sources,
            references: vec![reference],
            lines,
            blanks: is_tabular
                .then(|| file.lines.iter().map(|line| line.trim().is_empty()).collect()),
        })
    }

    /// Adds another translation of every segment, from a file like those of
    /// [`of_references`](Self::of_references).
    pub fn add_reference(&mut self, file: &Document) -> Result<()> {
        if !file.holds_pairs() {
            self.references.push(self.line_up(file)?);
            return Ok(());
        }
        let mut other = Self::of_pairs(file, &self.target, None)?;
        if other.lines.len() != self.lines.len() {
            return Err(self.mismatch(file, &count(other.lines.len(), "pair")));
        }
        if let Some(at) = self.sources.iter().zip(&other.sources).position(|(a, b)| a != b) {
            return Err(Error::Request(format!(
                "{}:{}: its source is not that of {}:{}; give the same pairs in the same order",
                other.name, other.lines[at], self.name, self.lines[at]
            )));
        }
        self.references.append(&mut other.references);
        Ok(())
    }

    /// A line of `file` for each segment. The file may also have lines for the rows that the test
    /// set's file left out, such as a header.
    pub fn line_up(&self, file: &Document) -> Result<Vec<String>> {
        let segments = self.lines.len();
        let plain = Some(without_trailing_blanks(&file.lines, segments))
            .filter(|lines| lines.len() == segments);
        match (plain, self.in_step(file)) {
            (Some(plain), Some(in_step)) if plain != in_step => Err(self.mismatch(
                file,
                &format!("{}, which can be lined up in two ways", count(file.lines.len(), "line")),
            )),
            (Some(plain), _) => Ok(plain.to_vec()),
            (None, in_step) => {
                in_step.ok_or_else(|| self.mismatch(file, &count(file.lines.len(), "line")))
            }
        }
    }

    /// The segments' lines of a file that has a line for each of the test file's, blank where that is.
    fn in_step(&self, file: &Document) -> Option<Vec<String>> {
        let blanks = self.blanks.as_ref()?.iter().chain(std::iter::repeat(&true));
        let agrees =
            file.lines.iter().zip(blanks).all(|(line, blank)| !blank || line.trim().is_empty());
        self.lines.iter().map(|line| file.lines.get(line - 1).filter(|_| agrees).cloned()).collect()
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
