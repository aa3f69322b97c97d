//! A pipeline with its engines loaded.

use super::Worker;
use crate::pipeline::check::{Checked, check, own_libraries};
use crate::{Catalog, Error, Pipeline, Result, Slot, Stop, services};
use std::sync::Arc;
use weiyi_abi as abi;
use weiyi_chart::Maker;
use weiyi_support::extension::Extension;
use weiyi_support::manifest::Kind;

/// A pipeline that is ready to translate. Clones share its engines and their models.
#[derive(Clone)]
pub struct Translator(pub(super) Arc<Loaded>);

pub(super) struct Loaded {
    pub source: String,
    pub target: String,
    pub stop: Stop,
    pub steps: Vec<LoadedStep>,
}

pub(super) struct LoadedStep {
    pub name: String,
    pub slot: Slot,
    pub kind: Kind,
    pub engine: abi::EngineBox,
    /// Indexes into the steps.
    pub transferrers: Vec<usize>,
    weight: f64,
    weights: Vec<abi::Weight>,
}

impl Translator {
    /// Checks a pipeline against the catalog, then loads and starts its engines.
    pub fn new(pipeline: &Pipeline, catalog: &Catalog) -> Result<Self> {
        let own = own_libraries(pipeline, catalog)?;
        let checked = check(pipeline, catalog, &own)?;
        let start = |Checked { step, library, kind, options }: &Checked<'_>| {
            let create =
                library.plugin().map_err(|error| step.origin.error(error.to_string()))?.create();
            let host = services::host(catalog.environment());
            let engine =
                create(step.engine.as_str().into(), options.to_string().as_str().into(), host);
            let cannot_start =
                |cause| step.changed.error(format!("`{}` cannot start: {cause}", step.name));
            let index_of =
                |name: &String| checked.iter().position(|other| other.step.name == *name);
            Ok(LoadedStep {
                name: step.name.clone(),
                slot: step.slot,
                kind: *kind,
                engine: engine.into_result().map_err(cannot_start)?,
                transferrers: step.transfer.iter().filter_map(|(name, _)| index_of(name)).collect(),
                weight: step.weight,
                weights: (step.weights.iter())
                    .map(|(name, &(value, _))| abi::Weight { name: name.as_str().into(), value })
                    .collect(),
            })
        };
        Ok(Translator(Arc::new(Loaded {
            source: pipeline.source.clone(),
            target: pipeline.target.clone(),
            stop: pipeline.stop,
            steps: checked.iter().map(start).collect::<Result<_>>()?,
        })))
    }

    /// A worker for one thread. Keep it: it reuses its memory from one text to the next.
    pub fn worker(&self) -> Worker {
        Worker::new(self.clone())
    }

    /// Calls an extension of the engine at a step. `None` if the engine does not offer it.
    pub fn call<X: Extension>(&self, step: &str, request: &X::Request) -> Result<Option<X::Reply>> {
        let found = self.0.steps.iter().find(|loaded| loaded.name == step);
        let engine = &found
            .ok_or_else(|| Error::Request(format!("the pipeline has no step `{step}`")))?
            .engine;
        X::call(request, |id, bytes| abi::from_reply(engine.extension(id.into(), bytes.into())))
            .map_err(|cause| Error::Request(format!("`{step}` failed: {cause}")))
    }
}

impl Loaded {
    /// The indexes of a slot's steps, in order.
    pub fn steps_in(&self, slot: Slot) -> impl Iterator<Item = usize> {
        (0..self.steps.len()).filter(move |&index| self.steps[index].slot == slot)
    }

    pub fn maker(&self, index: usize) -> Maker<'_> {
        let step = &self.steps[index];
        Maker { step: index as u32, name: &step.name, weight: step.weight, weights: &step.weights }
    }
}
