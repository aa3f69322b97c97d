//! A pipeline with its engines loaded.

use super::Worker;
use super::instance::{Instance, Recipe};
use super::teaching::Teacher;
use crate::pipeline::check::{Checked, OwnLibraries, check, own_libraries};
use crate::services::Services;
use crate::{Catalog, DataSource, Error, Limits, Pipeline, Result, Slot, Stop};
use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use weiyi_abi as abi;
use weiyi_chart::Maker;
use weiyi_support::extension::{Answer, Extension};
use weiyi_support::manifest::Kind;

/// A pipeline that is ready to translate. Clones share its engines and their models.
#[derive(Clone)]
pub struct Translator(pub(super) Arc<Loaded>);

pub(super) struct Loaded {
    pub source: String,
    pub target: String,
    pub stop: Stop,
    pub steps: Vec<RunningStep>,
    pub teacher: Option<Teacher>,
}

/// A step whose engine has started.
pub struct RunningStep {
    /// Its name in the pipeline.
    pub name: String,
    /// Where it stands.
    pub slot: Slot,
    /// Its engine's kind.
    pub kind: Kind,
    /// What each of its options that choose data came to.
    pub data: BTreeMap<String, DataSource>,
    pub(super) instance: Arc<Instance>,
    /// Indexes into the steps.
    pub(super) transferrers: Vec<usize>,
    /// The same, of the generators in its `finish`.
    pub(super) finishers: Vec<usize>,
    library: PathBuf,
    weight: f64,
    weights: Vec<abi::Weight>,
}

impl RunningStep {
    /// Its engine's name.
    pub fn engine(&self) -> &str {
        &self.instance.recipe.engine
    }

    /// The file that its engine came from.
    pub fn library(&self) -> &Path {
        &self.library
    }

    pub(crate) fn extension(&self, id: &str, request: &[u8]) -> Answer {
        abi::from_reply(self.instance.engine.extension(id.into(), request.into()))
    }

    pub(super) fn call<X: Extension>(&self, request: &X::Request) -> Result<Option<X::Reply>> {
        X::call(request, |id, bytes| self.extension(id, bytes))
            .map_err(|cause| Error::Request(format!("`{}` failed: {cause}", self.name)))
    }

    fn works_like(&self, other: &RunningStep) -> bool {
        let same_weight =
            |(a, b): (&abi::Weight, &abi::Weight)| (&a.name, a.value) == (&b.name, b.value);
        (self.slot, self.weight, self.weights.len())
            == (other.slot, other.weight, other.weights.len())
            && self.weights.iter().zip(&other.weights).all(same_weight)
            && self.instance.recipe == other.instance.recipe
    }
}

impl Translator {
    /// Checks a pipeline against the catalog, then loads and starts its engines, and teaches them.
    pub fn new(pipeline: &Pipeline, catalog: &Catalog) -> Result<Self> {
        Self::build(pipeline, catalog, &own_libraries(pipeline, catalog)?, &[], None)
            .map(Self::caught_up)
    }

    /// The same, but it shares with this translator each step's engine whose library, options and
    /// files are unchanged.
    pub fn rebuild(&self, pipeline: &Pipeline, catalog: &Catalog) -> Result<Self> {
        Self::build(pipeline, catalog, &own_libraries(pipeline, catalog)?, &[self], None)
            .map(Self::caught_up)
    }

    /// With a `quarantine`, every engine that none of the `donors` has is isolated. No engine
    /// has had a lesson yet, so the pipeline's tests mean what they say.
    pub(crate) fn build(
        pipeline: &Pipeline,
        catalog: &Catalog,
        own: &OwnLibraries,
        donors: &[&Translator],
        quarantine: Option<Limits>,
    ) -> Result<Self> {
        let all = check(pipeline, catalog, own)?;
        let start = |checked: &Checked<'_>| {
            let (step, mut recipe) = (checked.step, Recipe::of(checked));
            let mut namesakes = donors.iter().filter_map(|donor| donor.step(&step.name));
            let fits = |old: &&RunningStep| {
                old.instance.recipe == recipe && !old.instance.pupil.has_begun()
            };
            let instance = match namesakes.find(fits) {
                Some(old) => old.instance.clone(),
                None => {
                    recipe.isolate = recipe.isolate.or(quarantine);
                    Arc::new(Instance::start(recipe, checked, catalog.environment())?)
                }
            };
            let index_of = |name: &String| all.iter().position(|other| other.step.name == *name);
            Ok(RunningStep {
                name: step.name.clone(),
                slot: step.slot,
                kind: checked.info.kind,
                data: checked.options.data.clone(),
                instance,
                transferrers: step.transfer.iter().filter_map(|(name, _)| index_of(name)).collect(),
                finishers: step.finish.iter().filter_map(|(name, _)| index_of(name)).collect(),
                library: checked.library.path().into(),
                weight: step.weight,
                // A factor of 1 is the same as none.
                weights: (step.weights.iter().filter(|(_, (value, _))| *value != 1.0))
                    .map(|(name, &(value, _))| abi::Weight { name: name.as_str().into(), value })
                    .collect(),
            })
        };
        let environment = catalog.environment();
        let teacher = |store| Teacher { store, services: Services::new(environment) };
        Ok(Translator(Arc::new(Loaded {
            teacher: pipeline.store(environment).map(teacher),
            source: pipeline.source.clone(),
            target: pipeline.target.clone(),
            stop: pipeline.stop,
            steps: all.iter().map(start).collect::<Result<_>>()?,
        })))
    }

    /// The codes of the language that it reads and the one that it writes.
    pub fn languages(&self) -> [&str; 2] {
        [&self.0.source, &self.0.target]
    }

    /// Its steps, in the pipeline's order.
    pub fn steps(&self) -> &[RunningStep] {
        &self.0.steps
    }

    /// The step with this name.
    pub fn step(&self, name: &str) -> Option<&RunningStep> {
        self.steps().iter().find(|step| step.name == name)
    }

    /// The names of the steps that only one of the two has, or that differ in engine, options,
    /// files, weights or place. A change to a `transfer` or `finish` list is put down to its
    /// members, and one to `stop` or `store` goes by that name.
    pub fn differences(&self, other: &Translator) -> BTreeSet<String> {
        let mut names = BTreeSet::new();
        for (one, another) in [(self, other), (other, self)] {
            for step in one.steps() {
                let Some(twin) = another.step(&step.name).filter(|twin| twin.works_like(step))
                else {
                    names.insert(step.name.as_str());
                    continue;
                };
                let lists = [(one, step), (another, twin)].map(|(translator, step)| {
                    (step.transferrers.iter().chain(&step.finishers))
                        .map(|&at| translator.steps()[at].name.as_str())
                        .collect()
                });
                names.extend(displaced(lists));
            }
        }
        for slot in [Slot::Analysis, Slot::Generation] {
            names.extend(displaced([self, other].map(|translator| {
                translator.0.steps_in(slot).map(|at| translator.steps()[at].name.as_str()).collect()
            })));
        }
        names.extend((self.0.stop != other.0.stop).then_some("stop"));
        names.extend((self.store() != other.store()).then_some("store"));
        names.into_iter().map(String::from).collect()
    }

    /// A worker for one thread. Keep it: it reuses its memory from one text to the next.
    pub fn worker(&self) -> Worker {
        Worker::new(self.clone())
    }

    /// Calls an extension of the engine at a step. `None` if the engine does not offer it.
    pub fn call<X: Extension>(&self, step: &str, request: &X::Request) -> Result<Option<X::Reply>> {
        let no_step = || Error::Request(format!("the pipeline has no step `{step}`"));
        self.step(step).ok_or_else(no_step)?.call::<X>(request)
    }
}

/// The names that only the first list has, and those whose order among the rest differs.
fn displaced([one, other]: [Vec<&str>; 2]) -> Vec<&str> {
    let (shared, mut names): (Vec<_>, Vec<_>) = one.iter().partition(|name| other.contains(name));
    let in_other = other.iter().filter(|name| one.contains(name));
    names.extend(shared.iter().zip(in_other).filter(|(a, b)| a != b).map(|(name, _)| name));
    names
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
