//! Transfer (Liu 2004 §7.5.2): each node goes to its recognizer's transferrers in order, and the
//! result is remembered.

use super::MAX_NBEST;
use super::protection::is_built_on;
use super::sentence::Sentence;
use super::terms::only_forbids;
use bumpalo::collections::Vec as BumpVec;
use weiyi_abi::Node;
use weiyi_chart::{Duty, MAX_DEPTH, text_of};

/// The most translations of one node. An engine that asks for all of them gets these.
const MAX_TRANSLATIONS: u32 = 2 * MAX_NBEST as u32;
/// How far down a transferrer's candidates a sound one is sought.
const SEARCH_DEPTH: u32 = 16;

pub(super) type Trees<'s> = &'s [&'s Node<'s>];

#[derive(Clone, Copy, Default)]
pub(super) enum Memo<'s> {
    #[default]
    Unknown,
    InProgress,
    /// The best candidates, of at most this many asked for.
    Known(Trees<'s>, u32),
}

impl<'s> Sentence<'s> {
    /// Up to `limit` sound translations of a node, best first. A longer list always starts with a
    /// shorter one, so the best translation does not depend on how many are wanted.
    pub fn translations(&self, node: &'s Node<'s>, limit: u32) -> Trees<'s> {
        let limit = limit.min(MAX_TRANSLATIONS);
        let known = match self.memos.borrow().get(node.id as usize).copied().unwrap_or_default() {
            Memo::Known(best, asked) if limit <= asked || best.is_empty() => {
                return &best[..best.len().min(limit as usize)];
            }
            // A node has no translation for a transferrer that is itself working on it.
            Memo::InProgress => return &[],
            _ if limit == 0 || self.nesting.get() >= MAX_DEPTH => return &[],
            Memo::Known(best, _) => best,
            Memo::Unknown => &[],
        };

        self.remember(node, Memo::InProgress);
        self.nesting.update(|depth| depth + 1);
        let mut best = self.transfer(node, limit);
        self.nesting.update(|depth| depth - 1);
        if !known.is_empty() {
            let longer = known.iter().chain(best.iter().skip(known.len())).copied();
            best = BumpVec::from_iter_in(longer, self.store.bump()).into_bump_slice();
        }
        self.remember(node, Memo::Known(best, limit));
        best
    }

    fn transfer(&self, node: &'s Node<'s>, wanted: u32) -> Trees<'s> {
        if self.protection.borrow().cuts(node.span)
            || self.terms.borrow().cuts(node.span)
            || only_forbids(node)
        {
            return &[];
        }
        let transferrers = self.pipeline.steps[node.step as usize].transferrers.iter();
        transferrers
            .map(|&step| self.offers(step, node, wanted))
            .find(|trees| !trees.is_empty())
            .unwrap_or(&[])
    }

    /// One transferrer's sound candidates.
    fn offers(&self, step: usize, node: &'s Node<'s>, wanted: u32) -> Trees<'s> {
        let Some(effects) = self.run(step, Duty::Transfer(node), wanted) else { return &[] };
        let mut trees = effects.nodes;
        let offered = trees.len();
        trees.retain(|tree| self.is_sound(step, node, tree) && self.keeps_terms(step, node, tree));
        if trees.is_empty() && offered == wanted as usize && wanted < SEARCH_DEPTH {
            let deeper = self.offers(step, node, SEARCH_DEPTH);
            return &deeper[..deeper.len().min(wanted as usize)];
        }
        trees.into_bump_slice()
    }

    /// A candidate must keep protected text, and for a whole sentence it must say something.
    fn is_sound(&self, step: usize, node: &'s Node<'s>, tree: &'s Node<'s>) -> bool {
        let protection = self.protection.borrow();
        if protection.overlapping(node.span).next().is_none() {
            return node.span != self.store.chart().span() || !is_silent(tree);
        }
        let Some(breach) = protection.breach(node.span, &node.text, &text_of(tree)) else {
            return true;
        };
        // A node that merely lies over the same text is a reading that lost, and no fault.
        if is_built_on(node, breach.node) {
            self.blame(&self.pipeline.steps[step].name, breach.message);
        }
        false
    }

    fn keeps_terms(&self, step: usize, node: &'s Node<'s>, tree: &'s Node<'s>) -> bool {
        self.terms.borrow().is_rival(node)
            || self
                .offence(node.span, &[tree])
                .inspect(|offence| self.refuse(step, offence))
                .is_none()
    }

    fn remember(&self, node: &Node<'_>, memo: Memo<'s>) {
        let mut memos = self.memos.borrow_mut();
        let id = node.id as usize;
        if memos.len() <= id {
            memos.resize(id.max(self.store.chart().nodes.len()) + 1, Memo::Unknown);
        }
        memos[id] = memo;
    }
}

/// Whether a target tree has no text.
pub(super) fn is_silent(tree: &Node<'_>) -> bool {
    tree.text.is_empty() && tree.children.iter().all(|child| is_silent(child))
}
