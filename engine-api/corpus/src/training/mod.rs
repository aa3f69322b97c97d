//! Streams training text of any size and quality. A bad row costs only itself, and is counted.

mod mend;
mod parallel;
mod segments;
mod sieve;

pub use segments::{Segments, open_lines};
pub(crate) use sieve::{MAX_ENGLISH_WORDS, MAX_HAN_CHARACTERS, MAX_SIDE_BYTES};

use crate::source::{self, Peeked, Stream};
use crate::streaming::lines::LenientLines;
use crate::streaming::table::{Reach, Table};
use crate::tmx::{self, Units};
use crate::{Cause, Error, Pair, Tally};
use parallel::Parallel;
use sieve::Sieve;
use std::path::Path;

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
    /// Opens TSV, CSV, `zh ||| en` lines or TMX, gzipped or not, or standard input for `-`.
    pub fn open(path: &Path) -> Result<Self, Error> {
        let file = Peeked::open(path)?;
        let name = file.name.clone();
        let candidates = if tmx::is_tmx(&file) { of_memory(file) } else { of_table(file)? };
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
        Corpus { candidates, sieve: Sieve::default(), tally: Tally::of("row", name) }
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
    let file = Peeked::open(path)?;
    Ok(!tmx::is_tmx(&file) && !Table::new(LenientLines::new(file)?, Reach::WARY)?.layout.is_table)
}

fn of_table(file: Peeked<Stream>) -> Result<Candidates, Error> {
    let table = Table::new(LenientLines::new(file)?, Reach::WARY)?;
    let sides = table.layout.sides;
    Ok(Box::new(table.map(move |row| {
        let (line, cells) = row?;
        Ok(cells.map_err(|cause| (line, cause)).map(|mut cells| {
            let [chinese, english] = sides.map(|side| std::mem::take(&mut cells[side]));
            Pair { chinese, english, line }
        }))
    })))
}

fn of_memory(file: Peeked<Stream>) -> Candidates {
    Box::new(Units::new(file).flat_map(|unit| -> Candidates {
        match unit {
            Ok(unit) if unit.is_whole() => Box::new(unit.into_pairs().map(|pair| Ok(Ok(pair)))),
            other => {
                Box::new(std::iter::once(other.map(|unit| Err((unit.line, Cause::EmptySide)))))
            }
        }
    }))
}
