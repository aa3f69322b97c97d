//! One sentence's state, and the calls to engines that change it.

use super::protection::Protection;
use super::terms::{Offence, Terms};
use super::transfer::Memo;
use super::translator::Loaded;
use super::{Crossings, Fault};
use bumpalo::Bump;
use bumpalo::collections::Vec as BumpVec;
use rustc_hash::FxHashMap;
use std::cell::{Cell, RefCell};
use std::time::{Duration, Instant};
use weiyi_abi::{self as abi, Draft, Feature, Node, Section, Span, keys};
use weiyi_chart::{Duty, Effects, Maker, Services, Store, Turn};
use weiyi_support::extension::{Answer, Extension, Note};

/// What stands for a step's name on the host's own nodes and faults.
pub(super) const HOST: &str = "host";
const MAX_NOTES: usize = 1000;

/// One thread's engine workers, and what became of their calls.
#[derive(Default)]
pub(super) struct Crew {
    /// By step. A transferrer that calls back for a child's translation may need a second worker.
    idle: RefCell<Vec<Vec<abi::WorkerBox>>>,
    pub faults: RefCell<Vec<Fault>>,
    pub crossings: Cell<Crossings>,
    /// By step, without the time of the calls within a call. Empty while time is not kept.
    pub times: Vec<Cell<Duration>>,
    /// The sum of `times`.
    total_time: Cell<Duration>,
}

impl Crew {
    fn timed<T>(&self, step: usize, call: impl FnOnce() -> T) -> T {
        let Some(time) = self.times.get(step) else { return call() };
        let (started, before) = (Instant::now(), self.total_time.get());
        let result = call();
        let own = started.elapsed().saturating_sub(self.total_time.get() - before);
        [time, &self.total_time].iter().for_each(|sum| sum.update(|sum| sum + own));
        result
    }
}

pub(super) struct Sentence<'s> {
    pub pipeline: &'s Loaded,
    pub store: Store<'s>,
    pub protection: RefCell<Protection<'s>>,
    pub terms: RefCell<Terms<'s>>,
    /// By source node id.
    pub memos: RefCell<BumpVec<'s, Memo<'s>>>,
    /// By the step that asked and the id of the candidate.
    pub finished: RefCell<FxHashMap<(usize, u32), &'s Node<'s>>>,
    /// How many transfers are under way.
    pub nesting: Cell<u32>,
    /// What engines had to say for `explain`, each with its step's name.
    pub notes: RefCell<Vec<(String, String)>>,
    crew: &'s Crew,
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
        let memos = RefCell::new(BumpVec::new_in(bump));
        let (protection, terms, finished, nesting, notes) = Default::default();
        Sentence { pipeline, store, protection, terms, memos, finished, nesting, notes, crew }
    }

    /// Calls a step's engine. A failure is recorded, and costs only this call's effects.
    pub fn run(&self, step: usize, duty: Duty<'s>, wanted: u32) -> Option<Effects<'s>> {
        let idle = self.crew.idle.borrow_mut().get_mut(step).and_then(Vec::pop);
        let worker = idle
            .map_or_else(|| self.pipeline.steps[step].instance.engine.worker().into_result(), Ok);
        let outcome = worker.map_err(String::from).and_then(|mut worker| {
            let maker = self.pipeline.maker(step);
            let effects = self
                .crew
                .timed(step, || Turn::run(&mut worker, &self.store, self, maker, duty, wanted))?;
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

    /// Applies an analysis step's effects to the chart.
    pub fn commit(&self, effects: &mut Effects<'s>) {
        self.store.update_chart(&effects.nodes, &mut effects.pruned);
        let protects = self.protection.borrow_mut().add(&effects.nodes);
        if self.terms.borrow_mut().add(&effects.nodes, &self.protection.borrow()) || protects {
            // What was sound may no longer be.
            self.memos.borrow_mut().clear();
        }
    }

    /// Makes a target node in the host's own name.
    pub fn make(&self, draft: &Draft<'_>) -> Result<&'s Node<'s>, String> {
        let step = self.pipeline.steps.len() as u32;
        self.store.add_target(Maker { step, name: HOST, weight: 0.0, weights: &[] }, draft, None)
    }

    /// How some trees fail a glossary's terms as a translation of `span`, if they do.
    pub fn offence(&self, span: Span, trees: &[&'s Node<'s>]) -> Option<Offence> {
        self.terms.borrow().offence(span, trees, &self.protection.borrow())
    }

    /// Tells `explain` once why a step's work was refused. An engine need not know of terms, so this
    /// is no fault.
    pub fn refuse(&self, step: usize, offence: &Offence) {
        let text = format!(
            "refused what `{}` wrote, which {}",
            self.pipeline.steps[step].name, offence.message
        );
        let mut notes = self.notes.borrow_mut();
        if notes.len() < MAX_NOTES && notes.iter().all(|note| note.1 != text) {
            notes.push((HOST.into(), text));
        }
    }

    /// Records an engine's fault, once for each text.
    pub fn blame(&self, engine: &str, message: String) {
        let mut faults = self.crew.faults.borrow_mut();
        if !faults.iter().any(|fault| fault.engine == engine) {
            faults.push(Fault { engine: engine.into(), message });
        }
    }
}

impl<'s> Services<'s> for Sentence<'s> {
    fn translations(&self, asker: u32, node: &'s Node<'s>, limit: u32) -> &'s [&'s Node<'s>] {
        let trees = Sentence::translations(self, node, limit);
        if node.step == asker { trees } else { self.finished(asker as usize, trees) }
    }

    fn extension(&self, caller: Maker<'s>, id: &str, request: &[u8]) -> Answer {
        Note::answer(id, request, |note| {
            let mut notes = self.notes.borrow_mut();
            if notes.len() < MAX_NOTES {
                notes.push((caller.name.into(), note.text));
            }
            Ok(())
        })
    }
}
