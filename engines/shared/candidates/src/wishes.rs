//! The translations that a glossary prefers or forbids.

use weiyi_corpus::Forms;
use weiyi_engine::{Chart, Node, Span, keys};

/// On the node of a preferred term: its translation's spellings, apart by line feeds.
pub const PREFERRED: &str = "preferred";
/// The scores of that node and of its translation that only bring them level with other words.
pub const WORDS: &str = "words";
/// See [`WORDS`].
pub const RIVALS: &str = "rivals";

/// One of some scores, or 0.
pub fn score_named<'a>(mut scores: impl Iterator<Item = (&'a str, f64)>, name: &str) -> f64 {
    scores.find(|score| score.0 == name).map_or(0.0, |score| score.1)
}

/// What a preferred term's translation gains over any other, in its context.
pub fn bonus_of<'s>(chart: &Chart<'s>, term: Node<'s>) -> f64 {
    chart.translations(term, 1).next().map_or(0.0, |best| {
        best.total()
            - score_named(term.scores(), WORDS)
            - score_named(best.original().scores(), RIVALS)
    })
}

/// A stretch of the source, and the spellings that are wished or unwanted for it.
pub struct Wish<'s> {
    /// The node that says so.
    pub node: Node<'s>,
    /// The spellings.
    pub forms: Forms<'s>,
}

/// Those of a sentence, by span. The host refuses what is forbidden, so an engine that avoids it
/// saves the rest of its work.
#[derive(Default)]
pub struct Wishes<'s> {
    /// A term has one for each of its translations.
    pub preferred: Vec<Wish<'s>>,
    /// What is forbidden everywhere spans the sentence.
    pub forbidden: Vec<Wish<'s>>,
}

impl<'s> Wishes<'s> {
    /// Reads them off the chart.
    pub fn of(chart: &Chart<'s>) -> Self {
        let mut wishes = Wishes::default();
        for node in chart.nodes().filter(|node| node.children().len() == 0) {
            let wish = |key| node.feature(key).map(|lines| Wish { node, forms: Forms::new(lines) });
            wishes.preferred.extend(wish(PREFERRED));
            wishes.forbidden.extend(wish(keys::FORBIDDEN));
        }
        wishes
    }

    /// Whether a translation of `span` has what is forbidden for any of it.
    pub fn forbid(&self, span: Span, text: &str) -> bool {
        self.forbidden.iter().any(|wish| wish.touches(span) && wish.forms.are_in(text))
    }

    /// For each preferred term within `span`, the best of its translations that a text has, if any.
    pub fn granted(&self, span: Span, text: &str) -> impl Iterator<Item = Node<'s>> {
        let from = self.preferred.partition_point(|wish| wish.node.span().start < span.start);
        let terms = self.preferred[from..].chunk_by(|a, b| a.node.span() == b.node.span());
        terms.take_while(move |own| span.contains(own[0].node.span())).filter_map(move |own| {
            let found = own.iter().filter(|wish| wish.forms.are_in(text)).map(|wish| wish.node);
            found.max_by(|a, b| a.total().total_cmp(&b.total()))
        })
    }
}

impl Wish<'_> {
    /// Whether it shares a section with `span`.
    pub fn touches(&self, span: Span) -> bool {
        let own = self.node.span();
        own.start < span.end && span.start < own.end
    }
}
