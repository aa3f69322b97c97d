//! What is tuned: a pipeline, or in tests a toy.

use crate::weights::{self, Weights};
use anyhow::Result;
use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};
use weiyi_runtime::{Catalog, Pipeline, Request, Translator};

/// The translations of one segment.
pub struct Offer {
    /// The names of the weights that go with each candidate's values.
    pub names: Vec<String>,
    /// Each text with its unweighted scores, best first. Never empty.
    pub candidates: Vec<(String, Vec<f64>)>,
    pub faults: usize,
}

pub trait System: Sync {
    /// A weight before tuning, or `None` if it cannot be set.
    fn starting_weight(&self, name: &str) -> Option<f64>;

    /// The names of its steps, each of which has a weight even if no candidate shows it.
    fn steps(&self) -> impl Iterator<Item = &String>;

    fn set_weights(&mut self, weights: &Weights) -> Result<()>;

    /// Translates on one thread. Asked for one candidate, it does just what `translate` does.
    fn worker(&self, nbest: usize) -> impl FnMut(&str) -> Offer;
}

pub struct Running<'a> {
    pipeline: &'a Pipeline,
    catalog: &'a Catalog,
    pub translator: Translator,
    /// Whether each weight that was asked for can be set.
    settable: Mutex<BTreeMap<String, bool>>,
}

impl<'a> Running<'a> {
    pub fn new(pipeline: &'a Pipeline, catalog: &'a Catalog) -> Result<Self> {
        let translator = Translator::new(pipeline, catalog)?;
        Ok(Running { pipeline, catalog, translator, settable: Mutex::default() })
    }

    fn rebuilt(&self, weights: &Weights) -> Result<Translator> {
        Ok(self.translator.rebuild(&weights::applied(self.pipeline, weights), self.catalog)?)
    }
}

impl System for Running<'_> {
    fn starting_weight(&self, name: &str) -> Option<f64> {
        let value = weights::of_pipeline(self.pipeline, name)?;
        // A pipeline cannot weigh a score that the engine's manifest leaves out.
        let try_it = || self.rebuilt(&[(name.into(), value)].into()).is_ok();
        let mut settable = self.settable.lock().unwrap_or_else(PoisonError::into_inner);
        settable.entry(name.into()).or_insert_with(try_it).then_some(value)
    }

    fn steps(&self) -> impl Iterator<Item = &String> {
        self.translator.steps().iter().map(|step| &step.name)
    }

    fn set_weights(&mut self, weights: &Weights) -> Result<()> {
        self.translator = self.rebuilt(weights)?;
        Ok(())
    }

    fn worker(&self, nbest: usize) -> impl FnMut(&str) -> Offer {
        let mut worker = self.translator.worker();
        move |source| {
            let found = worker.translate(source, Request::default().nbest(nbest).values(nbest > 1));
            let candidates = found.candidates.into_iter().map(|own| (own.text, own.values));
            let (names, faults) = (found.value_names, found.faults.len());
            Offer { names, candidates: candidates.collect(), faults }
        }
    }
}
