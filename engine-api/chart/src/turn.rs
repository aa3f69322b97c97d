//! One call of one engine: what it may do, and what it did.

use crate::{Maker, Store};
use abi_stable::sabi_trait::TD_Opaque;
use abi_stable::std_types::{RSlice, RStr};
use bumpalo::collections::Vec as BumpVec;
use std::cell::RefCell;
use weiyi_abi::{
    ChartHost, ChartHostRef, Draft, Node, Outcome, Place, Reply, Task, WorkerBox, into_reply,
};
use weiyi_support::extension::{Extension, TaskFacts};

/// What an engine is asked to do.
#[derive(Clone, Copy)]
pub enum Duty<'s> {
    /// Add nodes to the chart.
    Recognize,
    /// Prune nodes.
    Select,
    /// Translate a source node.
    Transfer(&'s Node<'s>),
    /// Rewrite a target tree.
    Generate(&'s Node<'s>),
}

/// Answers the requests of an engine that the chart alone cannot.
pub trait Services<'s> {
    /// Up to `limit` translations of a source node, best first. `asker` is the step of the
    /// recognizer or selector that asks, or whose node a transferrer is working on.
    fn translations(&self, asker: u32, node: &'s Node<'s>, limit: u32) -> &'s [&'s Node<'s>];

    /// The reply to an extension call; `None` for an unknown id.
    fn extension(
        &self,
        _caller: Maker<'s>,
        _id: &str,
        _request: &[u8],
    ) -> Option<Result<Vec<u8>, String>> {
        None
    }
}

/// What a successful call did. The chart itself is still unchanged.
pub struct Effects<'s> {
    /// A recognizer's nodes in order, a transferrer's best candidates, or a generator's tree.
    pub nodes: BumpVec<'s, &'s Node<'s>>,
    /// The ids that a selector pruned.
    pub pruned: BumpVec<'s, u32>,
    /// How often the engine called back.
    pub callbacks: u64,
}

/// One call of one engine.
pub struct Turn<'t, 's> {
    store: &'t Store<'s>,
    services: &'t dyn Services<'s>,
    maker: Maker<'s>,
    duty: Duty<'s>,
    effects: RefCell<Effects<'s>>,
    refusal: RefCell<Option<String>>,
}

impl<'t, 's> Turn<'t, 's> {
    /// Has `worker` do its duty. An error says what the engine did wrong.
    pub fn run(
        worker: &mut WorkerBox,
        store: &'t Store<'s>,
        services: &'t dyn Services<'s>,
        maker: Maker<'s>,
        duty: Duty<'s>,
        wanted: u32,
    ) -> Result<Effects<'s>, String> {
        let subject = match duty {
            Duty::Recognize | Duty::Select => None,
            Duty::Transfer(node) | Duty::Generate(node) => Some(node),
        };
        let task = Task { chart: store.chart(), weights: maker.weights.into(), subject, wanted };
        let effects = RefCell::new(Effects {
            nodes: BumpVec::new_in(store.bump()),
            pruned: BumpVec::new_in(store.bump()),
            callbacks: 0,
        });
        let turn = Turn { store, services, maker, duty, effects, refusal: RefCell::new(None) };

        let outcome = worker.run(&task, ChartHostRef::from_ptr(&turn, TD_Opaque));
        if let Some(refusal) = turn.refusal.into_inner() {
            return Err(refusal);
        }
        let root = outcome.into_result()?.into_option();
        let mut effects = turn.effects.into_inner();
        match duty {
            Duty::Recognize | Duty::Select => {}
            Duty::Transfer(_) => {
                effects.nodes.sort_by(|a, b| b.total.total_cmp(&a.total));
                effects.nodes.truncate(wanted as usize);
            }
            Duty::Generate(_) => {
                effects.nodes.push(root.and_then(|id| store.target(id)).ok_or("returned no tree")?)
            }
        }
        Ok(effects)
    }

    fn refuse(&self, reason: String) {
        self.refusal.borrow_mut().get_or_insert(reason);
    }

    fn make(&self, place: Place, draft: &Draft<'_>) -> Result<&'s Node<'s>, String> {
        let node = match (place, self.duty) {
            (Place::Target, Duty::Transfer(_) | Duty::Generate(_)) => {
                return self.store.add_target(self.maker, draft, None);
            }
            (Place::Chart, Duty::Recognize) => self.store.add_source(self.maker, draft)?,
            (Place::Candidate, Duty::Transfer(node)) => {
                self.store.add_target(self.maker, draft, Some(node))?
            }
            _ => return Err("an engine of its kind cannot put a node there".into()),
        };
        self.effects.borrow_mut().nodes.push(node);
        Ok(node)
    }
}

impl ChartHost for Turn<'_, '_> {
    fn add(&self, place: Place, draft: &Draft<'_>) -> Outcome<&Node<'_>> {
        self.effects.borrow_mut().callbacks += 1;
        let made = self.make(place, draft).map_err(|cause| {
            let message = format!("made an impossible node: {cause}");
            self.refuse(message.clone());
            message.into()
        });
        made.into()
    }

    fn extension(&self, id: RStr<'_>, request: RSlice<'_, u8>) -> Reply {
        self.effects.borrow_mut().callbacks += 1;
        let source = if let Duty::Transfer(node) = self.duty { Some(node) } else { None };
        let facts = TaskFacts::answer(&id, &request, |()| Ok(self.store.facts(self.maker, source)));
        into_reply(facts.or_else(|| self.services.extension(self.maker, &id, &request)))
    }

    fn prune(&self, node: u32) {
        let mut effects = self.effects.borrow_mut();
        effects.callbacks += 1;
        match self.duty {
            Duty::Select => effects.pruned.push(node),
            _ => self.refuse("pruned a node, which only a selector may do".into()),
        }
    }

    fn translations(&self, node: u32, limit: u32) -> RSlice<'_, &Node<'_>> {
        self.effects.borrow_mut().callbacks += 1;
        let asker = if let Duty::Transfer(own) = self.duty { own.step } else { self.maker.step };
        match self.store.source(node) {
            Some(node) => self.services.translations(asker, node, limit).into(),
            None => {
                self.refuse(format!("asked to translate node {node}, which does not exist"));
                RSlice::EMPTY
            }
        }
    }
}
