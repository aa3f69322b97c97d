//! Builds a tree from brackets as they open and close, for both bracketed notations.

use super::{Flaw, JOINED, MAX_DEPTH, MAX_WORDS, excerpt};
use crate::tree::{Tree, TreeBuilder};

/// The tag of a trace, which stands for no word.
const TRACE: &str = "-NONE-";
/// What treebanks and parsers put around each tree.
const WRAPPERS: [&str; 3] = ["", "ROOT", "TOP"];

struct Bracket {
    label: String,
    /// Its words, if it is a leaf.
    text: String,
    /// Where its children start among the finished nodes.
    first_child: usize,
    has_brackets: bool,
}

#[derive(Default)]
pub struct Nesting {
    builder: TreeBuilder,
    open: Vec<Bracket>,
    /// The nodes that have no parent yet.
    finished: Vec<usize>,
    words: usize,
}

impl Nesting {
    pub fn is_open(&self) -> bool {
        !self.open.is_empty()
    }

    pub fn is_overgrown(&self) -> bool {
        self.words > MAX_WORDS || self.open.len() == MAX_DEPTH
    }

    pub fn open(&mut self, label: &str) -> Result<(), Flaw> {
        if self.open.len() == MAX_DEPTH {
            return Err(Flaw::too_deep());
        }
        if let Some(parent) = self.open.last_mut() {
            if !parent.text.is_empty() {
                return Err(untagged(&parent.text));
            }
            parent.has_brackets = true;
        }
        let (label, first_child) = (label.to_owned(), self.finished.len());
        self.open.push(Bracket { label, text: String::new(), first_child, has_brackets: false });
        Ok(())
    }

    /// Adds to the word of the innermost bracket, which may be several, as "draw up" is.
    pub fn word(&mut self, word: &str) -> Result<(), Flaw> {
        let leaf = self.open.last_mut().filter(|bracket| !bracket.has_brackets);
        let leaf = leaf.ok_or_else(|| untagged(word))?;
        if !leaf.text.is_empty() {
            leaf.text.push(' ');
        }
        leaf.text.push_str(word);
        Ok(())
    }

    pub fn close(&mut self) -> Result<(), Flaw> {
        let surplus = || Flaw::new("a `)` closes nothing; remove it, or write the word as -RRB-");
        let Bracket { label, text, first_child, has_brackets } =
            self.open.pop().ok_or_else(surplus)?;
        if !has_brackets && text.is_empty() && !WRAPPERS.contains(&label.as_str()) {
            let cure = "give it a tag and a word, and write a bracket that is a word as -LRB-";
            return Err(Flaw(format!("the bracket of `{}` is empty; {cure}", excerpt(&label))));
        }
        if text.is_empty() {
            self.close_phrase(&label, first_child);
        } else if label != TRACE {
            self.words += 1;
            self.finished.push(self.builder.leaf(label, text));
        }
        if self.words > MAX_WORDS { Err(Flaw::too_long()) } else { Ok(()) }
    }

    /// A phrase that held only traces goes with them.
    fn close_phrase(&mut self, label: &str, first_child: usize) {
        let children = &self.finished[first_child..];
        let is_wrapper = label.is_empty() || self.open.is_empty() && WRAPPERS.contains(&label);
        if children.len() > usize::from(is_wrapper) {
            let label = if label.is_empty() { JOINED } else { without_function_tags(label) };
            let phrase = self.builder.phrase(label, children);
            self.finished.truncate(first_child);
            self.finished.push(phrase);
        }
    }

    /// The tree, unless it has no words. Several are joined.
    pub fn finish(mut self) -> Result<Option<Tree>, Flaw> {
        if self.is_open() {
            let cure = "close it, or write a bracket that is a word as -LRB-";
            return Err(Flaw(format!("this tree lacks {} `)`; {cure}", self.open.len())));
        }
        self.close_phrase("", 0);
        Ok((self.words > 0).then(|| self.builder.finish()))
    }
}

fn untagged(word: &str) -> Flaw {
    let word = excerpt(word);
    Flaw(format!("`{word}` has no tag; give each word a bracket of its own, with a tag"))
}

/// `NP-SBJ-1` and `NP=2` are `NP`.
fn without_function_tags(label: &str) -> &str {
    let category = label.split(['-', '=']).next().unwrap_or(label);
    let is_penn = !category.is_empty() && category.bytes().all(|byte| byte.is_ascii_uppercase());
    if is_penn { category } else { label }
}
