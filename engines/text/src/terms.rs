//! Leaves a glossary's terms out of the protected spans, where they could not be translated.

use crate::scan::Kind;
use std::ops::Range;
use weiyi_chinese::features;
use weiyi_engine::Chart;

type Spans = Vec<(Kind, Range<usize>)>;

/// Latin text loses the words that are wholly in a term. Any other span goes only if all of it is,
/// so that a term within an address stays part of the address.
pub fn outside_terms(chart: &Chart<'_>, spans: Spans) -> Spans {
    let mut terms = chart.nodes().filter(|node| node.feature(features::TERM).is_some()).peekable();
    if spans.is_empty() || terms.peek().is_none() {
        return spans;
    }
    let mut is_term = vec![false; chart.sections().len()];
    terms.for_each(|term| is_term[term.span().range()].fill(true));

    let mut left = Spans::new();
    for (kind, span) in spans {
        let ends_a_word = |&at: &usize| {
            at == span.end || (kind == Kind::Latin && !chart.gap_before(at).is_empty())
        };
        let mut start = span.start;
        for end in (span.start + 1..=span.end).filter(ends_a_word) {
            match left.last_mut() {
                _ if !is_term[start..end].contains(&false) => {}
                Some((_, last)) if start > span.start && last.end == start => last.end = end,
                _ => left.push((kind, start..end)),
            }
            start = end;
        }
    }
    left
}
