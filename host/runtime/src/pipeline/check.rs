//! Compares a pipeline's steps with what their engines say of themselves.

use super::options::Options;
use super::{Pipeline, Slot, Step};
use crate::{Catalog, Library, Result};
use std::collections::BTreeMap;
use std::path::PathBuf;
use weiyi_support::manifest::{EngineInfo, Kind};
use weiyi_support::suggestion;

/// A step whose engine exists, fits its slot, and takes its options.
pub struct Checked<'a> {
    pub step: &'a Step,
    pub library: &'a Library,
    pub info: &'a EngineInfo,
    pub options: Options,
}

/// The libraries that a pipeline names by path.
pub type OwnLibraries = BTreeMap<PathBuf, Library>;

pub fn own_libraries(pipeline: &Pipeline, catalog: &Catalog) -> Result<OwnLibraries> {
    let mut libraries = OwnLibraries::new();
    for (path, origin) in
        pipeline.steps.iter().filter(|s| s.enabled).filter_map(|s| s.library.as_ref())
    {
        if !libraries.contains_key(path) {
            let library = Library::read(path, catalog.environment());
            libraries
                .insert(path.clone(), library.map_err(|error| origin.error(error.to_string()))?);
        }
    }
    Ok(libraries)
}

/// Checks every enabled step, in order. No engine runs.
pub fn check<'a>(
    pipeline: &'a Pipeline,
    catalog: &'a Catalog,
    own: &'a OwnLibraries,
) -> Result<Vec<Checked<'a>>> {
    let enabled = || pipeline.steps.iter().filter(|step| step.enabled);
    let mut checked = Vec::new();
    for step in enabled() {
        let (library, info) = find_engine(step, catalog, own)?;
        check_slot(step, info.kind)?;
        check_weights(step, info)?;
        let name = &step.name;
        let has_transferrer =
            step.transfer.iter().any(|(listed, _)| enabled().any(|s| s.name == *listed));
        match (info.kind, step.transfer.first()) {
            (Kind::Recognizer, None) if step.slot == Slot::Analysis => {
                let message = format!(
                    "the recognizer `{name}` has no transferrer; add `transfer = [\"NAME\"]`"
                );
                return Err(step.changed.error(message));
            }
            (Kind::Recognizer, Some((first, _))) if !has_transferrer => {
                let disabled =
                    pipeline.steps.iter().find(|other| other.name == *first).unwrap_or(step);
                let message = format!(
                    "every transferrer of `{name}` is disabled; enable one, or disable `{name}` too"
                );
                return Err(disabled.changed.error(message));
            }
            (Kind::Selector, Some((_, origin))) => {
                return Err(origin.error(format!(
                    "`{name}` is a selector, and makes no nodes; remove its `transfer`"
                )));
            }
            _ => {}
        }
        let options = Options::check(&step.options, info, catalog.environment())?;
        checked.push(Checked { step, library, info, options });
    }
    Ok(checked)
}

fn find_engine<'a>(
    step: &Step,
    catalog: &'a Catalog,
    own: &'a OwnLibraries,
) -> Result<(&'a Library, &'a EngineInfo)> {
    let Some((path, origin)) = &step.library else {
        let listing = catalog.find(&step.engine).map_err(|message| step.origin.error(message))?;
        return Ok((listing.library, listing.info));
    };
    let library = &own[path];
    let info = library.engines().iter().find(|info| info.name == step.engine).ok_or_else(|| {
        let cure =
            suggestion(&step.engine, library.engines().iter().map(|info| info.name.as_str()));
        origin.error(format!("{} has no engine `{}`; {cure}", path.display(), step.engine))
    })?;
    Ok((library, info))
}

fn check_slot(step: &Step, kind: Kind) -> Result<()> {
    let home = match (kind, step.slot) {
        (Kind::Recognizer, Slot::Splitter | Slot::Analysis)
        | (Kind::Selector, Slot::Analysis)
        | (Kind::Transferrer, Slot::Transfer)
        | (Kind::Generator, Slot::Generation) => return Ok(()),
        (Kind::Recognizer | Kind::Selector, _) => "[[analysis]]",
        (Kind::Transferrer, _) => "a recognizer's `transfer` list",
        (Kind::Generator, _) => "[[generation]]",
    };
    let place = if step.slot == Slot::Transfer { "`transfer`".into() } else { step.slot.header() };
    Err(step.origin.error(format!(
        "`{}` is a {kind}, and cannot stand in {place}; move it to {home}",
        step.engine
    )))
}

fn check_weights(step: &Step, engine: &EngineInfo) -> Result<()> {
    let Some(name) = step.weights.keys().find(|name| !engine.may_score(name)) else {
        return Ok(());
    };
    let cure = suggestion(name, engine.scores.iter().map(String::as_str));
    Err(step.weights[name].1.error(format!("`{}` has no score `{name}`; {cure}", engine.name)))
}
