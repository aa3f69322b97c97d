//! Turns a target tree into text.

use std::ops::Range;
use weiyi_abi::{Node, keys};

/// Appends a tree's words to `out`, and tells `placed` where each one went.
///
/// Nothing goes before the first word. A word with no text takes no room.
pub fn render<'a>(
    tree: &'a Node<'a>,
    out: &mut String,
    mut placed: impl FnMut(&'a Node<'a>, Range<usize>),
) {
    let start = out.len();
    tree.each_leaf(&mut |word| {
        if !word.text.is_empty() && out.len() > start {
            out.push_str(space_of(word));
        }
        out.push_str(&word.text);
        placed(word, out.len() - word.text.len()..out.len());
    });
}

/// A tree's text.
pub fn text_of<'a>(tree: &'a Node<'a>) -> String {
    let mut text = String::new();
    render(tree, &mut text, |_, _| {});
    text
}

/// What parts this tree's text from a sentence before it.
pub fn space_before<'a>(tree: &'a Node<'a>) -> &'a str {
    let mut first = None;
    tree.each_leaf(&mut |word| {
        if first.is_none() && !word.text.is_empty() {
            first = Some(word);
        }
    });
    first.map_or("", space_of)
}

fn space_of<'a>(word: &Node<'a>) -> &'a str {
    word.feature(keys::SPACE).unwrap_or(" ")
}
