//! Runs a library's engine in a child process, for the host at the other end of the link.
//!
//! The engine's new nodes are predicted here and sent with the next message, so a task costs one
//! round trip, and one more each time that it asks for translations.

use super::link::Link;
use super::mirror::Mirror;
use crate::loader;
use abi_stable::sabi_trait::TD_Opaque;
use abi_stable::std_types::{RArc, RSlice, RStr};
use bumpalo::Bump;
use std::cell::RefCell;
use std::path::Path;
use std::sync::Arc;
use weiyi_abi::{self as abi, Draft, NO_NODE, Node, Place};
use weiyi_remote::protocol::{self, Answer, Call, Child, EngineMessage, HostMessage, Translate};
use weiyi_support::extension::TaskFacts;

/// The host checks nodes in batches of at most this many, and so stops a runaway engine.
const BATCH_NODES: usize = 1024;

type Received = HostMessage<'static>;

pub(super) fn serve(library: &Path, link: &Arc<Link>) {
    let first: Option<Received> = link.exchange(None::<&()>);
    let Some(start) = first.and_then(|message| message.start) else { return };
    let engine = match create(library, start, link) {
        Ok(engine) => engine,
        Err(cause) => {
            link.exchange::<()>(Some(&EngineMessage { error: Some(cause), ..Default::default() }));
            return;
        }
    };

    let (workers, mut arena) = (RefCell::default(), Bump::new());
    let ready = EngineMessage { protocol: Some(protocol::VERSION), ..EngineMessage::default() };
    let mut next: Option<Received> = link.exchange(Some(&ready));
    while let Some(first) = next {
        arena.reset();
        let mirror = RefCell::new(Mirror::new(&arena));
        let session = Session { link, engine: &engine, workers: &workers, mirror, arena: &arena };
        next = link.exchange(Some(&session.respond(first)));
        while let Some(message) = next.take_if(|message| message.sentence.is_none()) {
            next = link.exchange(Some(&session.respond(message)));
        }
    }
}

fn create(
    library: &Path,
    start: protocol::Start,
    link: &Arc<Link>,
) -> Result<abi::EngineBox, String> {
    let [name, options]: [String; 2] =
        serde_json::from_value(start.settings).map_err(|error| error.to_string())?;
    let host = abi::HostArc::from_ptr(RArc::new(FarHost(link.clone())), TD_Opaque);
    let create = loader::open(library)?.0.create();
    create(name.as_str().into(), options.as_str().into(), host).into_result().map_err(String::from)
}

/// The host's extensions. A call from an engine's own thread waits for the next task.
struct FarHost(Arc<Link>);

impl abi::Host for FarHost {
    fn extension(&self, id: RStr<'_>, request: RSlice<'_, u8>) -> abi::Reply {
        call(&id, &request, |call| {
            let message = EngineMessage { call: Some(call), ..EngineMessage::default() };
            self.0.exchange::<Received>(Some(&message))?.answer
        })
    }
}

fn call(id: &str, request: &[u8], ask: impl FnOnce(Call) -> Option<Answer>) -> abi::Reply {
    abi::into_reply(match Call::new(id, request) {
        Ok(call) => ask(call).and_then(|answer| Call::outcome(answer.reply, answer.error)),
        Err(cause) => Some(Err(cause)),
    })
}

/// The work on one sentence.
struct Session<'s> {
    link: &'s Link,
    engine: &'s abi::EngineBox,
    /// The idle ones. A task within a task needs another.
    workers: &'s RefCell<Vec<abi::WorkerBox>>,
    mirror: RefCell<Mirror<'s>>,
    arena: &'s Bump,
}

impl<'s> Session<'s> {
    /// The last message of a task, or the reply to a call.
    fn respond(&self, message: Received) -> EngineMessage {
        self.mirror.borrow_mut().update(&message);
        if let Some((task, facts)) = message.task.zip(message.facts) {
            return self.run(&task, facts);
        }
        let callee = |id: &str, request: &[u8]| {
            abi::from_reply(self.engine.extension(id.into(), request.into()))
        };
        let (reply, error) = message.call.map(|call| call.answer(callee)).unwrap_or_default();
        EngineMessage { reply, error, ..EngineMessage::default() }
    }

    fn run(&self, described: &protocol::Task<'_>, facts: TaskFacts) -> EngineMessage {
        let weight = |(name, value): &(protocol::Text<'_>, f64)| abi::Weight {
            name: name[..].into(),
            value: *value,
        };
        let weights: Vec<_> = described.weights.0.iter().map(weight).collect();
        let mirror = self.mirror.borrow();
        let subject = described.node.map(|id| mirror.source(id));
        let subject = subject.or(described.tree.map(|id| mirror.target(id)));
        let task = abi::Task {
            chart: mirror.chart,
            weights: weights[..].into(),
            subject,
            wanted: described.wanted,
        };
        drop(mirror);

        let turn = FarTurn {
            session: self,
            subject,
            weights: &weights,
            facts,
            unsent: RefCell::default(),
        };
        let idle = self.workers.borrow_mut().pop();
        let outcome =
            idle.map_or_else(|| self.engine.worker().into_result(), Ok).and_then(|mut worker| {
                let root = worker
                    .run(&task, abi::ChartHostRef::from_ptr(&turn, TD_Opaque))
                    .into_result()?;
                self.workers.borrow_mut().push(worker);
                Ok(root.into_option())
            });
        let mut last = turn.unsent.take();
        match outcome {
            Ok(root) => last.tree = root.map(Child::Id),
            Err(cause) => last.error = Some(cause.into()),
        }
        last
    }

    /// Sends a message that leaves the task open, and does any tasks that come before its answer.
    fn ask(&self, mut message: EngineMessage) -> Answer {
        loop {
            // With the host gone, there is nobody to finish the task for.
            let mut received: Received =
                self.link.exchange(Some(&message)).unwrap_or_else(|| std::process::exit(1));
            match received.answer.take() {
                Some(answer) => {
                    self.mirror.borrow_mut().update(&received);
                    return answer;
                }
                None => message = self.respond(received),
            }
        }
    }
}

/// The host, as the engine sees it during one task.
struct FarTurn<'t, 's> {
    session: &'t Session<'s>,
    subject: Option<&'s Node<'s>>,
    weights: &'t [abi::Weight],
    facts: TaskFacts,
    unsent: RefCell<EngineMessage>,
}

impl abi::ChartHost for FarTurn<'_, '_> {
    fn add(&self, place: Place, draft: &Draft<'_>) -> abi::Outcome<&Node<'_>> {
        let source = self.subject.filter(|_| place == Place::Candidate);
        let base = if place == Place::Target { 0.0 } else { self.facts.base };
        let own = weiyi_chart::own_score(base, self.weights, &draft.scores);
        let node = self.session.mirror.borrow_mut().predict(place, draft, own, source, &self.facts);

        self.unsent.borrow_mut().add.push(describe(place, draft));
        let mut refusal = None;
        if node.is_none() || self.unsent.borrow().add.len() == BATCH_NODES {
            refusal = self.session.ask(EngineMessage { more: true, ..self.unsent.take() }).error;
        }
        let unknown = "it refers to a node that it was never given";
        refusal.map_or(node.ok_or(unknown.into()), |cause| Err(cause.into())).into()
    }

    fn prune(&self, node: u32) {
        self.unsent.borrow_mut().prune.push(node);
    }

    fn translations(&self, node: u32, limit: u32) -> RSlice<'_, &Node<'_>> {
        let translate = Some(Translate { node, limit: Some(limit) });
        let answer = self.session.ask(EngineMessage { translate, ..self.unsent.take() });
        let (mirror, ids) = (self.session.mirror.borrow(), answer.translations.unwrap_or_default());
        let trees = ids.into_iter().map(|id| mirror.target(id));
        RSlice::from_slice(self.session.arena.alloc_slice_fill_iter(trees))
    }

    fn extension(&self, id: RStr<'_>, request: RSlice<'_, u8>) -> abi::Reply {
        call(&id, &request, |call| {
            Some(self.session.ask(EngineMessage { call: Some(call), ..self.unsent.take() }))
        })
    }
}

fn describe(place: Place, draft: &Draft<'_>) -> protocol::Draft {
    protocol::Draft {
        span: Some([draft.span.start, draft.span.end]),
        label: Some(draft.label.into()),
        text: draft.text.into(),
        children: draft.children.iter().copied().map(Child::Id).collect(),
        features: draft.features.iter().map(|f| (f.key.to_string(), f.value.into())).collect(),
        scores: draft.scores.iter().map(|s| (s.name.to_string(), Some(s.value))).collect(),
        revises: Some(draft.revises).filter(|&id| id != NO_NODE),
        part: place == Place::Target,
    }
}
