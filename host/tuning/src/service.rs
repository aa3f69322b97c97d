//! The extension `weiyi.tune/1`, through which a plugin's subcommand tunes a pipeline.

use crate::{Job, METRICS, Method, Metric, Settings};
use anyhow::{Context, Result};
use weiyi_runtime::support::extension::{Answer, Extension, Tune, Tuned};
use weiyi_runtime::support::suggestion;
use weiyi_runtime::{Catalog, Environment};

/// One of an [`Environment`]'s services.
pub fn service(environment: &Environment, id: &str, request: &[u8]) -> Answer {
    Tune::answer(id, request, |request| {
        tune(environment, &request).map_err(|error| format!("{error:#}"))
    })
}

fn tune(environment: &Environment, request: &Tune) -> Result<Tuned> {
    let mut settings = Settings::default();
    if let Some(key) = &request.metric {
        settings.metric = choose("metric", key, METRICS, Metric::key)?;
    }
    if let Some(key) = &request.method {
        settings.method = choose("method", key, Method::ALL, Method::key)?;
    }
    (settings.seed, settings.threads) = (request.seed, request.threads.unwrap_or(0));

    let metric = settings.metric.to_string();
    let Tune { pipeline, dev, output, .. } = request;
    let job = Job { pipeline, overrides: &[], dev, output, settings };
    let summary = job.run(&Catalog::scan(environment), &|round| log::info!("{round}"))?;
    Ok(Tuned { metric, before: summary.before, after: summary.after, rounds: summary.rounds })
}

fn choose<T: Copy>(kind: &str, wanted: &str, all: &[T], key: fn(T) -> &'static str) -> Result<T> {
    all.iter().copied().find(|&one| key(one).eq_ignore_ascii_case(wanted)).with_context(|| {
        let cure = suggestion(wanted, all.iter().copied().map(key));
        format!("tuning has no {kind} `{wanted}`; {cure}")
    })
}
