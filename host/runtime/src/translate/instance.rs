//! Starts a step's engine: in this process, or behind a proxy for child processes.

use super::teaching::Pupil;
use crate::helper::Job;
use crate::loader::PrivateCopy;
use crate::pipeline::check::Checked;
use crate::services::{self, Services};
use crate::stamps::Stamps;
use crate::{Environment, Limits, Result};
use abi_stable::sabi_trait::TD_Opaque;
use abi_stable::std_types::{ROk, ROption, RSlice, RStr};
use std::ffi::OsString;
use std::sync::Arc;
use weiyi_abi as abi;
use weiyi_remote::{Launch, RemoteEngine};

/// All that an engine is made from. Equal recipes give engines that work alike.
#[derive(PartialEq)]
pub(super) struct Recipe {
    /// The name of the library's private copy, which holds the hash of its contents.
    build: Option<OsString>,
    pub engine: String,
    options: String,
    files: Stamps,
    pub isolate: Option<Limits>,
}

impl Recipe {
    pub fn of(checked: &Checked<'_>) -> Self {
        let mut files = Stamps::default();
        checked.options.paths(checked.info).iter().for_each(|path| files.add_file(path));
        Recipe {
            build: checked.library.copy.path.file_name().map(OsString::from),
            engine: checked.info.name.clone(),
            options: checked.options.resolved().to_string(),
            files,
            isolate: checked.step.isolate,
        }
    }
}

pub(super) struct Instance {
    pub recipe: Recipe,
    pub engine: abi::EngineBox,
    pub pupil: Pupil,
}

impl Instance {
    pub fn start(recipe: Recipe, checked: &Checked<'_>, environment: &Environment) -> Result<Self> {
        let step = checked.step;
        let engine = match recipe.isolate {
            Some(limits) => isolated(&recipe, limits, checked, environment),
            None => {
                let plugin =
                    checked.library.plugin().map_err(|e| step.origin.error(e.to_string()))?;
                let (name, options) = (recipe.engine.as_str(), recipe.options.as_str());
                let made =
                    plugin.create()(name.into(), options.into(), services::host(environment));
                made.into_result().map_err(String::from)
            }
        };
        let cannot_start =
            |cause| step.changed.error(format!("`{}` cannot start: {cause}", step.name));
        Ok(Instance { engine: engine.map_err(cannot_start)?, recipe, pupil: Pupil::default() })
    }
}

fn isolated(
    recipe: &Recipe,
    limits: Limits,
    checked: &Checked<'_>,
    environment: &Environment,
) -> Result<abi::EngineBox, String> {
    let helper = environment.helper.clone();
    let helper = helper.ok_or("this program cannot isolate it; set `Environment::helper`")?;
    // Each restart needs the copy, which lasts as long as it is held.
    let (copy, services): (Arc<PrivateCopy>, _) =
        (checked.library.copy.clone(), Services::new(environment));
    let remote = RemoteEngine::start(Launch {
        command: Box::new(move || helper.command(Job::Serve, &copy.path)),
        name: checked.step.name.clone(),
        kind: checked.info.kind,
        settings: serde_json::json!([recipe.engine, recipe.options]),
        files: recipe.files.files().cloned().collect(),
        limits,
        with_facts: true,
        host: Box::new(move |id, request| services.answer(id, request)),
    })?;
    Ok(abi::EngineBox::from_value(Proxy(Arc::new(remote)), TD_Opaque))
}

/// Both the engine and its workers, since the processes hold all the state.
#[derive(Clone)]
struct Proxy(Arc<RemoteEngine>);

impl abi::Engine for Proxy {
    fn worker(&self) -> abi::Outcome<abi::WorkerBox> {
        ROk(abi::WorkerBox::from_value(self.clone(), TD_Opaque))
    }

    fn extension(&self, id: RStr<'_>, request: RSlice<'_, u8>) -> abi::Reply {
        abi::into_reply(self.0.extension(&id, &request))
    }
}

impl abi::Worker for Proxy {
    fn run(
        &mut self,
        task: &abi::Task<'_>,
        host: abi::ChartHostRef<'_>,
    ) -> abi::Outcome<ROption<u32>> {
        let tree = self.0.run(task, &host);
        tree.map(|tree| tree.map(|root| root.id).into()).map_err(Into::into).into()
    }
}
