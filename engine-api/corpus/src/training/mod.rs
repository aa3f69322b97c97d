//! Streams training text of any size and quality. A bad row costs only itself, and is counted.

mod dialect;
mod encoding;
mod language;
mod layout;
mod lines;
mod mend;
mod parallel;
mod profile;
mod segments;
mod sieve;
mod table;
mod tally;

pub use segments::{Segments, open_lines};
pub use tally::{Cause, Tally};

use crate::{Document, Error, Pair, source, tmx};
use layout::Layout;
use lines::LenientLines;
use parallel::Parallel;
use sieve::Sieve;
use std::path::Path;
use table::Table;
use weiyi_support::text::TextError;

/// A row's two sides as they were found, or its line and why it has none.
type Candidate = Result<Pair, (usize, Cause)>;
type Candidates = Box<dyn Iterator<Item = Result<Candidate, Error>> + Send>;

/// The pairs of a corpus that are fit to train on, in order. No side has a tab or a line break.
///
/// An error means that the file cannot be read any further, and ends the iteration.
pub struct Corpus {
    candidates: Candidates,
    sieve: Sieve,
    tally: Tally,
}

impl Corpus {
    /// Opens TSV, CSV, `zh ||| en` lines or TMX, gzipped or not, or standard input for `-`. Only
    /// TMX is read whole.
    pub fn open(path: &Path) -> Result<Self, Error> {
        let mut lines = LenientLines::open(path)?;
        let name = lines.name().to_owned();
        let sample = lines.sample()?;
        let candidates: Candidates = if tmx::is_tmx(&name, sample.iter().map(|line| line.text())) {
            Box::new(units_of_memory(lines)?.into_iter().map(|unit| Ok(Ok(unit))))
        } else {
            let layout = Layout::detect(sample, &name);
            Box::new(Table::new(lines, layout))
        };
        Ok(Self::new(candidates, name))
    }

    /// Opens two files that translate each other line for line, in either order.
    ///
    /// Different lengths are refused here or, if one is a pipe, when the shorter ends.
    pub fn open_parallel(one: &Path, other: &Path) -> Result<Self, Error> {
        let parallel = Parallel::open(one, other)?;
        let name = parallel.name();
        Ok(Self::new(Box::new(parallel), name))
    }

    fn new(candidates: Candidates, name: String) -> Self {
        Corpus { candidates, sieve: Sieve::default(), tally: Tally::new(name) }
    }

    /// Also skips as duplicates the pairs that `earlier`, and those before it, have given.
    #[must_use]
    pub fn after(self, earlier: Corpus) -> Self {
        Corpus { sieve: earlier.sieve, ..self }
    }

    /// What has become of the rows so far.
    pub fn tally(&self) -> &Tally {
        &self.tally
    }
}

impl Iterator for Corpus {
    type Item = Result<Pair, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            match self.candidates.next()? {
                Ok(Ok(pair)) => {
                    if let Some(pair) = self.sieve.sift(pair, &mut self.tally) {
                        return Some(Ok(pair));
                    }
                }
                Ok(Err((line, cause))) => self.tally.note(cause, line),
                Err(error) => {
                    self.candidates = Box::new(std::iter::empty());
                    return Some(Err(error));
                }
            }
        }
    }
}

/// Whether a file holds one segment a line, and not pairs. A look would use up a pipe, so one is
/// taken to hold pairs.
pub fn is_one_language(path: &Path) -> Result<bool, Error> {
    if source::is_read_once(path) {
        return Ok(false);
    }
    let mut lines = LenientLines::open(path)?;
    let name = lines.name().to_owned();
    let sample = lines.sample()?;
    Ok(!tmx::is_tmx(&name, sample.iter().map(|line| line.text()))
        && !Layout::detect(sample, &name).is_table)
}

fn units_of_memory(lines: LenientLines) -> Result<Vec<Pair>, Error> {
    let name = lines.name().to_owned();
    // A line of XML cannot be left out.
    let texts = lines.map(|line| {
        let line = line?;
        let too_long = || TextError::LineTooLong { name: name.clone(), line: line.number as u64 };
        line.content.ok_or_else(|| too_long().into())
    });
    let document = Document::from_lines(texts, name.clone())?;
    tmx::units(&document.lines.join("\n")).map_err(|problem| document.error(problem))
}
