//! Whether the words around a node choose one of its senses.

use crate::reading::is_settled;
use crate::tables::{Core, Table, is_english};
use std::cell::OnceCell;
use std::ops::Range;
use weiyi_chinese::features;
use weiyi_engine::{Chart, Class};
use weiyi_entries::{key, senses};

/// How many words away a cue may stand.
const REACH: usize = 7;
/// The same for a class, which many more words have.
const CLASS_REACH: usize = 4;
/// In sections.
const MAX_WORD: usize = 8;

struct Neighbour {
    key: String,
    start: usize,
    /// In words, from 1.
    distance: usize,
    is_after: bool,
    /// It stands before 的 or 's, so its class is not that of its phrase.
    is_owner: bool,
    class: OnceCell<&'static str>,
}

/// The words of the clause around a span, found when they are first needed.
pub struct Context<'c, 's> {
    chart: &'c Chart<'s>,
    span: Range<usize>,
    neighbours: OnceCell<Vec<Neighbour>>,
}

/// The word that chose a sense.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Cue {
    /// A class counts as further than any word.
    pub distance: usize,
    pub start: usize,
}

/// Whether a section ends a clause. Quotes, brackets and the commas of a list do not.
pub fn is_boundary(chart: &Chart, section: usize) -> bool {
    chart.sections().get(section).is_none_or(|found| {
        found.class == Class::Mark
            && chart.section_text(section).contains(|c| ",，.。;；:：!！?？".contains(c))
    })
}

impl<'c, 's> Context<'c, 's> {
    pub fn new(chart: &'c Chart<'s>, span: Range<usize>) -> Self {
        Context { chart, span, neighbours: OnceCell::new() }
    }

    /// Whether the span is a clause by itself.
    pub fn stands_alone(&self) -> bool {
        let is_edge =
            |at: usize| self.chart.sections().get(at).is_none_or(|s| s.class == Class::Mark);
        let is_particle =
            |at| ["了", "啊", "啦", "吧", "呀"].contains(&self.chart.section_text(at));
        is_edge(self.span.start.wrapping_sub(1))
            && (is_edge(self.span.end) || is_particle(self.span.end))
    }

    /// The nearest word that meets one of a sense's cues.
    pub fn cue(&self, cues: &str) -> Option<Cue> {
        let neighbours = self.neighbours.get_or_init(|| self.neighbours());
        let met =
            cues.split(' ').filter_map(|cue| cue.split_at_checked(1)).flat_map(|(side, words)| {
                let near = neighbours
                    .iter()
                    .filter(move |word| side == "~" || word.is_after == (side == ">"));
                near.filter_map(move |word| {
                    let distance =
                        words.split('|').filter_map(|cue| self.distance(word, cue)).min()?;
                    Some(Cue { distance, start: word.start })
                })
            });
        met.min()
    }

    fn distance(&self, word: &Neighbour, cue: &str) -> Option<usize> {
        let Some(class) = cue.strip_prefix('@') else {
            // The last part of a Chinese compound is its head: 篮球 is a 球.
            let is_it = match cue.split_once('_') {
                Some(_) => cue.rsplit('_').next() == Some(&word.key),
                None => {
                    word.key == cue
                        || (!cue.is_ascii()
                            && word.key.ends_with(cue)
                            && (word.is_after || cue.len() > 3))
                }
            };
            return is_it.then_some(word.distance);
        };
        (word.distance <= CLASS_REACH && !word.is_owner).then_some(())?;
        let own = word.class.get_or_init(|| {
            let entry = Core::of(self.chart).get(&word.key);
            entry.and_then(|entry| senses(entry.text).next()?.feature("class")).unwrap_or_default()
        });
        let is_it = *own == class || (class == "human" && ["kin", "title"].contains(own));
        is_it.then_some(word.distance + 2)
    }

    fn neighbours(&self) -> Vec<Neighbour> {
        let (chart, is_english) = (self.chart, is_english(self.chart));
        let words = |start| {
            chart.starting_at(start).filter(|node| is_settled(node) && node.children().len() == 0)
        };
        let mut found = Vec::new();
        for is_after in [true, false] {
            let mut at = if is_after { self.span.end } else { self.span.start };
            for distance in 1..=REACH {
                if is_boundary(chart, if is_after { at } else { at.wrapping_sub(1) }) {
                    break;
                }
                let starts = if is_after { at..at + 1 } else { at.saturating_sub(MAX_WORD)..at };
                let touching =
                    starts.flat_map(words).filter(|node| is_after || node.span().range().end == at);
                let Some(word) = touching.min_by_key(|node| node.id()) else { break };
                let span = word.span().range();
                let text =
                    word.feature(features::LEMMA).filter(|_| is_english).unwrap_or(word.text());
                let is_owner = ["的", "'", "’"].contains(&chart.section_text(span.end));
                let (start, class) = (span.start, OnceCell::new());
                found.push(Neighbour {
                    key: key(text),
                    start,
                    distance,
                    is_after,
                    is_owner,
                    class,
                });
                at = if is_after { span.end } else { span.start };
            }
        }
        found
    }
}
