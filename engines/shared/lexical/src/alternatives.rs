//! The readings that came close to the best one, for a selector or a parser to settle.

use crate::cost::{Cost, NAT, NO_STEPS, STEP, log_of};
use crate::model::TagChoice;
use crate::{Analysis, Standard, Tag};
use std::ops::Range;

/// Wider than any gap in the graph, and narrower than that which a user's word opens.
const MAX_MARGIN: f64 = 100.0;

/// A word off the best path, or one of its words with another tag.
#[derive(Clone, Debug, PartialEq)]
pub struct Alternative {
    /// Where it is in the line, in bytes.
    pub bytes: Range<usize>,
    /// Its part of speech.
    pub tag: Tag,
    /// The log probability of the best reading that has it, less that of the best of all.
    pub doubt: f64,
}

impl Analysis<'_> {
    /// How many words were considered, which the time that it took depends on.
    pub fn candidate_count(&self) -> usize {
        self.state.graph.edges.len()
    }

    /// Those whose doubt is `-margin` or more, by start, then end, and the likeliest first.
    pub fn alternatives(&self, margin: f64, standard: Standard) -> Vec<Alternative> {
        let (state, limit) = (self.state, (margin.min(MAX_MARGIN) * f64::from(NAT)) as Cost);
        let mut found: Vec<(Range<usize>, Cost, Tag)> = Vec::new();
        for (word, &tag) in state.tagger.tags.iter().enumerate() {
            let span = state.edge(word).span();
            let others = state.tagger.runners_up(&self.tables.transitions, word);
            // The best reading's own tag goes in first, so that no alternative repeats it.
            found.push((span.clone(), -1, tag));
            found.extend(others.map(|(tag, doubt)| (span.clone(), doubt.max(0), tag)));
        }
        if !self.settings.layers.ends_with_rough_path() {
            let mut doubts = state.classes.doubts();
            state.path.iter().for_each(|&edge| doubts[edge as usize] = -1);
            state.words.iter().for_each(|&edge| doubts[edge as usize] = Cost::MAX);
            for (edge, doubt) in state.graph.edges.iter().zip(doubts).filter(|edge| edge.1 <= limit)
            {
                found.push((edge.span(), doubt, edge.context.tag));
                let tags = self.tables.entry(edge.found).tags;
                let rarer = tags[1..].iter().filter(|choice| choice.steps != NO_STEPS);
                let cost = |choice: &TagChoice| {
                    Cost::from(choice.steps.saturating_sub(tags[0].steps)) * STEP
                };
                found.extend(rarer.map(|choice| (edge.span(), doubt + cost(choice), choice.tag)));
            }
        }
        found.retain(|(span, doubt, _)| *doubt <= limit && span.end <= self.end);
        found.sort_by_key(|(span, doubt, tag)| (span.start, span.end, tag.name(standard), *doubt));
        found.dedup_by_key(|(span, _, tag)| (span.clone(), tag.name(standard)));
        found.retain(|(_, doubt, _)| *doubt >= 0);
        found.sort_by_key(|(span, doubt, _)| (span.start, span.end, *doubt));
        let alternative =
            |(span, doubt, tag)| Alternative { bytes: self.bytes(span), tag, doubt: log_of(doubt) };
        found.into_iter().map(alternative).collect()
    }
}
