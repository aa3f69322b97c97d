//! The packed forest as it stands on the chart, where the parser, the selectors and the
//! transferrer meet. `docs/grammar.md` lists these features for other engines.

use weiyi_engine::{Chart, Node, Nodes};

/// On a phrase: the name of its rule.
pub const RULE: &str = "rule";
/// On a phrase of either tree: which child is its head, from 1.
pub const HEAD: &str = "head";
/// On a phrase: the kind of ambiguity that its rule takes part in.
pub const AMBIGUITY: &str = "ambiguity";
/// On a word's node: which of its child's translations it stands for, from 0.
pub const READING: &str = "reading";
/// On a node that stands for several analyses, of which the best is its child.
pub const CHOICE: &str = "choice";
/// On each of those analyses, with the same value.
pub const RIVAL: &str = "rival";

/// On the translation of a tag or an emoji that stands within a phrase. Generators find its place.
pub const SKIPPED: &str = "skipped";

/// How many of a word's translations are considered.
pub const MAX_READINGS: usize = 8;

/// The analyses of a choice that no selector has pruned.
pub fn rivals<'s>(chart: &Chart<'s>, choice: Node<'s>) -> Vec<Node<'s>> {
    let name = choice.feature(CHOICE);
    let rivals =
        chart.spanning(choice.span()).filter(|node| name.is_some() && node.feature(RIVAL) == name);
    rivals.collect()
}

/// The head child of a phrase, or its only one.
pub fn head<'s>(node: Node<'s>) -> Option<Node<'s>> {
    nth(node.children(), node.feature(HEAD))
}

fn nth<T>(mut children: impl Nodes<T>, head: Option<&str>) -> Option<T> {
    match head.and_then(|head| head.parse::<usize>().ok()) {
        Some(head) => children.nth(head.checked_sub(1)?),
        None => children.next().filter(|_| children.len() == 0),
    }
}
