//! The thesis's two forms: `vp(v(拟定) n(计划))`, and `vp:3(v:1|拟定 n:2|计划)` with its nodes numbered.

use super::Flaw;
use super::nesting::Nesting;
use crate::tree::{Step, Tree};
use std::borrow::Cow;

/// Reads one line of a tree. The numbers follow from its shape, so they are skipped.
pub fn read(line: &str, nesting: &mut Nesting) -> Result<(), Flaw> {
    let mut rest = line.trim_ascii_start();
    while !rest.is_empty() {
        if let Some(after) = rest.strip_prefix(')') {
            nesting.close()?;
            rest = after.trim_ascii_start();
            continue;
        }
        let (text, after) = split_token(rest)?;
        let (label, after) = match text {
            Cow::Borrowed(bare) => (without_number(bare), after),
            Cow::Owned(ref quoted) => (quoted.as_str(), after_number(after)),
        };
        if let Some(after) = after.strip_prefix('(') {
            nesting.open(label)?;
            rest = after;
        } else if let Some(after) = after.strip_prefix('|') {
            let (word, after) = split_token(after)?;
            nesting.open(label)?;
            nesting.word(&word)?;
            nesting.close()?;
            rest = after;
        } else {
            nesting.word(&text)?;
            rest = after;
        }
        rest = rest.trim_ascii_start();
    }
    Ok(())
}

fn ends_token(c: char) -> bool {
    matches!(c, '(' | ')' | '|') || c.is_ascii_whitespace()
}

/// A token is borrowed unless it was in quotes.
fn split_token(text: &str) -> Result<(Cow<'_, str>, &str), Flaw> {
    let Some(quoted) = text.strip_prefix('"') else {
        let (token, after) = text.split_at(text.find(ends_token).unwrap_or(text.len()));
        return Ok((token.into(), after));
    };
    let (mut token, mut chars) = (String::new(), quoted.chars());
    while let Some(c) = chars.next() {
        match c {
            '"' => return Ok((token.into(), chars.as_str())),
            '\\' => token.extend(chars.next()),
            _ => token.push(c),
        }
    }
    Err(Flaw::new(r#"a quote is not closed; write a quote that is a word as "\"""#))
}

fn without_number(label: &str) -> &str {
    let stem = label.trim_end_matches(|c: char| c.is_ascii_digit()).strip_suffix(':');
    stem.filter(|_| !label.ends_with(':')).unwrap_or(label)
}

fn after_number(text: &str) -> &str {
    text.strip_prefix(':')
        .map_or(text, |rest| rest.trim_start_matches(|c: char| c.is_ascii_digit()))
}

fn push_token(token: &str, text: &mut String) {
    if !token.is_empty() && token.chars().all(|c| c.is_alphanumeric() || c == '_') {
        return text.push_str(token);
    }
    text.extend(["\"", &token.replace('\\', r"\\").replace('"', r#"\""#), "\""]);
}

impl Tree {
    /// Each node's number in the thesis: the words from 1, then the phrases from the lowest up.
    pub fn numbers(&self) -> Vec<usize> {
        let heights = self.heights();
        let mut ids: Vec<_> = (0..heights.len()).collect();
        ids.sort_by_key(|&id| heights[id]);
        let mut numbers = vec![0; ids.len()];
        ids.into_iter().zip(1..).for_each(|(id, number)| numbers[id] = number);
        numbers
    }

    /// The tree with its nodes' numbers, as in `vp:3(v:1|拟定 n:2|计划)`.
    pub fn numbered(&self) -> String {
        let (numbers, mut text) = (self.numbers(), String::new());
        for step in self.walk() {
            match step {
                Step::Enter(id) => {
                    let node = &self.nodes()[id];
                    if id != self.root() && !text.ends_with('(') {
                        text.push(' ');
                    }
                    push_token(&node.label, &mut text);
                    text.extend([":", &numbers[id].to_string()]);
                    text.push(if node.word.is_some() { '|' } else { '(' });
                    node.word.iter().for_each(|word| push_token(word, &mut text));
                }
                Step::Leave(id) if self.nodes()[id].word.is_none() => text.push(')'),
                Step::Leave(_) => {}
            }
        }
        text
    }
}
