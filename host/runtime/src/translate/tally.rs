//! Sums the scores that a translation was built from.

use super::generation::unfinished;
use weiyi_abi::{Node, keys};

/// Visits each score that counts for a target node without its children, with the node that has it.
/// `None` stands for the count that goes with a step's `weight`.
pub(super) fn each_score<'s>(
    tree: &'s Node<'s>,
    visit: &mut impl FnMut(&'s Node<'s>, Option<&'s str>, f64),
) {
    for node in [Some(tree), tree.source].into_iter().flatten() {
        for score in node.scores.as_slice() {
            match node.revises.filter(|_| score.name == keys::INHERITED) {
                Some(revised) => each_score_within(revised, visit),
                None => visit(node, Some(score.name.as_str()), score.value),
            }
        }
        if tree.source.is_some() {
            visit(node, None, 1.0);
        }
    }
}

fn each_score_within<'s>(
    tree: &'s Node<'s>,
    visit: &mut impl FnMut(&'s Node<'s>, Option<&'s str>, f64),
) {
    let tree = unfinished(tree);
    each_score(tree, visit);
    tree.children.iter().for_each(|child| each_score_within(child, visit));
}

/// `step.score`, or `step` for its count.
pub(super) fn full_name(node: &Node<'_>, score: Option<&str>) -> String {
    score.map_or_else(|| node.engine.to_string(), |score| format!("{}.{score}", node.engine))
}

/// Numbers the scores of one text, so that its many candidates need no names of their own.
#[derive(Default)]
pub(super) struct Tally {
    pub names: Vec<String>,
    /// For each step, its scores and their places among the names.
    places: Vec<Vec<(Option<Box<str>>, usize)>>,
}

impl Tally {
    /// A tree's sums, in the order of the names so far.
    pub fn sums<'s>(&mut self, tree: &'s Node<'s>) -> Vec<f64> {
        let mut sums = vec![0.0; self.names.len()];
        self.add(tree, &mut sums);
        sums
    }

    fn add<'s>(&mut self, tree: &'s Node<'s>, sums: &mut Vec<f64>) {
        each_score_within(tree, &mut |node, score, value| {
            let place = self.place(node, score);
            match sums.get_mut(place) {
                Some(sum) => *sum += value,
                None => sums.push(value),
            }
        });
    }

    fn place(&mut self, node: &Node<'_>, score: Option<&str>) -> usize {
        let step = node.step as usize;
        if self.places.len() <= step {
            self.places.resize(step + 1, Vec::new());
        }
        let known = &mut self.places[step];
        if let Some(&(_, place)) = known.iter().find(|(name, _)| name.as_deref() == score) {
            return place;
        }
        known.push((score.map(Box::from), self.names.len()));
        self.names.push(full_name(node, score));
        self.names.len() - 1
    }
}
