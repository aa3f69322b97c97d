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
        let reference = segments_beside(file, output);
        let lines = (1..=reference.len()).collect();
        Self::new(file, target, (Vec::new(), reference), lines, Some(output))
    }

    /// From a file of sources and one of references, line for line.
    pub fn of_two_files(source: &Document, reference: &Document, target: &str) -> Result<Self> {
        let sources = segments_beside(source, reference);
        let lines = (1..=sources.len()).collect();
        let mut test = Self::new(source, target, (Vec::new(), sources), lines, Some(reference))?;
        let lined_up = test.line_up(reference)?;
        test.sources = std::mem::replace(&mut test.references[0], lined_up);
        Ok(test)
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

    /// Adds another translation of every segment.
    pub fn add_reference(&mut self, file: &Document) -> Result<()> {
        self.references.push(self.line_up(file)?);
        Ok(())
    }

    /// A translation from `file` for each segment. It holds the same sources in pairs, or else a
    /// line for each, and perhaps for the rows that the test set's file left out, such as a header.
    pub fn line_up(&self, file: &Document) -> Result<Vec<String>> {
        if file.holds_pairs() {
            return self.targets_of(file);
        }
        let (texts, segments) = (file.segments(), self.lines.len());
        let plain =
            Some(without_trailing_blanks(&texts, segments)).filter(|lines| lines.len() == segments);
        let length = count(texts.len(), "line");
        match (plain, self.in_step(&texts)) {
            (Some(plain), Some(in_step)) if plain != in_step => {
                Err(self.mismatch(file, &format!("{length}, which can be lined up in two ways")))
            }
            (Some(plain), _) => Ok(plain.to_vec()),
            (None, in_step) => in_step.ok_or_else(|| self.mismatch(file, &length)),
        }
    }

    fn targets_of(&self, file: &Document) -> Result<Vec<String>> {
        let mut other = Self::of_pairs(file, &self.target, None)?;
        if other.lines.len() != self.lines.len() {
            return Err(self.mismatch(file, &count(other.lines.len(), "pair")));
        }
        match self.sources.iter().zip(&other.sources).position(|(a, b)| a.trim() != b) {
            Some(at) => Err(Error::Request(format!(
                "{}:{}: its source is not that of {}:{}; give the same pairs in the same order",
                other.name, other.lines[at], self.name, self.lines[at]
            ))),
            None => Ok(other.references.remove(0)),
        }
    }

    /// The segments' lines of a file that has a line for each of the test file's, blank where that is.
    fn in_step(&self, texts: &[String]) -> Option<Vec<String>> {
        let blanks = self.blanks.as_ref()?.iter().chain(std::iter::repeat(&true));
        let agrees = texts.iter().zip(blanks).all(|(text, blank)| !blank || text.trim().is_empty());
        self.lines.iter().map(|line| texts.get(line - 1).filter(|_| agrees).cloned()).collect()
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

/// Blank lines at the end of a file are segments only where the `other` file has lines for them.
fn segments_beside(file: &Document, other: &Document) -> Vec<String> {
    let texts = file.segments();
    let is_blank = without_trailing_blanks(&texts, 0).is_empty();
    without_trailing_blanks(&texts, if is_blank { 0 } else { other.lines.len() }).to_vec()
}

fn without_trailing_blanks(lines: &[String], least: usize) -> &[String] {
    let filled = lines.iter().rposition(|line| !line.trim().is_empty()).map_or(0, |at| at + 1);
    &lines[..filled.max(least).min(lines.len())]
}

fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}
