//! One sentence's state, the calls to engines that change it, and transfer (Liu 2004 §7.5.2).

use super::translator::Loaded;
use super::{Crossings, Fault};
use bumpalo::Bump;
use bumpalo::collections::Vec as BumpVec;
use std::cell::{Cell, RefCell};
use weiyi_abi::{self as abi, Feature, Node, Section, keys};
use weiyi_chart::{Duty, Effects, MAX_DEPTH, Store, Transfer, Turn};

/// One thread's engine workers, and what became of their calls.
#[derive(Default)]
pub(super) struct Crew {
    /// By step. A transferrer that calls back for a child's translation may need a second worker.
    idle: RefCell<Vec<Vec<abi::WorkerBox>>>,
    pub faults: RefCell<Vec<Fault>>,
    pub crossings: Cell<Crossings>,
}

#[derive(Clone, Copy, Default)]
enum Memo<'s> {
    #[default]
    Unknown,
    InProgress,
    /// The best candidates, of at most this many asked for.
    Known(&'s [&'s Node<'s>], u32),
}

pub(super) struct Sentence<'s> {
    pub pipeline: &'s Loaded,
    pub store: Store<'s>,
    crew: &'s Crew,
    /// By source node id.
    memos: RefCell<BumpVec<'s, Memo<'s>>>,
    nesting: Cell<u32>,
}

impl<'s> Sentence<'s> {
    pub fn new(
        pipeline: &'s Loaded,
        crew: &'s Crew,
        bump: &'s Bump,
        text: &'s str,
        sections: &'s [Section],
    ) -> Self {
        let features = bump.alloc([
            Feature { key: keys::SOURCE_LANGUAGE.into(), value: pipeline.source.as_str().into() },
            Feature { key: keys::TARGET_LANGUAGE.into(), value: pipeline.target.as_str().into() },
        ]);
        let store = Store::new(bump, text, sections, features);
        Sentence {
            pipeline,
            store,
            crew,
            memos: RefCell::new(BumpVec::new_in(bump)),
            nesting: Cell::new(0),
        }
    }

    /// Calls a step's engine. A failure is recorded, and costs only this call's effects.
    pub fn run(&self, step: usize, duty: Duty<'s>) -> Option<Effects<'s>> {
        let idle = self.crew.idle.borrow_mut().get_mut(step).and_then(Vec::pop);
        let worker =
            idle.map_or_else(|| self.pipeline.steps[step].engine.worker().into_result(), Ok);
        let outcome = worker.map_err(String::from).and_then(|mut worker| {
            let effects =
                Turn::run(&mut worker, &self.store, self, self.pipeline.maker(step), duty)?;
            let mut idle = self.crew.idle.borrow_mut();
            idle.resize_with(self.pipeline.steps.len(), Vec::new);
            idle[step].push(worker);
            self.crew.crossings.update(|sum| Crossings {
                calls: sum.calls + 1,
                callbacks: sum.callbacks + effects.callbacks,
            });
            Ok(effects)
        });
        outcome.map_err(|message| self.blame(&self.pipeline.steps[step].name, message)).ok()
    }

    /// Records an engine's fault, once for each text.
    pub fn blame(&self, engine: &str, message: String) {
        let mut faults = self.crew.faults.borrow_mut();
        if !faults.iter().any(|fault| fault.engine == engine) {
            faults.push(Fault { engine: engine.into(), message });
        }
    }

    /// Asks the transferrers of the node's recognizer in order, until one does not decline.
    fn transfer(&self, node: &'s Node<'s>, wanted: u32) -> &'s [&'s Node<'s>] {
        let transferrers = self.pipeline.steps[node.step as usize].transferrers.iter();
        let mut offers =
            transferrers.filter_map(|&step| self.run(step, Duty::Transfer { node, wanted }));
        offers.find(|effects| !effects.nodes.is_empty()).map_or(&[], |e| e.nodes.into_bump_slice())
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

impl<'s> Transfer<'s> for Sentence<'s> {
    fn translations(&self, node: &'s Node<'s>, limit: u32) -> &'s [&'s Node<'s>] {
        let memo = self.memos.borrow().get(node.id as usize).copied().unwrap_or_default();
        match memo {
            Memo::Known(best, asked) if limit <= asked || best.len() < asked as usize => {
                return &best[..best.len().min(limit as usize)];
            }
            // A node has no translation for a transferrer that is itself working on it.
            Memo::InProgress => return &[],
            _ if limit == 0 || self.nesting.get() >= MAX_DEPTH => return &[],
            _ => {}
        }
        self.remember(node, Memo::InProgress);
        self.nesting.update(|depth| depth + 1);
        let best = self.transfer(node, limit);
        self.nesting.update(|depth| depth - 1);
        self.remember(node, Memo::Known(best, limit));
        best
    }
}
