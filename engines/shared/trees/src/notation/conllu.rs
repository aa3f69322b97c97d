//! The rows of CoNLL-U.

use super::dependencies::{Dependent, phrases};
use super::{Flaw, MAX_WORDS, excerpt};
use crate::tree::Tree;

/// The words of a sentence so far.
#[derive(Default)]
pub struct Rows<'a> {
    words: Vec<Dependent<'a>>,
}

impl<'a> Rows<'a> {
    /// Reads a row that is neither blank nor a comment.
    pub fn read(&mut self, line: &'a str) -> Result<(), Flaw> {
        let cells: Vec<_> = line.trim().split('\t').map(str::trim_ascii).collect();
        let &[id, word, _, universal, own, _, head, relation, ..] = &cells[..] else {
            let count = cells.len();
            return Err(Flaw(format!(
                "this row has {count} of CoNLL-U's 10 columns; part them by tabs"
            )));
        };
        // The words of a contraction follow it, and an elided word is not in the text.
        if id.contains(['-', '.']) {
            return Ok(());
        }
        let next = self.words.len() + 1;
        if id.parse() != Ok(next) {
            let cure = "number a sentence's words from 1, and put a blank line after it";
            return Err(Flaw(format!("word {next} has the number `{}`; {cure}", excerpt(id))));
        }
        if next > MAX_WORDS {
            return Err(Flaw::too_long());
        }
        if word.is_empty() {
            return Err(Flaw::new("this row has no word; put it in the second column"));
        }
        let Ok(head) = head.parse::<usize>() else {
            let cure = "put its number in the seventh column, or 0 for the root";
            return Err(Flaw(format!("`{}` is no head; {cure}", excerpt(head))));
        };
        let tag = if universal == "_" { own } else { universal };
        let relation = relation.split(':').next().unwrap_or(relation);
        self.words.push(Dependent { word, tag, head: head.checked_sub(1), relation });
        Ok(())
    }

    /// The tree, unless it has no words.
    pub fn finish(self) -> Result<Option<Tree>, Flaw> {
        (!self.words.is_empty()).then(|| phrases(&self.words)).transpose()
    }
}
