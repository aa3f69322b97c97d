//! One side of a record: its text, and any inline tags.

use serde::{Deserialize, Serialize};
use std::borrow::Cow;
use std::collections::BTreeMap;

/// The longest text of a memory's segment.
pub const MAX_SEGMENT_BYTES: usize = 1 << 20;

/// An element's attributes, by name.
pub type Attributes = BTreeMap<String, String>;

/// A piece of a segment. Stores keep its JSON, so that may only gain keys.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(untagged)]
pub enum Node {
    /// Text, or within a code the original file's markup.
    Text(String),
    /// An inline tag.
    Element(Element),
}

/// An element of TMX.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Element {
    /// Such as `bpt`.
    pub name: String,
    /// Its attributes.
    pub attributes: Attributes,
    /// What it holds.
    pub content: Vec<Node>,
}

/// A segment in one language.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Segment {
    /// Its text without tags, with its white space as it was.
    pub text: String,
    /// Its text and its tags in order, or nothing if it has no tags.
    pub tagged: Vec<Node>,
}

impl Node {
    /// Appends text, so that no two texts are neighbours and none is empty.
    pub(crate) fn push_text(content: &mut Vec<Node>, text: String) {
        match content.last_mut() {
            Some(Node::Text(last)) => last.push_str(&text),
            _ if text.is_empty() => {}
            _ => content.push(Node::Text(text)),
        }
    }

    /// The text at every depth.
    pub(crate) fn all_text(content: &[Node]) -> String {
        text_within(content, |_| true)
    }
}

fn text_within(content: &[Node], is_entered: fn(&Element) -> bool) -> String {
    let texts = content.iter().map(|node| match node {
        Node::Text(text) => Cow::from(text),
        Node::Element(tag) if is_entered(tag) => text_within(&tag.content, is_entered).into(),
        Node::Element(_) => "".into(),
    });
    texts.collect()
}

impl Segment {
    pub(crate) fn new(mut tagged: Vec<Node>) -> Self {
        // The other tags hold markup.
        let text = text_within(&tagged, |tag| tag.name == "hi");
        if tagged.iter().all(|node| matches!(node, Node::Text(_))) {
            tagged = Vec::new();
        }
        Segment { text, tagged }
    }

    /// Its text with each tag's own markup in its place.
    pub fn marked(&self) -> String {
        if self.tagged.is_empty() { self.text.clone() } else { Node::all_text(&self.tagged) }
    }

    /// Its text as a cell of TSV holds it: trimmed, with a space for each tab and line break.
    pub fn cell(&self) -> Cow<'_, str> {
        let text = trim(&self.text);
        if text.bytes().any(|byte| matches!(byte, b'\t' | b'\n' | b'\r')) {
            return text.replace("\r\n", " ").replace(['\t', '\n', '\r'], " ").into();
        }
        text.into()
    }
}

/// A byte-order mark goes too, as it does at the start of any line.
pub(super) fn trim(text: &str) -> &str {
    text.trim_matches(|c: char| c.is_whitespace() || c == '\u{FEFF}')
}
