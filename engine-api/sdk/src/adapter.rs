//! Presents a safe engine as the ABI's engine and worker.

use crate::chart::Shelf;
use crate::guard::{DropGuard, guard};
use crate::{Chart, Engine, Host, Node, Options, Request, Result, Target};
use crate::{
    Generation, Generator, Recognition, Recognizer, Selection, Selector, Transfer, Transferrer,
};
use abi_stable::sabi_trait::TD_Opaque;
use abi_stable::std_types::{ROk, ROption, RSlice, RStr};
use anyhow::Context;
use std::marker::PhantomData;
use std::sync::Arc;
use weiyi_abi as abi;
use weiyi_support::manifest::Kind;

/// How an engine of one kind does a task.
pub trait Role<E>: Send + Sync + 'static {
    /// The kind.
    const KIND: Kind;

    /// Does the task. A generator returns the id of its tree.
    fn run(engine: &E, chart: Chart<'_>) -> Result<Option<u32>>;
}

/// The role of a [`Recognizer`].
pub struct AsRecognizer;
/// The role of a [`Selector`].
pub struct AsSelector;
/// The role of a [`Transferrer`].
pub struct AsTransferrer;
/// The role of a [`Generator`].
pub struct AsGenerator;

impl<E: Recognizer> Role<E> for AsRecognizer {
    const KIND: Kind = Kind::Recognizer;

    fn run(engine: &E, chart: Chart<'_>) -> Result<Option<u32>> {
        engine.recognize(&Recognition { chart }).map(|()| None)
    }
}

impl<E: Selector> Role<E> for AsSelector {
    const KIND: Kind = Kind::Selector;

    fn run(engine: &E, chart: Chart<'_>) -> Result<Option<u32>> {
        engine.select(&Selection { chart }).map(|()| None)
    }
}

impl<E: Transferrer> Role<E> for AsTransferrer {
    const KIND: Kind = Kind::Transferrer;

    fn run(engine: &E, chart: Chart<'_>) -> Result<Option<u32>> {
        let node = Node(chart.task.subject.context("the host sent no node")?);
        engine.transfer(&Transfer { chart, node }).map(|()| None)
    }
}

impl<E: Generator> Role<E> for AsGenerator {
    const KIND: Kind = Kind::Generator;

    fn run(engine: &E, chart: Chart<'_>) -> Result<Option<u32>> {
        let tree = Target(chart.task.subject.context("the host sent no tree")?);
        engine.generate(&Generation { chart, tree }).map(|tree| Some(tree.0.id))
    }
}

/// Makes an engine from a TOML table of options.
pub fn create<E: Engine, R: Role<E>>(options: &str, host: abi::HostArc) -> Result<abi::EngineBox> {
    let engine = E::new(E::Options::parse(options)?, &Host::new(host))?;
    let shared = Shared::<E, R>(Arc::new(DropGuard::new(engine)), PhantomData);
    Ok(abi::EngineBox::from_value(shared, TD_Opaque))
}

struct Shared<E, R>(Arc<DropGuard<E>>, PhantomData<R>);

impl<E: Engine, R: Role<E>> abi::Engine for Shared<E, R> {
    fn worker(&self) -> abi::Outcome<abi::WorkerBox> {
        let engine = Shared::<E, R>(Arc::clone(&self.0), PhantomData);
        let worker = Worker { shelf: DropGuard::new(Shelf::default()), engine };
        ROk(abi::WorkerBox::from_value(worker, TD_Opaque))
    }

    fn extension(&self, id: RStr<'_>, request: RSlice<'_, u8>) -> abi::Reply {
        let request = Request { id: id.as_str(), bytes: request.as_slice() };
        let answer = guard(|| Ok(self.0.extension(&request)));
        abi::into_reply(answer.unwrap_or_else(|panic| Some(Err(panic))))
    }
}

struct Worker<E, R> {
    shelf: DropGuard<Shelf>,
    engine: Shared<E, R>,
}

impl<E: Engine, R: Role<E>> abi::Worker for Worker<E, R> {
    fn run(
        &mut self,
        task: &abi::Task<'_>,
        host: abi::ChartHostRef<'_>,
    ) -> abi::Outcome<ROption<u32>> {
        let chart = Chart { task, host: &host, shelf: &self.shelf };
        guard(|| R::run(&self.engine.0, chart)).map(Into::into).map_err(Into::into).into()
    }
}
