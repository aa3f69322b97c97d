//! Selectors that settle rival analyses by what the dictionary says of their words.

mod attachment;
mod verb_noun;

use crate::forest::{self, AMBIGUITY, CHOICE, MAX_READINGS, READING};
use rustc_hash::FxHashMap;
use weiyi_engine::{Chart, Node, Selection, Target};

/// A word of the sentence, with the translation that the parser took.
#[derive(Clone, Copy)]
struct Word<'s> {
    node: Node<'s>,
    translation: Target<'s>,
}

impl<'s> Word<'s> {
    /// The head word of a phrase.
    fn of(chart: &Chart<'s>, mut node: Node<'s>) -> Option<Self> {
        while node.feature(READING).is_none() {
            node = forest::head(node)?;
        }
        let (reading, node) = (node.feature(READING)?.parse().ok()?, node.children().next()?);
        Some(Word { node, translation: chart.translations(node, MAX_READINGS).nth(reading)? })
    }

    fn feature(self, key: &str) -> &'s str {
        self.translation.feature(key).unwrap_or_default()
    }

    /// Whether a feature has one of these values.
    fn is(self, key: &str, values: &[&str]) -> bool {
        self.feature(key).split(' ').any(|value| values.contains(&value))
    }
}

/// The children of a phrase that the parser made, less its head.
fn dependents<'s>(node: Node<'s>) -> impl DoubleEndedIterator<Item = Node<'s>> {
    let head = forest::head(node).map(Node::id);
    node.children().filter(move |child| Some(child.id()) != head && child.engine() == node.engine())
}

/// Prunes each analysis that loses to a rival once the evidence is counted, and has less of it.
/// `weigh` gives the evidence for one phrase, by its kind of ambiguity.
fn settle<'s>(work: &Selection<'s>, weigh: impl Fn(&str, Node<'s>) -> Option<f64>) {
    let mut choices: Vec<_> = work.nodes().filter(|node| node.feature(CHOICE).is_some()).collect();
    // A node is younger than those within it.
    choices.sort_by_key(|choice| choice.id());
    let mut known = FxHashMap::default();
    for choice in choices {
        let rivals = forest::rivals(work, choice).into_iter();
        let rivals: Vec<_> =
            rivals.map(|rival| (rival, evidence(rival, &weigh, &mut known))).collect();
        let outlook = |(rival, evidence): &(Node, f64)| rival.total() + evidence;
        let Some(winner) = rivals.iter().rev().max_by(|a, b| outlook(a).total_cmp(&outlook(b)))
        else {
            continue;
        };
        known.insert(choice.id(), outlook(winner) - choice.total());
        let losers = rivals.iter().filter(|rival| rival.1 < winner.1 - 0.01);
        losers.for_each(|(loser, _)| work.prune(*loser));
    }
}

fn evidence<'s>(
    node: Node<'s>,
    weigh: &impl Fn(&str, Node<'s>) -> Option<f64>,
    known: &mut FxHashMap<usize, f64>,
) -> f64 {
    if let Some(&evidence) = known.get(&node.id()) {
        return evidence;
    }
    let own = node.feature(AMBIGUITY).and_then(|kind| weigh(kind, node)).unwrap_or(0.0);
    let sum = own + node.children().map(|child| evidence(child, weigh, known)).sum::<f64>();
    known.insert(node.id(), sum);
    sum
}
