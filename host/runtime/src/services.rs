//! What the host offers to plugins: its logger and its extensions.

use crate::{
    Catalog, DataSource, Environment, LiveTranslator, Pipeline, STACK_BYTES, Translator, Worker,
};
use abi_stable::sabi_trait::TD_Opaque;
use abi_stable::std_types::{RArc, RSlice, RStr};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Mutex, OnceLock, PoisonError};
use std::thread;
use weiyi_abi as abi;
use weiyi_support::extension::{
    Analyse, Analysis, Answer, Ending, Extension, FindData, Invocation, Parse, ParsedLine, Paths,
    Progress, Segment,
};
use weiyi_support::manifest::Data;

/// How many pipelines stay loaded for a subcommand.
const KEPT_PIPELINES: usize = 4;
/// How deep subcommands may call one another.
const MAX_NESTED_COMMANDS: usize = 8;
/// The engine that cuts text into words for the others, and a pipeline that starts it.
const SEGMENTER: &str = "lexer";
const SEGMENTING: &str =
    "source = 'zh'\ntarget = 'en'\nanalysis = [{ use = 'lexer', transfer = ['copy'] }]";

pub(crate) struct Services {
    environment: Environment,
    /// Each with its name and settings, the newest last.
    loaded: Mutex<Vec<(String, Vec<String>, Translator)>>,
    segmenter: OnceLock<Result<Translator, String>>,
}

impl Services {
    pub fn new(environment: &Environment) -> Self {
        let (loaded, segmenter) = Default::default();
        // What a plugin runs for its own ends must not depend on the user's corrections.
        let environment = Environment { store: None, ..environment.clone() };
        Services { environment, loaded, segmenter }
    }

    pub fn answer(&self, id: &str, request: &[u8]) -> Answer {
        let find = |FindData { value }| {
            let source =
                DataSource::find(&value, &self.environment).map_err(|error| error.to_string())?;
            Ok(Data::new(source.value()))
        };
        let report = |progress| {
            // The sink is the embedding program's, and may panic.
            let pass_on = || self.environment.progress.iter().for_each(|sink| sink(&progress));
            catch_unwind(AssertUnwindSafe(pass_on)).map_err(|_| "progress cannot be shown".into())
        };
        Paths::answer(id, request, |()| Ok(Paths { home: self.environment.home.clone() }))
            .or_else(|| FindData::answer(id, request, find))
            .or_else(|| Progress::answer(id, request, report))
            .or_else(|| Analyse::answer(id, request, |request| self.analyse(request)))
            .or_else(|| Parse::answer(id, request, |request| self.parse(request)))
            .or_else(|| (id == Segment::ID).then(|| self.segment(request)))
            .or_else(|| Invocation::answer(id, request, |request| self.run_command(&request)))
            .or_else(|| self.ask_added_services(id, request))
    }

    fn ask_added_services(&self, id: &str, request: &[u8]) -> Answer {
        let environment = &self.environment;
        let ask = || environment.services.iter().find_map(|own| own(environment, id, request));
        // They are the embedding program's, and may panic.
        catch_unwind(AssertUnwindSafe(ask))
            .unwrap_or_else(|_| Some(Err(format!("the host failed while it answered `{id}`"))))
    }

    fn run_command(&self, invocation: &Invocation) -> Result<Ending, String> {
        let mut environment = self.environment.clone();
        environment.nested_commands.push(invocation.name.clone());
        if environment.nested_commands.len() > MAX_NESTED_COMMANDS {
            let chain = environment.nested_commands.join(" → ");
            return Err(format!(
                "commands call each other without end: {chain}; tell their author"
            ));
        }
        Catalog::scan(&environment).run(invocation).map_err(|error| error.to_string())
    }

    fn analyse(&self, Analyse { pipeline, settings, text }: Analyse) -> Result<Analysis, String> {
        let explanation = self.work(pipeline, settings, |mut worker| worker.explain(&text))?;
        Ok(Analysis {
            translation: explanation.translation.text().into(),
            faults: explanation.translation.faults.iter().map(ToString::to_string).collect(),
            trees: explanation.sentences.into_iter().flat_map(|own| own.source_trees).collect(),
        })
    }

    fn parse(&self, request: Parse) -> Result<Vec<ParsedLine>, String> {
        let Parse { pipeline, settings, word_feature, lines } = request;
        self.work(pipeline, settings, |mut worker| {
            lines.iter().map(|line| worker.parse(line, &word_feature)).collect()
        })
    }

    fn segment(&self, request: &[u8]) -> Result<Vec<u8>, String> {
        let start = || {
            let pipeline = Pipeline::of_text("for segmenting", SEGMENTING, &self.environment)?;
            Translator::new(&pipeline, &Catalog::scan(&self.environment))
        };
        let started = self.segmenter.get_or_init(|| start().map_err(|error| error.to_string()));
        let reply = started.as_ref()?.steps()[0].extension(Segment::ID, request);
        reply.unwrap_or_else(|| Err(format!("the engine `{SEGMENTER}` lacks `{}`", Segment::ID)))
    }

    /// On a thread of its own, since the caller's stack may be too small for a deep tree.
    fn work<T: Send>(
        &self,
        pipeline: String,
        settings: Vec<String>,
        work: impl FnOnce(Worker) -> T + Send,
    ) -> Result<T, String> {
        let translator = self.translator(pipeline, settings).map_err(|error| error.to_string())?;
        let result = thread::scope(|scope| {
            let builder = thread::Builder::new().stack_size(STACK_BYTES);
            builder.spawn_scoped(scope, || work(translator.worker())).ok()?.join().ok()
        });
        result.ok_or_else(|| "the pipeline cannot be run on this text".into())
    }

    fn translator(&self, pipeline: String, settings: Vec<String>) -> crate::Result<Translator> {
        let mut loaded = self.loaded.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(kept) = loaded.iter().find(|kept| (&kept.0, &kept.1) == (&pipeline, &settings))
        {
            return Ok(kept.2.clone());
        }
        let translator = LiveTranslator::new(&pipeline, &settings, &self.environment)?.current();
        if loaded.len() == KEPT_PIPELINES {
            loaded.remove(0);
        }
        loaded.push((pipeline, settings, translator.clone()));
        Ok(translator)
    }
}

pub(crate) fn host(environment: &Environment) -> abi::HostArc {
    abi::HostArc::from_ptr(RArc::new(Services::new(environment)), TD_Opaque)
}

impl abi::Host for Services {
    fn extension(&self, id: RStr<'_>, request: RSlice<'_, u8>) -> abi::Reply {
        abi::into_reply(self.answer(&id, &request))
    }
}

pub(crate) fn log_sink() -> abi::LogSink {
    abi::LogSink { max_level: log::max_level() as u32, write }
}

extern "C" fn write(level: u32, target: RStr<'_>, message: RStr<'_>) {
    let level =
        log::Level::iter().find(|known| *known as u32 == level).unwrap_or(log::Level::Trace);
    // The logger is the embedding program's, and may panic.
    let _ =
        catch_unwind(AssertUnwindSafe(|| log::log!(target: target.as_str(), level, "{message}")));
}
