//! Writes the terms that a command has found.

use std::path::Path;
use weiyi_console::output::Output;
use weiyi_engine::Result;

/// A pair of terms, and how sure it is, from 0 to 1.
pub struct Found {
    pub chinese: String,
    pub english: String,
    pub score: f64,
}

/// A glossary that is being written.
pub struct GlossaryOutput(Output);

impl GlossaryOutput {
    /// Refuses to replace one of the `inputs`.
    pub fn open<'a>(path: &Path, inputs: impl IntoIterator<Item = &'a Path>) -> Result<Self> {
        Output::open(path, inputs).map(GlossaryOutput)
    }

    pub fn write(self, terms: &[Found]) -> Result<()> {
        let row = |term: &Found| format!("{}\t{}\t{:.3}\n", term.chinese, term.english, term.score);
        self.0.write_whole(&String::from_iter(terms.iter().map(row))).map(drop)
    }
}
