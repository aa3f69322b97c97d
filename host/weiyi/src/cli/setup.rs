//! What most commands start with: the search path, and a pipeline chosen on the command line.

use anyhow::{Result, bail};
use clap::{Args, ValueEnum};
use weiyi::{Catalog, Environment, Pipeline, PipelineSource, Probe, Translator};

/// The hidden command with which `weiyi` looks at a new library in a child process.
pub const PROBE_COMMAND: &str = "probe-library";

/// Scans the search path, and warns of each file that had to be skipped.
pub fn catalog() -> Result<Catalog> {
    let mut environment = weiyi::environment()?;
    let program = std::env::current_exe().ok();
    environment.probe =
        program.map(|program| Probe { program, arguments: vec![PROBE_COMMAND.into()] });
    let catalog = Catalog::scan(&environment);
    for error in catalog.broken() {
        log::warn!("skipped {error}");
    }
    Ok(catalog)
}

#[derive(Args)]
pub struct Overrides {
    /// Change the pipeline for this run, as in `beam.width=4` or `numbers.enabled=false`
    #[arg(long = "set", value_name = "KEY=VALUE", value_parser = key_and_value)]
    pub settings: Vec<String>,
}

fn key_and_value(setting: &str) -> Result<String, &'static str> {
    setting.contains('=').then(|| setting.into()).ok_or("write KEY=VALUE, such as `beam.width=4`")
}

#[derive(Args)]
pub struct Choice {
    /// The language to translate into [default: the pipeline's, or en]
    #[arg(long, value_name = "LANGUAGE", ignore_case = true)]
    to: Option<Language>,

    /// A pipeline's name, or a .toml file [default: zh-en]
    #[arg(short, long, value_name = "NAME|FILE")]
    pipeline: Option<String>,

    #[command(flatten)]
    overrides: Overrides,
}

#[derive(Clone, Copy, ValueEnum)]
enum Language {
    En,
    #[value(alias = "zh-Hans")]
    Zh,
    #[value(name = "zh-Hant")]
    ZhHant,
}

impl Language {
    /// Its code, and the name of the pipeline that translates into it by default.
    fn code_and_pipeline(self) -> (&'static str, &'static str) {
        match self {
            Language::En => ("en", "zh-en"),
            Language::Zh => ("zh", "en-zh"),
            Language::ZhHant => ("zh-Hant", "en-zh-Hant"),
        }
    }
}

impl Choice {
    pub fn translator(&self) -> Result<Translator> {
        let catalog = catalog()?;
        Ok(Translator::new(&self.pipeline(catalog.environment())?, &catalog)?)
    }

    fn pipeline(&self, environment: &Environment) -> Result<Pipeline> {
        let (code, default) = self.to.unwrap_or(Language::En).code_and_pipeline();
        if self.pipeline.is_none()
            && !PipelineSource::list(environment).iter().any(|(name, _)| name == default)
        {
            bail!(
                "there is no pipeline `{default}` to translate into {code}; name your own with --pipeline"
            );
        }
        let reference = self.pipeline.as_deref().unwrap_or(default);
        let pipeline = Pipeline::load(reference, &self.overrides.settings, environment)?;
        if self.to.is_some() && !pipeline.target.eq_ignore_ascii_case(code) {
            bail!(
                "`{reference}` translates into {}, not {code}; leave out --to, or choose another pipeline",
                pipeline.target
            );
        }
        Ok(pipeline)
    }
}
