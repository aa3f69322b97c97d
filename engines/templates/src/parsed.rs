//! A sentence as a pipeline parsed and translated it. Extraction and the engine both see it so.

use std::ops::Range;
use weiyi_engine::support::extension::{ParsedLine, ParsedNode, TranslatedWord};
use weiyi_trees::{Tree, TreeBuilder};

/// The parser's feature of a node that stands for one word.
pub const WORD_FEATURE: &str = "reading";
/// The root over several sentences or pieces.
const JOINED: &str = "pieces";

pub struct Parsed {
    pub tree: Tree,
    /// The bytes of each of its words.
    pub offsets: Vec<Range<usize>>,
    pub draft: Vec<DraftWord>,
}

/// A word of the *draft*, which is what the stock engines make of the sentence.
#[derive(Clone, Debug, PartialEq)]
pub struct DraftWord {
    pub label: String,
    pub text: String,
    /// The source words that it comes from. It is empty if a generator added the word.
    pub origin: Range<usize>,
}

impl Parsed {
    /// `None` if the text has no word.
    pub fn new(text: &str, line: ParsedLine) -> Option<Self> {
        let (mut builder, mut offsets) = (Tree::builder(), Vec::new());
        let mut open: Vec<(usize, String)> = Vec::new();
        for ParsedNode(label, [start, end], count) in line.nodes {
            let children = open.split_off(open.len().checked_sub(count)?);
            let id = match &children[..] {
                [] => word(&mut builder, &label, text, start..end, &mut offsets)?,
                // The parser wraps a phrase to choose among rivals, or to score it as a piece.
                [(only, own)] if *own == label => *only,
                _ => builder.phrase(&label, &Vec::from_iter(children.iter().map(|own| own.0))),
            };
            open.push((id, label));
        }
        match open.len() {
            0 => return None,
            1 => {}
            _ => _ = builder.phrase(JOINED, &Vec::from_iter(open.iter().map(|own| own.0))),
        }
        let place = |TranslatedWord(label, text, origin)| {
            let [start, end] = origin.unwrap_or_default();
            let first = offsets.partition_point(|own: &Range<usize>| own.end <= start);
            let origin = first..offsets.partition_point(|own| own.start < end).max(first);
            DraftWord { label, text, origin }
        };
        let draft = line.words.into_iter().map(place).collect();
        Some(Parsed { tree: builder.finish(), offsets, draft })
    }
}

/// A dictionary's entry of several words becomes a phrase, since each may have its own link.
fn word(
    builder: &mut TreeBuilder,
    label: &str,
    text: &str,
    bytes: Range<usize>,
    offsets: &mut Vec<Range<usize>>,
) -> Option<usize> {
    let whole = text.get(bytes.clone())?;
    let mut parts = Vec::new();
    if whole.contains(char::is_whitespace) {
        parts.extend(weiyi_tokens::tokens(whole).map(|token| token.bytes));
    }
    if parts.len() < 2 {
        offsets.push(bytes);
        return Some(builder.leaf(label, whole));
    }
    offsets.extend(parts.iter().map(|own| bytes.start + own.start..bytes.start + own.end));
    let leaves: Vec<_> = parts.into_iter().map(|own| builder.leaf(label, &whole[own])).collect();
    Some(builder.phrase(label, &leaves))
}
