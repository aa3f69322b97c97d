//! The text of a template file: Liu 2004 §6.2, with counts after each template.

mod read;
#[cfg(test)]
mod tests;
mod write;

pub use read::{Line, Mistake, read_line};
pub use write::header;

use std::borrow::Cow;
use std::path::Path;
use weiyi_engine::Result;
use weiyi_engine::anyhow::anyhow;
use weiyi_engine::support::text::read_to_string;

/// The newest format that this build reads, and the one that it writes.
const FORMAT: u32 = 1;

const FIRST_LINE: &str = "# Translation templates, from `weiyi templates extract`.\n";

/// Two subtrees whose roots translate each other, as do their slots of the same number.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Template<'a> {
    /// Each side has its nodes in pre-order.
    pub source: Vec<Part<'a>>,
    pub target: Vec<Part<'a>>,
    pub evidence: Evidence,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Part<'a> {
    pub label: Cow<'a, str>,
    pub kind: Kind<'a>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Kind<'a> {
    /// With this many children.
    Phrase(usize),
    Word(Cow<'a, str>),
    Slot(u32),
}

/// What a corpus said of a template. With no count, a person wrote it.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Evidence {
    /// How often the corpus had it.
    pub count: u32,
    /// How often the corpus had its source side, with any translation.
    pub of: u32,
    /// How often, of those times, the rules said what it says.
    pub ruled: u32,
    /// How often both the corpus and the rules did.
    pub agreed: u32,
    /// How well its words translate each other. At best it is 0.
    pub lexical: f32,
    /// What its user adds to its score.
    pub bonus: f32,
}

impl Evidence {
    pub fn is_written(&self) -> bool {
        self.count == 0
    }
}

impl<'a> Part<'a> {
    pub fn new(label: &'a str, kind: Kind<'a>) -> Self {
        Part { label: label.into(), kind }
    }

    pub fn word(&self) -> Option<&str> {
        if let Kind::Word(word) = &self.kind { Some(word) } else { None }
    }

    pub fn slot(&self) -> Option<u32> {
        if let Kind::Slot(number) = self.kind { Some(number) } else { None }
    }
}

impl Template<'_> {
    /// The nodes of both sides, as in Table 6.4.
    pub fn length(&self) -> usize {
        self.source.len() + self.target.len()
    }

    /// Whether it is a word template, as against a phrase template: its source is one word.
    pub fn is_word(&self) -> bool {
        self.source.len() == 1
    }
}

/// A file's text. One that is still as it was written needs no decoding, which is slow at its size.
pub fn read_file(path: &Path) -> Result<String> {
    let whole = path.is_file().then(|| std::fs::read_to_string(path).ok()).flatten();
    let plain = whole.filter(|text| text.starts_with(FIRST_LINE) && !text.contains('\r'));
    Ok(plain.map_or_else(|| read_to_string(path), Ok)?)
}

/// Reads each line of a file's text. With a template comes the text of its line.
pub fn each_line<'a>(
    path: &Path,
    text: &'a str,
    mut visit: impl FnMut(Line<'a>, &Template<'a>, &'a str),
) -> Result<()> {
    let mut template = Template::default();
    for (number, line) in (1..).zip(text.lines()) {
        let found = read_line(line, &mut template).map_err(|Mistake { column, message }| {
            anyhow!("{}:{number}:{column}: {message}", path.display())
        })?;
        visit(found, &template, line);
    }
    Ok(())
}
