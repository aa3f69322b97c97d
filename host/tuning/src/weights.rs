//! Weights by name: `STEP.SCORE` for an entry of a step's `weights`, and `STEP` for its `weight`.

use std::collections::BTreeMap;
use weiyi_runtime::{Pipeline, Slot, Step};

/// Those that are not listed stay as the pipeline has them.
pub type Weights = BTreeMap<String, f64>;

fn split(name: &str) -> (&str, Option<&str>) {
    name.split_once('.').map_or((name, None), |(step, score)| (step, Some(score)))
}

pub fn of_step(step: &Step, score: Option<&str>) -> f64 {
    score.map_or(step.weight, |score| step.weights.get(score).map_or(1.0, |(value, _)| *value))
}

/// `None` if no step could be given such a weight.
pub fn of_pipeline(pipeline: &Pipeline, name: &str) -> Option<f64> {
    let (step, score) = split(name);
    let step = pipeline.steps.iter().find(|other| other.name == step)?;
    matches!(step.slot, Slot::Analysis | Slot::Transfer).then(|| of_step(step, score))
}

pub fn applied(pipeline: &Pipeline, weights: &Weights) -> Pipeline {
    let mut pipeline = pipeline.clone();
    for (name, &value) in weights {
        let (step, score) = split(name);
        let Some(step) = pipeline.steps.iter_mut().find(|other| other.name == step) else {
            continue;
        };
        match score {
            Some(score) => drop(step.weights.insert(score.into(), (value, step.origin.clone()))),
            None => step.weight = value,
        }
    }
    pipeline
}

/// To four significant digits, which a file gives back exactly.
pub fn rounded(value: f64) -> f64 {
    // Adding zero turns -0 into 0.
    format!("{value:.3e}").parse().unwrap_or(value) + 0.0
}
