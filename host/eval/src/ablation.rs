//! What each engine contributes, by leaving it out (Liu 2004 §7.7).

use crate::{Comparer, Comparison, Error, Result};
use serde::Serialize;
use std::collections::BTreeMap;
use weiyi_metrics::Metric;
use weiyi_runtime::{Catalog, Pipeline, Translator};

/// The most parts whose every combination is tried.
pub const MAX_VARIED: usize = 8;

/// A pipeline against itself with parts left out.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Ablation {
    /// The whole pipeline, then each variant.
    #[serde(flatten)]
    pub comparison: Comparison,
    /// One for each of the comparison's systems.
    pub variants: Vec<Variant>,
    /// For each part whose every combination was tried, what it adds on average.
    pub effects: Vec<Effect>,
}

/// A pipeline with some parts left out.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Variant {
    /// The parts.
    pub without: Vec<String>,
    /// The steps that had to go with them.
    pub also_without: Vec<String>,
    #[serde(skip)]
    pipeline: Pipeline,
}

/// The mean score of the combinations that have a part, less that of those that lack it.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Effect {
    /// The part.
    pub part: String,
    /// By metric.
    #[serde(flatten)]
    pub scores: BTreeMap<Metric, f64>,
}

impl Variant {
    /// The whole pipeline, then the pipeline without each step in turn. Or with some `varied`
    /// parts, every combination of them. A part is as for [`Pipeline::without`], or several joined
    /// by `+`.
    pub fn all(pipeline: &Pipeline, varied: &[String]) -> Result<Vec<Variant>> {
        if varied.len() > MAX_VARIED {
            let count = varied.len();
            return Err(Error::Request(format!(
                "{count} parts have too many combinations; vary at most {MAX_VARIED}, or join some with `+`"
            )));
        }
        if let Some((_, twice)) =
            varied.iter().enumerate().find(|&(at, part)| varied[..at].contains(part))
        {
            return Err(Error::Request(format!("`{twice}` is named twice; name each part once")));
        }
        let steps = || pipeline.steps.iter().filter(|step| step.enabled).map(|step| &step.name);
        let combination = |bits: usize| {
            varied
                .iter()
                .enumerate()
                .filter(move |(at, _)| bits >> at & 1 == 1)
                .map(|(_, part)| part.clone())
        };
        let choices: Vec<Vec<String>> = match varied {
            [] => [Vec::new()].into_iter().chain(steps().map(|name| vec![name.clone()])).collect(),
            _ => (0..1 << varied.len()).map(|bits| combination(bits).collect()).collect(),
        };
        let variant = |without: Vec<String>| {
            let names = without.iter().flat_map(|part| match steps().any(|name| name == part) {
                true => vec![part.as_str()],
                false => part.split('+').collect(),
            });
            let pipeline = pipeline.without(names.clone())?;
            let is_gone = |name: &&String| pipeline.steps.iter().all(|step| step.name != **name);
            let also = steps().filter(is_gone).filter(|name| !names.clone().any(|n| n == *name));
            Ok(Variant { also_without: also.cloned().collect(), without, pipeline })
        };
        let variants: Vec<_> = choices.into_iter().map(variant).collect::<Result<_>>()?;
        let mut casualties =
            variants.iter().flat_map(|v| v.also_without.iter().map(move |step| (step, v)));
        if let Some((step, variant)) = casualties.find(|(step, _)| varied.contains(step)) {
            let cause = variant.without.join(" and ");
            return Err(Error::Request(format!(
                "`{step}` cannot run without {cause}, so they do not vary apart; leave it out of the list"
            )));
        }
        Ok(variants)
    }
}

impl Ablation {
    /// Runs the variants of [`Variant::all`], which share their engines. `name` is the pipeline's.
    pub fn run(
        name: &str,
        variants: Vec<Variant>,
        varied: &[String],
        catalog: &Catalog,
        mut comparer: Comparer<'_>,
        progress: &(dyn Fn() + Sync),
    ) -> Result<Self> {
        let mut whole: Option<Translator> = None;
        for Variant { without, pipeline, .. } in &variants {
            match &whole {
                None => comparer.add_pipeline(
                    name,
                    whole.insert(Translator::new(pipeline, catalog)?),
                    progress,
                )?,
                Some(whole) => {
                    let name = format!("without {}", without.join(", "));
                    comparer.add_pipeline(&name, &whole.rebuild(pipeline, catalog)?, progress)?
                }
            }
        }

        let comparison = comparer.finish();
        let effect = |part: &String| {
            let sign = |variant: &Variant| if variant.without.contains(part) { -1.0 } else { 1.0 };
            let mean = |metric| {
                let both = variants.iter().zip(&comparison.systems);
                let sum: f64 =
                    both.map(|(variant, system)| sign(variant) * system.scores[&metric]).sum();
                (metric, 2.0 * sum / variants.len() as f64)
            };
            Effect { part: part.clone(), scores: comparison.metrics().map(mean).collect() }
        };
        let effects = varied.iter().map(effect).collect();
        Ok(Ablation { comparison, variants, effects })
    }
}
