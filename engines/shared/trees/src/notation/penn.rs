//! The Penn Treebank's brackets: `(S (NP (n 书)))`.

use super::Flaw;
use super::nesting::Nesting;
use crate::tree::{Step, Tree};
use std::borrow::Cow;
use std::fmt::{self, Write};
use std::str::FromStr;

const ESCAPES: [(&str, &str); 6] = [
    ("-LRB-", "("),
    ("-RRB-", ")"),
    ("-LSB-", "["),
    ("-RSB-", "]"),
    ("-LCB-", "{"),
    ("-RCB-", "}"),
];

/// Reads one line of a tree.
pub fn read(line: &str, nesting: &mut Nesting) -> Result<(), Flaw> {
    let mut rest = line.trim_ascii_start();
    while !rest.is_empty() {
        if let Some(after) = rest.strip_prefix(')') {
            nesting.close()?;
            rest = after;
        } else if let Some(after) = rest.strip_prefix('(') {
            let (label, after) = split_token(after.trim_ascii_start());
            nesting.open(label)?;
            rest = after;
        } else {
            let (word, after) = split_token(rest);
            nesting.word(&unescaped(word))?;
            rest = after;
        }
        rest = rest.trim_ascii_start();
    }
    Ok(())
}

fn split_token(text: &str) -> (&str, &str) {
    let is_end = |c: char| c == '(' || c == ')' || c.is_ascii_whitespace();
    text.split_at(text.find(is_end).unwrap_or(text.len()))
}

fn unescaped(word: &str) -> Cow<'_, str> {
    if !word.contains("B-") {
        return word.into();
    }
    ESCAPES.iter().fold(word.to_owned(), |word, (escape, mark)| word.replace(escape, mark)).into()
}

fn write_escaped(text: &str, out: &mut fmt::Formatter) -> fmt::Result {
    text.chars().try_for_each(|c| match c {
        '(' => out.write_str("-LRB-"),
        ')' => out.write_str("-RRB-"),
        _ if c.is_whitespace() => out.write_char('_'),
        _ => out.write_char(c),
    })
}

impl FromStr for Tree {
    type Err = Flaw;

    fn from_str(text: &str) -> Result<Self, Flaw> {
        let mut nesting = Nesting::default();
        read(text, &mut nesting)?;
        nesting.finish()?.ok_or_else(|| Flaw::new("this tree has no words; write it as (TAG word)"))
    }
}

impl fmt::Display for Tree {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        for step in self.walk() {
            let Step::Enter(id) = step else {
                out.write_char(')')?;
                continue;
            };
            let node = &self.nodes()[id];
            out.write_str(if id == self.root() { "(" } else { " (" })?;
            write_escaped(&node.label, out)?;
            if let Some(word) = &node.word {
                out.write_char(' ')?;
                write_escaped(word, out)?;
            }
        }
        Ok(())
    }
}
