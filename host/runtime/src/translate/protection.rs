//! The promise that protected text reaches the output exactly once, whatever the engines do.

use std::collections::BTreeMap;
use weiyi_abi::{Node, Span, keys};

/// Counting takes time in the square of the spans. Past this many, one pass looks for them in order.
const MAX_COUNTED: usize = 256;

/// A protected node, and the text that must appear for it.
#[derive(Clone, Copy)]
pub(super) struct Protected<'s> {
    pub node: &'s Node<'s>,
    pub text: &'s str,
}

/// A sentence's protected spans. None overlaps another, and pruning does not end one.
#[derive(Default)]
pub(super) struct Protection<'s> {
    by_start: BTreeMap<u32, Protected<'s>>,
}

/// How a translation breaks the promise.
pub(super) struct Breach<'s> {
    pub node: &'s Node<'s>,
    pub message: String,
}

impl<'s> Protection<'s> {
    /// Takes in the protected ones among `nodes`, and says whether there were any. Of two that
    /// overlap the longer wins, then the earlier.
    pub fn add(&mut self, nodes: &[&'s Node<'s>]) -> bool {
        let mut changed = false;
        for &node in nodes {
            let Some(text) = node.feature(keys::PROTECTED) else { continue };
            let rivals: Vec<Span> =
                self.overlapping(node.span).map(|rival| rival.node.span).collect();
            if rivals.iter().all(|rival| rival.range().len() < node.span.range().len()) {
                for rival in rivals {
                    self.by_start.remove(&rival.start);
                }
                self.by_start.insert(node.span.start, Protected { node, text });
                changed = true;
            }
        }
        changed
    }

    /// The protected spans that share a section with `span`, from the last to the first.
    pub fn overlapping(&self, span: Span) -> impl Iterator<Item = Protected<'s>> + Clone {
        let earlier = self.by_start.range(..span.end).rev().map(|(_, protected)| *protected);
        earlier.take_while(move |protected| protected.node.span.end > span.start)
    }

    /// Whether `span` takes only part of a protected one.
    pub fn cuts(&self, span: Span) -> bool {
        self.overlapping(span).any(|protected| !span.contains(protected.node.span))
    }

    /// Checks `output` as a translation of `source`, the text of `span`.
    pub fn breach(&self, span: Span, source: &str, output: &str) -> Option<Breach<'s>> {
        let inside = self.overlapping(span);
        let in_order = || {
            inside.clone().try_fold(output, |rest, p| Some(rest.rsplit_once(p.text)?.0)).is_some()
        };
        if inside.clone().nth(MAX_COUNTED).is_some() && in_order() {
            return None;
        }
        inside.clone().find_map(|Protected { node, text }| {
            // One may stand inside another, as `%1` does in `%10`.
            let least: usize = inside.clone().map(|other| other.text.matches(text).count()).sum();
            let most = || least.max(source.matches(text).count());
            // In `$have`, a sign and a translated word only look like the placeholder `$h`.
            let stands_alone = |&(at, _): &(usize, &str)| {
                !output[at + text.len()..].starts_with(char::is_alphanumeric)
            };
            let repeats = || output.match_indices(text).filter(stands_alone).count() > most();
            let wrong = match output.matches(text).count() {
                _ if text.is_empty() => return None,
                count if count < least => "lost",
                count if count > least && node.feature(keys::REPEATABLE).is_none() && repeats() => {
                    "repeated"
                }
                _ => return None,
            };
            Some(Breach { node, message: format!("{wrong} the protected text {text:?}") })
        })
    }
}

/// Whether `part` is in the tree of `node`.
pub(super) fn is_built_on(node: &Node<'_>, part: &Node<'_>) -> bool {
    let holds = |child: &&&Node<'_>| child.span.contains(part.span);
    node.id == part.id
        || node.children.iter().find(holds).is_some_and(|child| is_built_on(child, part))
}
