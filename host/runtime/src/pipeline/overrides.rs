//! Turns `KEY=VALUE` into the file that would say the same.

use super::layer::Layer;
use super::parse::{self, SETTING_KEYS};
use super::{OptionSetting, Pipeline, Slot};
use crate::{Origin, Result};
use toml::{Table, Value};
use weiyi_support::suggestion;

/// Parses `stop=end`, `STEP.KEY=VALUE`, `STEP.options.NAME=VALUE` or its short form
/// `STEP.NAME=VALUE`, `STEP.NAME.KEY=VALUE` for an option that is a table, or
/// `STEP.weights.NAME=VALUE`.
pub fn parse(setting: &str, pipeline: &Pipeline) -> Result<Layer> {
    let (key, OptionSetting { value, origin, text }) = OptionSetting::parse(setting)?;
    let text = text.as_deref().unwrap_or_default();
    let document = match key.split_once('.') {
        // A store may be called 2024.
        None if key == "store" && !value.is_str() => entry(key, text.into()),
        None if SETTING_KEYS.contains(&key) => entry(key, value),
        None => {
            let cure = match pipeline.steps.iter().find(|step| step.name == key) {
                Some(_) => format!("write `{key}.OPTION=VALUE`"),
                None => suggestion(key, SETTING_KEYS),
            };
            return Err(origin.error(format!("a pipeline has no setting `{key}`; {cure}")));
        }
        Some((name, key)) => {
            let names = pipeline.steps.iter().map(|step| step.name.as_str());
            let step = pipeline.steps.iter().find(|step| step.name == name).ok_or_else(|| {
                origin.error(format!(
                    "the pipeline has no step `{name}`; {}",
                    suggestion(name, names)
                ))
            })?;
            let within_option = (key.strip_prefix("options.").unwrap_or(key).split_once('.'))
                .filter(|(option, _)| !parse::step_keys(step.slot).contains(option));
            let mut table = match (within_option, key.split_once('.')) {
                (Some((option, key)), _) => {
                    let old = step.options.get(option).and_then(|old| old.value.as_table());
                    let mut whole = old.cloned().unwrap_or_default();
                    whole.insert(key.into(), value);
                    entry("options", entry(option, whole.into()).into())
                }
                (_, Some((group, key))) => entry(group, entry(key, value).into()),
                _ if key == "name" => {
                    return Err(origin.error("a step is renamed only in a file"));
                }
                _ if ["transfer", "finish"].contains(&key) && value.is_str() => {
                    entry(key, bare_list(text).into())
                }
                _ if parse::step_keys(step.slot).contains(&key) => entry(key, value),
                _ => entry("options", entry(key, value).into()),
            };
            table.insert("name".into(), name.into());
            let steps = if step.slot == Slot::Splitter { table.into() } else { vec![table].into() };
            entry(step.slot.key(), steps)
        }
    };

    let mut layer = parse::parse(&document.to_string(), &origin, false)?;
    if !key.ends_with(".options") {
        for option in layer.steps.iter_mut().flat_map(|step| step.options.values_mut()) {
            option.text = Some(text.into());
        }
    }
    Ok(layer)
}

impl OptionSetting {
    /// The key and the value of `KEY=VALUE`.
    pub(crate) fn parse(setting: &str) -> Result<(&str, Self)> {
        let origin = Origin::of_flag(&format!("--set {setting}"));
        let Some((key, text)) = setting.split_once('=') else {
            return Err(origin.error("an override is KEY=VALUE, such as `beam.width=4`"));
        };
        let text = text.trim();
        // Shells eat quotes, so whatever is not TOML is a string.
        let value = text.parse().unwrap_or_else(|_| Value::from(text));
        Ok((key.trim(), OptionSetting { value, origin, text: Some(text.into()) }))
    }
}

fn entry(key: &str, value: Value) -> Table {
    Table::from_iter([(key.to_owned(), value)])
}

/// `a,b` or `[a, b]`.
pub fn bare_list(text: &str) -> Vec<Value> {
    let items =
        text.trim_matches(['[', ']']).split(',').map(|item| item.trim().trim_matches(['"', '\'']));
    items.map(Value::from).collect()
}
