//! A finished name, and the score that it is offered with.

use std::ops::Range;
use weiyi_engine::{Chart, Node, Result, TargetBuilder, Transfer};

/// The cost of each character of a Chinese person's full name, whose pinyin is no guess.
pub const PERSON: f64 = 0.0;
/// The same for a name that a list has.
pub const LISTED: f64 = -0.5;
/// The same for any other name.
pub const GUESSED: f64 = -2.0;
/// How much a name of several words beats the best path through them. A dictionary's phrase gains more.
pub const WHOLE: f64 = 1.0;
/// In sections. Anything longer is no name.
pub const LONGEST: usize = 48;

pub struct Name {
    pub text: String,
    pub has_article: bool,
}

impl Name {
    /// Takes a leading `the` for the article.
    pub fn new(text: &str) -> Self {
        let bare = text.strip_prefix("the ");
        Name { text: bare.unwrap_or(text).into(), has_article: bare.is_some() }
    }

    /// Offers it at a cost for each section.
    pub fn offer_guess(&self, work: &Transfer, label: &str, cost: f64) -> Result<()> {
        let length = work.node().span().range().len();
        work.offer(self.word(work, label).score("guess", cost * length as f64))
    }

    /// Offers it for a node with children. One word has no children to bring their scores, so it
    /// takes those itself.
    pub fn offer_whole(&self, work: &Transfer, label: &str) -> Result<()> {
        let node = work.node();
        let own = node.total() - node.children().map(Node::total).sum::<f64>();
        let rival = best_path(work, node.span().range()).map_or(node.total(), |path| path + WHOLE);
        work.offer(self.word(work, label).score("words", node.total().max(rival) - own))
    }

    /// Describes it as one target word.
    pub fn word<'a, 's: 'a>(&'a self, work: &Transfer<'s>, label: &'a str) -> TargetBuilder<'a> {
        let mut word = work.word(&self.text);
        word.label(label);
        if self.has_article {
            word.feature("article", "the");
        }
        word
    }
}

/// The score of the best path of shorter nodes over some sections.
pub fn best_path(chart: &Chart, span: Range<usize>) -> Option<f64> {
    let mut best = vec![f64::NEG_INFINITY; span.len() + 1];
    best[0] = 0.0;
    for (from, section) in span.clone().enumerate() {
        for node in chart.starting_at(section).filter(|node| node.span().range() != span) {
            let gain = if node.children().len() > 0 { WHOLE } else { 0.0 };
            let score = best[from] + node.total() + gain;
            if let Some(known) = best.get_mut(node.span().range().end - span.start) {
                *known = known.max(score);
            }
        }
    }
    best.pop().filter(|score| score.is_finite())
}
