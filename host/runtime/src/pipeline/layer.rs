//! What one file or override says. Whatever it leaves out is inherited.

use super::{OptionSetting, Slot, Stop, TestCase};
use crate::Origin;
use std::collections::BTreeMap;

/// A value and where it was written.
pub type Located<T> = (T, Origin);

#[derive(Default)]
pub struct Layer {
    pub extends: Option<Located<String>>,
    pub description: Option<String>,
    pub source: Option<String>,
    pub target: Option<String>,
    pub stop: Option<Stop>,
    pub store: Option<Located<String>>,
    pub insert_before: Option<Located<String>>,
    pub steps: Vec<StepLayer>,
    pub tests: Vec<TestCase>,
}

pub struct StepLayer {
    pub slot: Slot,
    pub origin: Origin,
    pub name: Option<Located<String>>,
    pub engine: Option<Located<String>>,
    pub library: Option<Located<String>>,
    pub enabled: Option<bool>,
    /// The limits that it sets, or `None` for `isolate = false`.
    pub isolate: Option<Option<toml::Table>>,
    pub options: BTreeMap<String, OptionSetting>,
    pub transfer: Option<Vec<Located<String>>>,
    pub finish: Option<Vec<Located<String>>>,
    pub weight: Option<f64>,
    pub weights: BTreeMap<String, Located<f64>>,
    pub before: Option<Located<String>>,
    pub after: Option<Located<String>>,
}
