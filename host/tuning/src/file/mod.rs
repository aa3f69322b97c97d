//! Writes the tuned pipeline, in the most readable form that is right.

mod edit;
mod paths;

use crate::{Job, weights};
use anyhow::{Context, Result, bail, ensure};
use edit::Change;
use std::path::{Path, PathBuf};
use toml::Value;
use weiyi_console::output::Output;
use weiyi_runtime::{Catalog, Environment, Pipeline, PipelineSource, Step};

enum Form {
    /// The pipeline's own file, with this text.
    InPlace(String),
    /// A file that extends the pipeline, which it calls so.
    Extending(String),
    /// Every step spelt out, so that any override is kept.
    Whole,
}

pub struct Destination {
    path: PathBuf,
    /// Standard output or a pipe, which can be opened only once.
    stream: Option<Output>,
    form: Form,
    /// The pipeline without its overrides.
    base: Pipeline,
}

impl Destination {
    /// Made before the work, so that a wrong path does not waste it.
    pub fn new(job: &Job<'_>, pipeline: &Pipeline, environment: &Environment) -> Result<Self> {
        let (path, name) = (job.output, job.output.display());
        // A temporary file is not kept open, since an interrupted run would leave it behind.
        let stream =
            Some(Output::open(path, [job.dev])?).filter(|o| !matches!(o, Output::File(..)));
        let source = PipelineSource::find(job.pipeline, environment)?;
        let beyond_weights = job.overrides.iter().find(|setting| !sets_weight(setting));

        let form = if matches!(&source, PipelineSource::File(own) if paths::is_same(own, path)) {
            if let Some(setting) = beyond_weights {
                bail!(
                    "{name}: tuning in place changes only weights, and would lose `{setting}`; write that in the file, or choose another output"
                );
            }
            Form::InPlace(source.text()?)
        } else {
            ensure!(
                !paths::is_extended(path, &source, environment),
                "{name}: `{}` extends this file; choose another output",
                job.pipeline
            );
            let reference = match paths::is_path(job.pipeline) {
                true => paths::relative(Path::new(job.pipeline), stream.is_none().then_some(path)),
                false => Some(job.pipeline.into()),
            };
            reference.filter(|_| beyond_weights.is_none()).map_or(Form::Whole, Form::Extending)
        };
        let base = match job.overrides.is_empty() {
            true => pipeline.clone(),
            false => Pipeline::load(job.pipeline, &[], environment)?,
        };
        Ok(Destination { path: path.into(), stream, form, base })
    }

    /// `remark` heads a new file.
    pub fn write(self, mut tuned: Pipeline, remark: &str, catalog: &Catalog) -> Result<()> {
        let text = match &self.form {
            Form::InPlace(text) => self.with_weights(text, &tuned)?,
            Form::Extending(reference) => {
                let reference = Value::from(reference.as_str());
                self.with_weights(&format!("# {remark}\n\nextends = {reference}\n"), &tuned)?
            }
            Form::Whole => {
                // As with `extends`, they are not inherited.
                tuned.tests.clear();
                format!("# {remark}\n\n{}", tuned.to_toml(catalog)?)
            }
        };
        let output = self.stream.map_or_else(|| Output::open(&self.path, []), Ok)?;
        output.write_whole(&text).map(drop)
    }

    fn with_weights(&self, text: &str, tuned: &Pipeline) -> Result<String> {
        let changes: Vec<_> = self.base.steps.iter().zip(&tuned.steps).map(change).collect();
        edit::set_weights(text, &changes).with_context(|| {
            format!("{}: it changed while it was read; try again", self.path.display())
        })
    }
}

fn change<'a>((old, new): (&Step, &'a Step)) -> Change<'a> {
    let scores = new.weights.iter().map(|(score, &(value, _))| (score.as_str(), value));
    Change {
        name: &new.name,
        engine: &new.engine,
        slot: new.slot,
        weight: (new.weight != old.weight).then_some(new.weight),
        weights: scores
            .filter(|&(score, value)| weights::of_step(old, Some(score)) != value)
            .collect(),
    }
}

fn sets_weight(setting: &str) -> bool {
    let key = setting.split('=').next().unwrap_or_default().trim();
    matches!(key.split('.').nth(1), Some("weight" | "weights"))
}
