//! What most commands start with: the search path, and a pipeline chosen on the command line.

use crate::terminal;
use anyhow::{Result, bail};
use clap::builder::NonEmptyStringValueParser;
use clap::{Args, ValueEnum};
use std::path::PathBuf;
use std::sync::{Arc, OnceLock};
use weiyi::{Catalog, Environment, Helper, LiveTranslator, Pipeline, PipelineSource};

/// The store that is meant when none is named.
pub const DEFAULT_STORE: &str = "default";

static HELPER: OnceLock<Option<Helper>> = OnceLock::new();

/// Does not return if this process is another's helper.
pub fn enter_helper() {
    HELPER.get_or_init(Helper::enter);
}

pub fn environment() -> Result<Environment> {
    let mut environment = weiyi::environment()?;
    environment.helper = HELPER.get().cloned().flatten();
    environment.progress = Some(Arc::new(terminal::show_progress));
    Ok(environment)
}

/// The same, where a pipeline that names no store learns from the default one.
pub fn personal_environment() -> Result<Environment> {
    let mut environment = environment()?;
    environment.store = Some(environment.named_memory(DEFAULT_STORE.as_ref()));
    Ok(environment)
}

/// Scans the search path, and warns of each file that had to be skipped.
pub fn catalog() -> Result<Catalog> {
    let catalog = Catalog::scan(&environment()?);
    for error in catalog.broken() {
        log::warn!("skipped {error}");
    }
    Ok(catalog)
}

#[derive(Args)]
pub struct Overrides {
    /// Change the pipeline for this run, as in `beam.width=4` or `numbers.enabled=false`
    #[arg(long = "set", value_name = "KEY=VALUE", value_parser = key_and_value)]
    settings: Vec<String>,

    /// Your own terms: a TSV, CSV, xlsx or TBX file; may be repeated, and the earlier file wins
    #[arg(long = "glossary", value_name = "FILE", value_parser = NonEmptyStringValueParser::new())]
    glossaries: Vec<String>,

    /// A translation memory: a TMX, TSV or CSV file, or a store's name or path; may be repeated, and the earlier one wins
    #[arg(long = "memory", value_name = "NAME|FILE", value_parser = NonEmptyStringValueParser::new())]
    memories: Vec<String>,

    #[command(flatten)]
    store: StoreFlag,
}

#[derive(Args)]
pub struct StoreFlag {
    /// The store of your corrections: a name, a path, or `none` [default: the pipeline's; else `default`, except when measuring]
    #[arg(long, value_name = "NAME|FILE", value_parser = NonEmptyStringValueParser::new())]
    store: Option<String>,
}

impl StoreFlag {
    pub fn setting(&self) -> Option<String> {
        self.store.as_deref().map(store_setting)
    }
}

/// As a string of TOML, since a path may look like any other value.
pub fn store_setting(store: &str) -> String {
    format!("store={}", serde_json::Value::from(store))
}

impl Overrides {
    /// As [`weiyi::Pipeline::load`] takes them.
    pub fn settings(&self) -> Vec<String> {
        // Each file goes ahead of those that are there already.
        let glossaries = self.glossaries.iter().rev().map(|path| format!("glossary={path}"));
        let memories = self.memories.iter().rev().map(|path| format!("memory={path}"));
        // A setting may name the steps that a memory adds.
        memories
            .chain(self.settings.iter().cloned())
            .chain(glossaries)
            .chain(self.store.setting())
            .collect()
    }
}

pub fn key_and_value(setting: &str) -> Result<String, &'static str> {
    setting.contains('=').then(|| setting.into()).ok_or("write KEY=VALUE, such as `beam.width=4`")
}

#[derive(Args)]
pub struct Choice {
    /// The language to translate into [default: the pipeline's, or told by the text's script]
    #[arg(long, value_name = "LANGUAGE", ignore_case = true)]
    to: Option<Language>,

    /// A pipeline's name, or a .toml file [default: zh-en or en-zh]
    #[arg(short, long, value_name = "NAME|FILE")]
    pipeline: Option<String>,

    #[command(flatten)]
    overrides: Overrides,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Language {
    En,
    #[value(aliases = ["zh-Hans", "zh-CN"])]
    Zh,
    #[value(name = "zh-Hant", alias = "zh-TW")]
    ZhHant,
}

impl Language {
    pub fn code(self) -> &'static str {
        match self {
            Language::En => "en",
            Language::Zh => "zh",
            Language::ZhHant => "zh-Hant",
        }
    }

    /// The name of the pipeline that translates into it by default.
    pub fn pipeline(self) -> &'static str {
        match self {
            Language::En => "zh-en",
            Language::Zh => "en-zh",
            Language::ZhHant => "en-zh-Hant",
        }
    }
}

impl Choice {
    /// Whether the direction is left for the text to tell.
    pub fn is_open(&self) -> bool {
        self.to.is_none() && self.pipeline.is_none()
    }

    /// `detected` is the language to translate into if the choice [is open](Self::is_open).
    pub fn translator(&self, detected: Option<Language>) -> Result<LiveTranslator> {
        let environment = personal_environment()?;
        let live = self.translator_in(&environment, detected, None)?;
        let is_named = |store: &&PathBuf| Some(*store) != environment.store.as_ref();
        if let Some(store) = live.current().store().filter(is_named).filter(|own| !own.exists()) {
            let cure = "check the name against `weiyi memory list`, or teach it with `weiyi learn`";
            log::warn!("{}: there is no such store yet; {cure}", store.display());
        }
        Ok(live)
    }

    /// The store that the pipeline or a flag names.
    pub fn named_store(&self) -> Result<Option<PathBuf>> {
        let environment = environment()?;
        let reference = self.reference(None, &environment)?;
        Ok(Pipeline::load(reference, &self.overrides.settings(), &environment)?.store(&environment))
    }

    /// The setting `last` overrides all others.
    pub fn translator_in(
        &self,
        environment: &Environment,
        detected: Option<Language>,
        last: Option<String>,
    ) -> Result<LiveTranslator> {
        let reference = self.reference(detected, environment)?;
        let settings = Vec::from_iter(self.overrides.settings().into_iter().chain(last));
        let live = LiveTranslator::new(reference, &settings, environment)?;
        let current = live.current();
        let [_, target] = current.languages();
        if let Some(code) = self.to.map(Language::code)
            && !target.eq_ignore_ascii_case(code)
        {
            bail!(
                "`{reference}` translates into {target}, not {code}; leave out --to, or choose another pipeline"
            );
        }
        Ok(live)
    }

    fn reference(&self, detected: Option<Language>, environment: &Environment) -> Result<&str> {
        let language = self.to.or(detected).unwrap_or(Language::En);
        let (code, default) = (language.code(), language.pipeline());
        if self.pipeline.is_none()
            && !PipelineSource::list(environment).iter().any(|(name, _)| name == default)
        {
            bail!(
                "there is no pipeline `{default}` to translate into {code}; name your own with --pipeline"
            );
        }
        Ok(self.pipeline.as_deref().unwrap_or(default))
    }
}
