//! Lays each file and override over what it extends.

use super::layer::{Layer, Located, StepLayer};
use super::store::StoreChoice;
use super::{Pipeline, PipelineSource, Slot, Step, parse};
use crate::stamps::Stamps;
use crate::{Environment, Limits, Origin, Result};
use weiyi_support::suggestion;

const MAX_EXTENDS: usize = 32;
const MAX_STEPS: usize = 1000;

impl Pipeline {
    /// Follows `extends` from `source` to its end, and applies the files from the last back.
    pub(super) fn from_source(
        source: PipelineSource,
        environment: &Environment,
        stamps: &mut Stamps,
    ) -> Result<Self> {
        let origin = source.origin();
        let mut sources = vec![source];
        let mut layers = Vec::new();
        while let Some(source) = sources.get(layers.len()) {
            let layer = parse::parse(&source.text()?, &source.origin(), true)?;
            if let Some((reference, at)) = &layer.extends {
                let parent =
                    PipelineSource::resolve(reference, Some((source, at)), environment, stamps)?;
                if let Some(first) = sources.iter().position(|seen| seen.is(&parent)) {
                    let cycle: Vec<_> =
                        sources[first..].iter().chain([&parent]).map(|s| s.to_string()).collect();
                    let cycle = cycle.join(" → ");
                    return Err(
                        at.error(format!("`extends` goes in a cycle: {cycle}; remove one of them"))
                    );
                }
                if sources.len() > MAX_EXTENDS {
                    return Err(at.error(format!(
                        "`extends` goes more than {MAX_EXTENDS} files deep; merge some"
                    )));
                }
                sources.push(parent);
            }
            layers.push(layer);
        }

        let tests = std::mem::take(&mut layers[0].tests);
        let inherited_tests = layers.iter_mut().flat_map(|layer| layer.tests.drain(..)).collect();
        let (description, source, target, stop, store, insert_before, steps) = Default::default();
        let mut pipeline = Pipeline {
            origin,
            description,
            source,
            target,
            stop,
            store,
            insert_before,
            steps,
            tests,
            inherited_tests,
        };
        layers.into_iter().rev().try_for_each(|layer| pipeline.apply(layer))?;
        Ok(pipeline)
    }

    pub(super) fn apply(&mut self, layer: Layer) -> Result<()> {
        let texts = [
            (&mut self.description, layer.description),
            (&mut self.source, layer.source),
            (&mut self.target, layer.target),
        ];
        for (text, new) in texts {
            if let Some(new) = new {
                *text = new;
            }
        }
        self.stop = layer.stop.unwrap_or(self.stop);
        self.store = layer.store.map(StoreChoice::read).transpose()?.or(self.store.take());

        // The last analysis step usually covers the sentence, so a step after it would be idle.
        let last = self.steps.iter().rfind(|s| s.slot == Slot::Analysis).map(|s| s.name.clone());
        let closing = self.insert_before.clone().or(last);
        let mut named_here = Vec::new();
        for step in layer.steps {
            let name = self.name_of(&step, &named_here)?;
            if step.slot == Slot::Transfer && (step.before.is_some() || step.after.is_some()) {
                // Its anchor may be a name that only a list of this same file has.
                self.declare_listed_transferrers()?;
            }
            self.apply_step(&name, step, closing.as_deref())?;
            named_here.push(name);
        }
        if let Some(anchor) = layer.insert_before {
            self.position_of(&anchor, Slot::Analysis)?;
            self.insert_before = Some(anchor.0);
        }
        self.declare_listed_transferrers()
    }

    pub(super) fn finish(mut self) -> Result<Pipeline> {
        for (key, language, example) in
            [("source", &self.source, "zh"), ("target", &self.target, "en")]
        {
            if language.is_empty() {
                let message = format!(
                    "the pipeline has no `{key}` language; add `{key} = \"{example}\"` at the top"
                );
                return Err(self.origin.error(message));
            }
        }
        for generator in self.steps.iter().flat_map(|step| &step.finish) {
            self.position_of(generator, Slot::Generation)?;
        }
        // A transferrer that no recognizer lists is not loaded.
        let enabled = self.steps.iter().filter(|step| step.enabled);
        let listed: Vec<String> =
            enabled.flat_map(|step| &step.transfer).map(|(name, _)| name.clone()).collect();
        self.steps.retain(|step| {
            let unused = step.slot == Slot::Transfer && !listed.contains(&step.name);
            if unused && step.enabled && step.origin.name == self.origin.name && !step.implicit {
                log::warn!(
                    "{}: no recognizer lists `{}`; add it to a `transfer` list",
                    step.origin,
                    step.name
                );
            }
            !unused
        });
        self.steps.sort_by_key(|step| step.slot);
        Ok(self)
    }

    /// A step's `name`, else its engine's, numbered if this file or another slot has used that.
    fn name_of(&self, step: &StepLayer, named_here: &[String]) -> Result<String> {
        let inherited_splitter =
            self.steps.iter().find(|s| s.slot == Slot::Splitter && step.slot == s.slot);
        match (&step.name, &step.engine, inherited_splitter) {
            (Some((name, at)), ..) if named_here.contains(name) => {
                Err(at.error(format!("two steps are named `{name}`; give one another `name`")))
            }
            (Some((name, at)), ..) if name.is_empty() || name.contains(['.', '=']) => {
                Err(at.error("a step's name cannot be empty or hold `.` or `=`; choose another"))
            }
            (Some((name, _)), ..) => Ok(name.clone()),
            (None, Some((engine, _)), _) => Ok(free_name(engine, |name| {
                named_here.iter().any(|taken| taken == name)
                    || self.steps.iter().any(|s| s.name == name && s.slot != step.slot)
            })),
            (None, None, Some(splitter)) => Ok(splitter.name.clone()),
            (None, None, None) => {
                Err(step.origin.error("this step names no engine; add `use = \"NAME\"`"))
            }
        }
    }

    fn apply_step(&mut self, name: &str, layer: StepLayer, closing: Option<&str>) -> Result<()> {
        let found = self.steps.iter().position(|step| step.name == name);
        let mut step = match (found, &layer.engine) {
            (Some(at), _) => self.steps.remove(at),
            (None, Some((engine, origin))) => new_step(name, layer.slot, engine, origin),
            (None, None) => {
                let origin = layer.name.as_ref().map_or(&layer.origin, |(_, origin)| origin);
                let cure = match weiyi_support::nearest(
                    name,
                    self.steps.iter().map(|s| s.name.as_str()),
                ) {
                    Some(near) => format!("did you mean `{near}`?"),
                    None => "to add one, give it `use = \"ENGINE\"`".into(),
                };
                return Err(origin.error(format!("there is no step `{name}` to change; {cure}")));
            }
        };
        if step.slot != layer.slot {
            let header = step.slot.header();
            return Err(layer.origin.error(format!(
                "`{name}` is a step of {header}; change it there, or use another `name`"
            )));
        }
        if step.slot == Slot::Splitter {
            self.steps.retain(|other| other.slot != Slot::Splitter);
        }

        let changed = layer.engine.as_ref().map_or(&layer.origin, |(_, origin)| origin).clone();
        if let Some((engine, origin)) = layer.engine.filter(|(engine, _)| *engine != step.engine) {
            // Another engine has other options and scores.
            let (transfer, isolate) = (step.transfer, step.isolate);
            step = Step { transfer, isolate, ..new_step(name, step.slot, &engine, &origin) };
        }
        step.library =
            layer.library.map(|(path, origin)| (origin.resolve(&path), origin)).or(step.library);
        (step.changed, step.implicit) = (changed, false);
        step.enabled = layer.enabled.unwrap_or(step.enabled);
        if let Some(limits) = layer.isolate {
            step.isolate = limits.map(|limits| merge_limits(step.isolate, limits));
        }
        step.options.extend(layer.options);
        step.transfer = layer.transfer.unwrap_or(step.transfer);
        step.finish = layer.finish.unwrap_or(step.finish);
        step.weight = layer.weight.unwrap_or(step.weight);
        step.weights.extend(layer.weights);

        let position = match (&layer.before, &layer.after) {
            (Some(_), Some((_, at))) => {
                return Err(at.error("a step takes `before` or `after`; remove one"));
            }
            (Some(anchor), None) => self.position_of(anchor, step.slot)?,
            (None, Some(anchor)) => self.position_of(anchor, step.slot)? + 1,
            (None, None) => {
                let closing = closing.filter(|_| step.slot == Slot::Analysis);
                let closing =
                    self.steps.iter().position(|other| Some(other.name.as_str()) == closing);
                found.or(closing).unwrap_or(self.steps.len())
            }
        };
        if let Some((anchor, origin)) = layer.before.as_ref().or(layer.after.as_ref())
            && step.slot == Slot::Transfer
        {
            for list in self.steps.iter_mut().map(|other| &mut other.transfer) {
                enlist(list, (name.into(), origin.clone()), anchor, layer.after.is_some());
            }
        }
        self.insert(position.min(self.steps.len()), step)
    }

    fn position_of(&self, (anchor, origin): &Located<String>, slot: Slot) -> Result<usize> {
        self.steps.iter().position(|step| step.slot == slot && step.name == *anchor).ok_or_else(
            || {
                let names = self
                    .steps
                    .iter()
                    .filter(|step| step.slot == slot)
                    .map(|step| step.name.as_str());
                origin.error(format!(
                    "{} has no other step `{anchor}`; {}",
                    slot.header(),
                    suggestion(anchor, names)
                ))
            },
        )
    }

    /// Gives a step to each listed name that has none: it means that engine with its defaults.
    fn declare_listed_transferrers(&mut self) -> Result<()> {
        let listed: Vec<_> = self.steps.iter().flat_map(|step| step.transfer.clone()).collect();
        for (name, origin) in listed {
            match self.steps.iter().find(|step| step.name == name) {
                Some(step) if step.slot == Slot::Transfer => {}
                Some(step) => {
                    let header = step.slot.header();
                    return Err(origin.error(format!(
                        "`{name}` is a step of {header}; only transferrers go in `transfer`"
                    )));
                }
                None => {
                    self.insert(self.steps.len(), new_step(&name, Slot::Transfer, &name, &origin))?
                }
            }
        }
        Ok(())
    }

    pub(super) fn insert(&mut self, position: usize, step: Step) -> Result<()> {
        if self.steps.len() == MAX_STEPS {
            return Err(step
                .origin
                .error(format!("a pipeline has at most {MAX_STEPS} steps; remove some")));
        }
        self.steps.insert(position, step);
        Ok(())
    }
}

/// The first of `ENGINE`, `ENGINE-2` and so on that is not taken.
pub(super) fn free_name(engine: &str, is_taken: impl Fn(&str) -> bool) -> String {
    let numbered = (2..).map(|number| format!("{engine}-{number}"));
    let mut names = std::iter::once(engine.to_owned()).chain(numbered);
    names.find(|name| !is_taken(name)).unwrap_or_default()
}

/// Puts a transferrer next to `anchor` in a `transfer` list, if the list has that.
fn enlist(list: &mut Vec<Located<String>>, entry: Located<String>, anchor: &str, is_after: bool) {
    let position = |list: &[Located<String>]| list.iter().position(|(name, _)| name == anchor);
    if position(list).is_some() {
        list.retain(|(name, _)| *name != entry.0);
        list.insert(position(list).unwrap_or(0) + usize::from(is_after), entry);
    }
}

/// `changes` were checked when they were parsed.
fn merge_limits(inherited: Option<Limits>, changes: toml::Table) -> Limits {
    let mut limits = toml::Table::try_from(inherited.unwrap_or_default()).unwrap_or_default();
    limits.extend(changes);
    limits.try_into().unwrap_or_default()
}

pub(super) fn new_step(name: &str, slot: Slot, engine: &str, origin: &Origin) -> Step {
    let (library, options, transfer, finish, weight, weights) = Default::default();
    let (name, engine, origin) = (name.into(), engine.into(), origin.clone());
    Step {
        name,
        slot,
        engine,
        changed: Origin::clone(&origin),
        origin,
        library,
        implicit: true,
        enabled: true,
        isolate: None,
        options,
        transfer,
        finish,
        weight,
        weights,
    }
}
