//! A file of trees, in any of the notations.

use super::conllu::Rows;
use super::nesting::Nesting;
use super::{Flaw, penn, thesis};
use crate::tree::Tree;
use std::ops::Range;

/// Why a file holds no trees.
#[derive(Debug, thiserror::Error)]
#[error("{name}:{line}: {flaw}")]
pub struct TreebankError {
    name: String,
    line: usize,
    flaw: Flaw,
}

/// A file's trees. They are kept as text, which is a tenth of their size, and built on demand.
#[derive(Debug)]
pub struct Treebank {
    lines: Vec<String>,
    notation: Notation,
    /// The lines of each sentence.
    sentences: Vec<Range<usize>>,
}

#[derive(Clone, Copy, Debug)]
enum Notation {
    Brackets(fn(&str, &mut Nesting) -> Result<(), Flaw>),
    Conllu,
}

/// A sentence's tree and the index of the line after it, or the index of the line to blame.
type Reading = Result<(Option<Tree>, usize), (usize, Flaw)>;

impl Treebank {
    /// Tells the notation from the first tree, and checks every one. Errors call the file `name`.
    pub fn new(name: &str, lines: Vec<String>) -> Result<Self, TreebankError> {
        let blame = |(at, flaw)| TreebankError { name: name.into(), line: at + 1, flaw };
        let notation = Notation::of(&lines).map_err(blame)?;
        let mut treebank = Treebank { lines, notation, sentences: Vec::new() };
        let mut end = 0;
        while let Some(start) = next_tree(&treebank.lines, end) {
            end = treebank.read(start).map_err(blame)?.1;
            treebank.sentences.push(start..end);
        }
        Ok(treebank)
    }

    /// How many sentences it has.
    pub fn sentences(&self) -> usize {
        self.sentences.len()
    }

    /// A sentence's tree, unless it has no words.
    pub fn tree(&self, sentence: usize) -> Option<Tree> {
        let lines = self.sentences.get(sentence).filter(|lines| !lines.is_empty())?;
        self.read(lines.start).ok()?.0
    }

    /// Where two files have a tree a line and are equally long, their blank lines become sentences
    /// without words, as `weiyi parse` means them. Blank lines at the end of both, or between all
    /// their trees, stay mere space.
    pub fn pair_by_line(&mut self, other: &mut Treebank) {
        let both = [&*self, &*other];
        let has_neighbours =
            |it: &&Treebank| it.sentences.windows(2).any(|two| two[0].end == two[1].start);
        let is_spaced = self.sentences() == other.sentences() && !both.iter().any(has_neighbours);
        if self.lines.len() != other.lines.len()
            || is_spaced
            || !both.iter().all(|it| it.is_by_line())
        {
            return;
        }
        let end =
            both.iter().filter_map(|it| it.sentences.last()).fold(0, |end, last| last.end.max(end));
        for treebank in [self, other] {
            let of_line = |at: usize| at..at + usize::from(!is_blank(&treebank.lines[at]));
            treebank.sentences = (0..end).map(of_line).collect();
        }
    }

    fn is_by_line(&self) -> bool {
        matches!(self.notation, Notation::Brackets(_))
            && self.sentences.iter().all(|lines| lines.len() == 1)
            && !self.lines.iter().any(|line| is_remark(line))
    }

    fn read(&self, start: usize) -> Reading {
        let (mut nesting, mut rows, mut end) = (Nesting::default(), Rows::default(), start);
        for line in &self.lines[start..] {
            let outcome = match self.notation {
                Notation::Brackets(_) if end > start && !nesting.is_open() => break,
                Notation::Brackets(read) => read(line, &mut nesting),
                Notation::Conllu if is_blank(line) => break,
                Notation::Conllu if line.starts_with('#') => Ok(()),
                Notation::Conllu => rows.read(line),
            };
            // A tree that runs on and on most likely lacks a bracket where it starts.
            outcome.map_err(|flaw| (if nesting.is_overgrown() { start } else { end }, flaw))?;
            end += 1;
        }
        let tree = match self.notation {
            Notation::Brackets(_) => nesting.finish(),
            Notation::Conllu => rows.finish(),
        };
        tree.map(|tree| (tree, end)).map_err(|flaw| (start, flaw))
    }
}

impl Notation {
    fn of(lines: &[String]) -> Result<Self, (usize, Flaw)> {
        let cure = "give Penn brackets, as `weiyi parse` prints them, or CoNLL-U";
        let at = next_tree(lines, 0).ok_or((0, Flaw(format!("it has no trees; {cure}"))))?;
        let line = lines[at].trim();
        let first = line.split(char::is_whitespace).next().unwrap_or(line);
        if line.starts_with('(') {
            Ok(Notation::Brackets(penn::read))
        } else if first == "1" || first.starts_with("1-") || first == "0.1" {
            Ok(Notation::Conllu)
        } else if first.contains(['(', '|']) {
            Ok(Notation::Brackets(thesis::read))
        } else {
            Err((at, Flaw(format!("this is no tree; {cure}"))))
        }
    }
}

fn next_tree(lines: &[String], from: usize) -> Option<usize> {
    (from..lines.len()).find(|&at| !is_blank(&lines[at]) && !is_remark(&lines[at]))
}

fn is_blank(line: &str) -> bool {
    line.trim().is_empty()
}

/// A comment, the Chinese Treebank's SGML, or the Penn Treebank's banner.
fn is_remark(line: &str) -> bool {
    ["#", "<", "*x*"].iter().any(|start| line.trim_start().starts_with(start))
}
