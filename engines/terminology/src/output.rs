//! Writes terms as a glossary.

mod table;
mod tbx;
mod xlsx;

use clap::ValueEnum;
use std::path::Path;
use weiyi_console::output::{Output, stdout_is_terminal};
use weiyi_corpus::Term;
use weiyi_engine::Result;
use weiyi_engine::anyhow::ensure;

/// What may be taken for a glossary's extension, and would then not be what the file holds.
const UNWRITTEN: [&str; 6] = ["xls", "xlsm", "ods", "tmx", "xml", "gz"];

/// A pair of terms, and how sure it is, from 0 to 1.
pub struct Found {
    pub chinese: String,
    pub english: String,
    pub score: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
pub enum Format {
    Tsv,
    Csv,
    Xlsx,
    Tbx,
}

/// A glossary that is being written.
pub struct GlossaryOutput {
    output: Output,
    format: Format,
}

impl Format {
    /// TSV, unless the extension names another.
    fn of(path: &Path) -> Result<Self> {
        let extension = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
        ensure!(
            !UNWRITTEN.contains(&&*extension),
            "{}: a glossary cannot be written as .{extension}; name it .tsv, .csv, .xlsx or .tbx",
            path.display()
        );
        Ok(Format::from_str(&extension, false).unwrap_or(Format::Tsv))
    }

    fn bytes(self, terms: &[Term]) -> Result<Vec<u8>> {
        Ok(match self {
            Format::Tsv => table::tsv(table::rows(terms)).into(),
            Format::Csv => table::csv(table::rows(terms)).into(),
            Format::Xlsx => xlsx::bytes(table::rows(terms))?,
            Format::Tbx => tbx::text(terms).into(),
        })
    }
}

impl GlossaryOutput {
    /// The extension tells the format. Refuses to replace one of the `inputs`.
    pub fn open<'a>(path: &Path, inputs: impl IntoIterator<Item = &'a Path>) -> Result<Self> {
        Self::open_as(Format::of(path)?, path, inputs)
    }

    pub fn open_as<'a>(
        format: Format,
        path: &Path,
        inputs: impl IntoIterator<Item = &'a Path>,
    ) -> Result<Self> {
        let output = Output::open(path, inputs)?;
        let is_shown = matches!(output, Output::Standard) && stdout_is_terminal();
        ensure!(format != Format::Xlsx || !is_shown, "a workbook is not text; name a file with -o");
        Ok(GlossaryOutput { output, format })
    }

    /// TSV has no header here, for the sake of scripts. What no glossary may hold is left out.
    pub fn write(self, found: &[Found]) -> Result<()> {
        let term = |found: &Found| {
            let [chinese, english] = [&found.chinese, &found.english]
                .map(|side| Vec::from_iter(side.split_whitespace()).join(" "));
            Term {
                chinese,
                english,
                score: Some((found.score * 1e3).round() / 1e3),
                ..Term::default()
            }
        };
        let terms = Vec::from_iter(found.iter().map(term).filter(|term| term.check().is_ok()));
        match self.format {
            Format::Tsv => self.finish(table::tsv(table::rows(&terms).skip(1)).as_bytes()),
            _ => self.write_terms(&terms),
        }
    }

    pub fn write_terms(self, terms: &[Term]) -> Result<()> {
        let bytes = self.format.bytes(terms)?;
        self.finish(&bytes)
    }

    fn finish(mut self, bytes: &[u8]) -> Result<()> {
        self.output.write(bytes)?;
        self.output.finish()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use weiyi_corpus::Glossary;

    #[test]
    fn what_was_found_is_a_glossary_in_every_format() {
        let folder = tempfile::tempdir().unwrap();
        let found =
            [("卷积", "convolution", 0.98765), ("加号", "+ sign", 1.0), ("坏", "b\u{1}ad", 0.5)]
                .map(|(chinese, english, score)| Found {
                    chinese: chinese.into(),
                    english: english.into(),
                    score,
                });
        for name in ["found", "found.CSV", "found.xlsx", "found.tbx"] {
            let path = folder.path().join(name);
            GlossaryOutput::open(&path, []).unwrap().write(&found).unwrap();
            let terms = Glossary::read_all(&[path]).unwrap().remove(0).terms;
            assert_eq!(
                Vec::from_iter(terms.iter().map(|term| &term.english)),
                ["convolution", "+ sign"]
            );
        }
        let plain = std::fs::read_to_string(folder.path().join("found")).unwrap();
        assert_eq!(plain, "卷积\tconvolution\t0.988\n加号\t'+ sign\t1.000\n");
    }
}
