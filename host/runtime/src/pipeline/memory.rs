//! The override `memory=PATH`, which works with any pipeline.

use super::merge::new_step;
use super::{Pipeline, Slot, Step, Stop};
use crate::{Environment, Origin, Result};

/// The recognizer that matches whole sentences, and the one that offers their parts.
const SENTENCES: &str = "memory";
const FRAGMENTS: &str = "fragments";
const TRANSFERRER: &str = "examples";
/// The engine whose pieces the fragments compete with.
const FRAGMENTS_AFTER: &str = "soft-fail";
/// The generators that must have shaped a piece before it goes into an example.
const FINISHERS: [&str; 3] = ["english-structure", "english-inflection", "chinese-structure"];
/// A whole example has its own spacing and marks, so these too must come before it.
const TYPESETTERS: [&str; 2] = ["english-typography", "chinese-typography"];

impl Pipeline {
    /// Puts a file, a store or a store's name ahead of the pipeline's other memories.
    pub(super) fn add_memory(&mut self, memory: &str, environment: &Environment) -> Result<()> {
        let origin = Origin::of_flag("--memory");
        let path = environment.memory_path(memory.as_ref());
        let path = path.to_str().filter(|_| !memory.is_empty());
        let path = path.ok_or_else(|| {
            origin.error("a memory needs a path in UTF-8; name a file or a store")
        })?;
        // A pipeline that has a memory of its own and no fragments wants none.
        let has_files = |step: &Step| {
            let files = step.options.get("files").map(|own| &own.value);
            files.is_some_and(|files| files.as_array().is_none_or(|all| !all.is_empty()))
        };
        if self.step_using(SENTENCES).is_none_or(|at| !has_files(&self.steps[at])) {
            self.add_memory_steps(&origin)?;
        }
        for at in [FRAGMENTS, SENTENCES].map(|engine| self.step_using(engine)).into_iter().flatten()
        {
            self.steps[at].prepend_file(path, &origin);
        }
        Ok(())
    }

    fn add_memory_steps(&mut self, origin: &Origin) -> Result<()> {
        let is_transferrer = |step: &&Step| {
            step.slot == Slot::Transfer && step.engine == TRANSFERRER && step.enabled
        };
        let examples = match self.steps.iter().find(is_transferrer) {
            Some(step) => step.name.clone(),
            None => {
                let name = self.unused_name(TRANSFERRER);
                self.insert(
                    self.steps.len(),
                    new_step(&name, Slot::Transfer, TRANSFERRER, origin),
                )?;
                name
            }
        };
        let generators = |engines: &[&str]| {
            let is_one = |step: &&Step| {
                step.slot == Slot::Generation && step.enabled && engines.contains(&&*step.engine)
            };
            let steps = self.steps.iter().filter(is_one);
            steps.map(|step| (step.name.clone(), origin.clone())).collect::<Vec<_>>()
        };
        let finishes = [&FINISHERS[..], &[&FINISHERS[..], &TYPESETTERS].concat()].map(generators);

        let after_pieces = self.step_using(FRAGMENTS_AFTER).map(|at| at + 1);
        let places = [(FRAGMENTS, after_pieces), (SENTENCES, None)];
        for ((engine, place), finish) in places.into_iter().zip(finishes) {
            if self.step_using(engine).is_none() {
                let mut step = new_step(&self.unused_name(engine), Slot::Analysis, engine, origin);
                (step.transfer, step.finish) = (vec![(examples.clone(), origin.clone())], finish);
                self.insert(place.unwrap_or(self.steps.len()), step)?;
            }
        }
        // Else analysis would end before the memory.
        if self.stop == Stop::First {
            self.stop = Stop::End;
        }
        Ok(())
    }
}
