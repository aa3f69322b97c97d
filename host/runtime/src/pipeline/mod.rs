//! Pipelines: Liu's seven-tuple, read from TOML.
//!
//! A file or an override is parsed into a [`layer::Layer`], and [`merge`] lays each over the one it
//! extends. Nothing here knows which engines exist; [`check`] compares the result with a catalog.

pub(crate) mod check;
mod files;
mod glossary;
mod layer;
mod memory;
mod merge;
pub(crate) mod options;
mod overrides;
mod parse;
mod show;
mod source;
mod store;
mod without;

pub use source::PipelineSource;

use crate::stamps::Stamps;
use crate::{Environment, Limits, Origin, Request, Result, Worker};
use std::collections::BTreeMap;
use std::path::PathBuf;
use store::StoreChoice;

/// The version of the file format, which a file may state as `format`.
const FORMAT: u32 = 1;

/// A pipeline with its `extends` and overrides applied.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Pipeline {
    /// The file that it was read from.
    pub origin: Origin,
    /// What it is for.
    pub description: String,
    /// The language that it reads.
    pub source: String,
    /// The language that it writes.
    pub target: String,
    /// When analysis ends.
    pub stop: Stop,
    /// Whose lessons it learns, if it says.
    store: Option<StoreChoice>,
    /// The analysis step that new ones go before, when a file extends this pipeline.
    pub(crate) insert_before: Option<String>,
    /// Its steps. Those of each [`Slot`] run in this order.
    pub steps: Vec<Step>,
    /// The `[[test]]` cases of the file itself. They are not inherited.
    pub tests: Vec<TestCase>,
    /// Those of the files that it extends, whose inputs at least must not make an engine fail.
    pub(crate) inherited_tests: Vec<TestCase>,
}

/// When analysis ends.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Stop {
    /// At the first node that covers the sentence and can be translated.
    #[default]
    First,
    /// After the last step. The covering node with the best translation wins.
    End,
    /// After the last step. The last recognizer that covered the sentence wins, whatever the scores
    /// of those before it.
    Last,
}

impl Stop {
    const ALL: [Stop; 3] = [Stop::First, Stop::End, Stop::Last];

    fn key(self) -> &'static str {
        match self {
            Stop::First => "first",
            Stop::End => "end",
            Stop::Last => "last",
        }
    }
}

/// The part of a pipeline that a step stands in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Slot {
    /// The recognizer that cuts a paragraph into sentences.
    Splitter,
    /// A recognizer or a selector.
    Analysis,
    /// A transferrer.
    Transfer,
    /// A generator.
    Generation,
}

impl Slot {
    const ALL: [Slot; 4] = [Slot::Splitter, Slot::Analysis, Slot::Transfer, Slot::Generation];

    fn key(self) -> &'static str {
        match self {
            Slot::Splitter => "splitter",
            Slot::Analysis => "analysis",
            Slot::Transfer => "transfer",
            Slot::Generation => "generation",
        }
    }

    fn header(self) -> String {
        match self {
            Slot::Splitter => "[splitter]".into(),
            _ => format!("[[{}]]", self.key()),
        }
    }
}

/// One use of an engine.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Step {
    /// Unique within the pipeline. By default, the engine's name.
    pub name: String,
    /// Where it stands.
    pub slot: Slot,
    /// The engine's name.
    pub engine: String,
    /// Where the engine was chosen.
    pub origin: Origin,
    /// Where the step was last changed.
    pub changed: Origin,
    /// The library to take the engine from, in place of the search path, and where that was said.
    pub library: Option<(PathBuf, Origin)>,
    /// Whether only a `transfer` list mentions it.
    implicit: bool,
    /// Whether it runs.
    pub enabled: bool,
    /// The limits of its child processes, if it runs in some.
    pub isolate: Option<Limits>,
    /// The engine's options.
    pub options: BTreeMap<String, OptionSetting>,
    /// A recognizer's transferrers in order, by step name, and where each was listed.
    pub transfer: Vec<(String, Origin)>,
    /// The generators that rewrite each translation that a recognizer asks for, and where each was
    /// listed. They leave alone a sentence that it covers.
    pub finish: Vec<(String, Origin)>,
    /// Added to the score of each node or candidate translation that it makes.
    pub weight: f64,
    /// The factors of its named scores, and where each was set.
    /// A score that is not listed has the factor 1.
    pub weights: BTreeMap<String, (f64, Origin)>,
}

/// The value of an option.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct OptionSetting {
    /// The value as written.
    pub value: toml::Value,
    /// Where.
    pub origin: Origin,
    /// An override's text, which is the value if the option takes a string.
    pub(crate) text: Option<String>,
}

/// One `[[test]]`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct TestCase {
    /// Where it stands.
    pub origin: Origin,
    /// The text to translate.
    pub input: String,
    /// The exact translation.
    pub output: Option<String>,
    /// Text that the translation must hold.
    pub contains: Vec<String>,
    /// Text that it must not hold.
    pub excludes: Vec<String>,
}

impl TestCase {
    /// Translates the input, and says how the case fails, if it does. An engine's fault fails it.
    pub fn run(&self, worker: &mut Worker) -> Option<String> {
        let translation = worker.translate(&self.input, Request::default());
        let fault = translation.faults.first().map(ToString::to_string);
        let failure = fault.or_else(|| self.failure(translation.text()))?;
        Some(format!("{:?} gave {:?}; {failure}", self.input, translation.text()))
    }

    fn failure(&self, translation: &str) -> Option<String> {
        let wrong = self.output.as_ref().filter(|output| *output != translation);
        let missing = self.contains.iter().find(|text| !translation.contains(*text));
        let unwanted = self.excludes.iter().find(|text| translation.contains(*text));
        (wrong.map(|text| format!("expected {text:?}")))
            .or(missing.map(|text| format!("expected it to contain {text:?}")))
            .or(unwanted.map(|text| format!("expected it not to contain {text:?}")))
    }
}

impl Pipeline {
    /// Reads a pipeline by name or path, and applies `KEY=VALUE` overrides in order.
    ///
    /// A reference with a `/` or the extension `.toml` is a path. Any other is the name of a
    /// pipeline in the user's folder, or else of a stock one.
    ///
    /// The override `glossary=PATH` puts a file ahead of the pipeline's other glossaries, and
    /// `memory=PATH` one ahead of its other translation memories.
    pub fn load(reference: &str, overrides: &[String], environment: &Environment) -> Result<Self> {
        Self::load_and_stamp(reference, overrides, environment, &mut Stamps::default())
    }

    /// One that the host itself needs.
    pub(crate) fn of_text(
        name: &'static str,
        text: &'static str,
        environment: &Environment,
    ) -> Result<Self> {
        let source = PipelineSource::Stock { name, text };
        Pipeline::from_source(source, environment, &mut Stamps::default())?.finish()
    }

    /// [`Pipeline::load`], which stamps each file before it is read.
    pub(crate) fn load_and_stamp(
        reference: &str,
        overrides: &[String],
        environment: &Environment,
        stamps: &mut Stamps,
    ) -> Result<Self> {
        let source = PipelineSource::resolve(reference, None, environment, stamps)?;
        let mut pipeline = Pipeline::from_source(source, environment, stamps)?;
        let has_glossary = overrides.iter().any(|setting| setting.starts_with("glossary="));
        for setting in overrides {
            // A setting may name the step that a later glossary would add.
            if has_glossary && setting.starts_with("glossary.") {
                pipeline.glossary_step()?;
            }
            if let Some(path) = setting.strip_prefix("glossary=") {
                pipeline.add_glossary(path)?;
            } else if let Some(memory) = setting.strip_prefix("memory=") {
                pipeline.add_memory(memory, environment)?;
            } else {
                let layer = overrides::parse(setting, &pipeline)?;
                pipeline.apply(layer)?;
            }
        }
        pipeline.finish()
    }
}
