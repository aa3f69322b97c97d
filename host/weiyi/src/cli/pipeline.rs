//! `weiyi pipeline`.

use crate::setup::{self, Overrides};
use anyhow::{Result, bail};
use clap::{Args, Subcommand};
use std::io::Write;
use weiyi::{Catalog, Pipeline, PipelineSource, Translator};
use weiyi_console::{output, table};

#[derive(Subcommand)]
pub enum Command {
    /// List the pipelines that have a name
    List,
    /// Print a pipeline as one file, with `extends` and overrides applied
    Show {
        /// A pipeline's name, or a .toml file
        #[arg(value_name = "NAME|FILE", default_value = "zh-en")]
        pipeline: String,
        #[command(flatten)]
        overrides: Overrides,
        /// Print the file as it was written, with its comments
        #[arg(long, conflicts_with = "settings")]
        source: bool,
    },
    /// Check pipelines, and start their engines
    Check(Selection),
    /// Run the [[test]] cases of pipelines
    Test(Selection),
}

#[derive(Args)]
pub struct Selection {
    /// Names or .toml files [default: every pipeline that has a name]
    #[arg(value_name = "NAME|FILE")]
    pipelines: Vec<String>,
    #[command(flatten)]
    overrides: Overrides,
}

pub fn run(command: &Command) -> Result<()> {
    let catalog = setup::catalog()?;
    let environment = catalog.environment();
    let mut out = output::stdout();
    match command {
        Command::List => {
            let mut rows = vec![["NAME", "LANGUAGES", "FROM", "DESCRIPTION"].map(String::from)];
            for (name, source) in PipelineSource::list(environment) {
                let from = if let PipelineSource::File(path) = source {
                    path.display().to_string()
                } else {
                    "stock".into()
                };
                rows.push(match Pipeline::load(&name, &[], environment) {
                    Ok(p) => [name, format!("{} → {}", p.source, p.target), from, p.description],
                    Err(error) => [name, "broken".into(), from, error.to_string()],
                });
            }
            table::write(&mut out, "", &rows)?;
        }
        Command::Show { pipeline, source: true, .. } => {
            out.write_all(PipelineSource::find(pipeline, environment)?.text()?.as_bytes())?;
        }
        Command::Show { pipeline, overrides, .. } => {
            let text =
                Pipeline::load(pipeline, &overrides.settings(), environment)?.to_toml(&catalog)?;
            out.write_all(text.as_bytes())?;
        }
        Command::Check(selection) => {
            selection.each(&catalog, |name, _, _| Ok(writeln!(out, "{name}: ok")?))?
        }
        Command::Test(selection) => selection.each(&catalog, |name, pipeline, translator| {
            if pipeline.tests.is_empty() && !selection.pipelines.is_empty() {
                bail!(
                    "{}: there is nothing to run; add a [[test]] with an `input` and an `output`",
                    pipeline.origin
                );
            }
            run_tests(&mut out, name, pipeline, translator)
        })?,
    }
    Ok(())
}

impl Selection {
    /// Loads each pipeline for `action`. One failure does not hide the next.
    fn each(
        &self,
        catalog: &Catalog,
        mut action: impl FnMut(&str, &Pipeline, &Translator) -> Result<()>,
    ) -> Result<()> {
        let environment = catalog.environment();
        let all = || PipelineSource::list(environment).into_iter().map(|(name, _)| name).collect();
        let mut outcome = Ok(());
        for name in if self.pipelines.is_empty() { all() } else { self.pipelines.clone() } {
            let mut attempt = || {
                let pipeline = Pipeline::load(&name, &self.overrides.settings(), environment)?;
                action(&name, &pipeline, &Translator::new(&pipeline, catalog)?)
            };
            if let Err(error) = attempt()
                && let Err(earlier) = std::mem::replace(&mut outcome, Err(error))
            {
                log::error!("{earlier:#}");
            }
        }
        outcome
    }
}

fn run_tests(
    out: &mut impl Write,
    name: &str,
    pipeline: &Pipeline,
    translator: &Translator,
) -> Result<()> {
    let mut worker = translator.worker();
    let mut failed = 0;
    for case in &pipeline.tests {
        if let Some(failure) = case.run(&mut worker) {
            writeln!(out, "{}: {failure}", case.origin)?;
            failed += 1;
        }
    }
    writeln!(out, "{name}: {} passed, {failed} failed", pipeline.tests.len() - failed)?;
    anyhow::ensure!(failed == 0, "{name}: {failed} of its tests failed");
    Ok(())
}
