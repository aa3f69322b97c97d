//! Generation: of a sentence's tree, and of the candidates that a step wants finished.

use super::sentence::{HOST, Sentence};
use super::transfer::{Trees, is_silent};
use crate::Slot;
use weiyi_abi::{Draft, Node, Score, Span};
use weiyi_chart::{Duty, text_of};

impl<'s> Sentence<'s> {
    /// A sentence's tree after the generators.
    pub fn generated(&self, tree: &'s Node<'s>) -> &'s Node<'s> {
        self.generate(self.pipeline.steps_in(Slot::Generation), tree, self.store.chart().span())
    }

    /// Some candidates after the generators in the asker's `finish`, with their scores unchanged.
    pub fn finished(&self, asker: usize, trees: Trees<'s>) -> Trees<'s> {
        let steps = self.finishers(asker);
        if steps.is_empty() {
            return trees;
        }
        self.store.bump().alloc_slice_fill_iter(trees.iter().map(|&tree| {
            let known = self.finished.borrow().get(&(asker, tree.id)).copied();
            known.unwrap_or_else(|| {
                let finished = self.finish(steps, tree).unwrap_or(tree);
                self.finished.borrow_mut().insert((asker, tree.id), finished);
                finished
            })
        }))
    }

    fn finishers(&self, step: usize) -> &'s [usize] {
        self.pipeline.steps.get(step).map_or(&[], |step| &step.finishers)
    }

    fn finish(&self, steps: &[usize], tree: &'s Node<'s>) -> Option<&'s Node<'s>> {
        let span = tree.source.filter(|_| !is_silent(tree))?.span;
        let generated = self.generate(steps.iter().copied(), tree, span);
        if generated.id == tree.id {
            return None;
        }
        // Generators keep no scores, so a parent makes up the difference.
        let scores = [Score { name: "".into(), value: tree.total - generated.total }];
        let children = [generated.id];
        let (scores, children) = (scores[..].into(), children[..].into());
        self.make(&Draft { children, scores, revises: tree.id, ..Draft::new(span, &tree.label) })
            .ok()
    }

    /// Leaves out the generators that have finished the parts of the tree already.
    fn generate(
        &self,
        steps: impl Iterator<Item = usize>,
        mut tree: &'s Node<'s>,
        span: Span,
    ) -> &'s Node<'s> {
        let done = tree.source.map_or(&[][..], |root| self.finishers(root.step as usize));
        for step in steps.filter(|step| !done.contains(step)) {
            let Some(effects) = self.run(step, Duty::Generate(tree), 1) else { continue };
            match self.damage(effects.nodes[0], span) {
                Some(message) => self.blame(&self.pipeline.steps[step].name, message),
                None => {
                    tree = self.keeping_terms(step, tree, effects.nodes[0], span).unwrap_or(tree)
                }
            }
        }
        tree
    }

    /// A generator's tree, less its edits of any words that then fail a term. `None` if that does not
    /// mend it.
    fn keeping_terms(
        &self,
        step: usize,
        before: &'s Node<'s>,
        mut tree: &'s Node<'s>,
        span: Span,
    ) -> Option<&'s Node<'s>> {
        while let Some(offence) = self.offence(span, &[tree]) {
            self.refuse(step, &offence);
            let mended = self.undo(tree, &offence.words, before.id)?;
            tree = (mended.id != tree.id).then_some(mended)?;
        }
        Some(tree)
    }

    /// A tree in which some words are as they were when `last` was the newest id.
    fn undo(&self, tree: &'s Node<'s>, words: &[u32], last: u32) -> Option<&'s Node<'s>> {
        if words.contains(&tree.id) {
            return Some(tree.history().find(|earlier| earlier.id <= last).unwrap_or(tree));
        }
        let children = tree.children.iter().map(|child| Some(self.undo(child, words, last)?.id));
        let children = children.collect::<Option<Vec<_>>>()?;
        if children.iter().eq(tree.children.iter().map(|child| &child.id)) {
            return Some(tree);
        }
        let (children, features) = (children[..].into(), tree.features);
        self.make(&Draft {
            children,
            features,
            revises: tree.id,
            ..Draft::new(tree.span, &tree.label)
        })
        .ok()
    }

    /// What a generator's tree has lost, if anything.
    fn damage(&self, tree: &'s Node<'s>, span: Span) -> Option<String> {
        let (protection, chart) = (self.protection.borrow(), self.store.chart());
        if protection.overlapping(span).next().is_none() {
            let is_lost = span == chart.span() && is_silent(tree);
            return is_lost.then(|| "left nothing of the sentence".into());
        }
        protection.breach(span, chart.text_of(span), &text_of(tree)).map(|breach| breach.message)
    }
}

/// The candidate that a finished tree was made from, which has its scores; or else the tree itself.
pub(super) fn unfinished<'s>(tree: &'s Node<'s>) -> &'s Node<'s> {
    tree.revises.filter(|_| tree.engine == HOST).unwrap_or(tree)
}
