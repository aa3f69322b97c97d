//! What the dictionaries' words, which reach the chart after a preferred term, mean for its score.

use crate::features::TERM;
use std::ops::Range;
use weiyi_chinese::features::PATTERN;
use weiyi_engine::{Chart, Node, Span};

/// How far before a term a longer word may start.
const MAX_REACH: usize = 16;

/// A word or a set phrase, and nothing that rules have built.
fn is_word(node: &Node) -> bool {
    (node.children().len() == 0 || node.label() == "word")
        && node.feature(TERM).or(node.feature(PATTERN)).is_none()
}

/// The score of the best path of other engines' words through a span.
pub fn best_path(chart: &Chart, range: Range<usize>) -> f64 {
    let mut best = vec![f64::NEG_INFINITY; range.len() + 1];
    best[0] = 0.0;
    for at in 0..range.len() {
        for word in chart
            .starting_at(range.start + at)
            .filter(|word| word.span().range().end <= range.end)
            .filter(is_word)
        {
            let end = word.span().range().end - range.start;
            best[end] = best[end].max(best[at] + word.total());
        }
    }
    best[range.len()]
}

/// Whether a longer word or an idiom holds a span, and beats its own parts: "dog" in "hot dog".
pub fn is_covered(chart: &Chart, span: Span) -> bool {
    let start = span.range().start;
    let near = (start.saturating_sub(MAX_REACH)..=start).flat_map(|at| chart.starting_at(at));
    let mut longer =
        near.filter(|word| word.span() != span && word.span().contains(span)).filter(is_word);
    longer.any(|word| {
        let (outer, inner) = (word.span().range(), span.range());
        let parts = [outer.start..inner.start, inner.clone(), inner.end..outer.end];
        word.total() > parts.into_iter().map(|part| best_path(chart, part)).sum()
            && chart.translations(word, 1).len() > 0
    })
}
