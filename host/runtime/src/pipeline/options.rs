//! Fits the options that a pipeline sets to the types that an engine declares.

use super::OptionSetting;
use super::overrides::bare_list;
use crate::data::pack_of;
use crate::{DataSource, Environment, Receipt, Result, is_pack_name};
use std::collections::BTreeMap;
use std::path::PathBuf;
use toml::{Table, Value};
use weiyi_support::manifest::{CommandLine, EngineInfo, OptionInfo, ValueType};
use weiyi_support::suggestion;

/// An engine's options, checked.
pub struct Options {
    /// Those that are set, with absolute paths.
    pub written: Table,
    /// What each option that chooses data comes to, whether it is set or not.
    pub data: BTreeMap<String, DataSource>,
}

impl Options {
    pub fn check(
        settings: &BTreeMap<String, OptionSetting>,
        engine: &EngineInfo,
        environment: &Environment,
    ) -> Result<Self> {
        let written = fit_all(settings, engine)?;
        let find = |(name, value): (&String, &str)| {
            let source =
                DataSource::find(value, environment).map_err(|error| match settings.get(name) {
                    Some(setting) => setting.origin.error(error.to_string()),
                    None => error,
                });
            Ok((name.clone(), source?))
        };
        let data = data_values(&written, engine).map(find).collect::<Result<_>>()?;
        Ok(Options { written, data })
    }

    /// As the engine takes them.
    pub fn resolved(&self) -> Table {
        let data = self.data.iter().map(|(name, source)| (name.clone(), source.value().into()));
        self.written.clone().into_iter().chain(data).collect()
    }

    /// The paths among them, and each word of a command, which may be one.
    pub fn paths(&self, engine: &EngineInfo) -> Vec<PathBuf> {
        let mut paths = Vec::new();
        for option in &engine.options {
            let Some(value) = self.written.get(&option.name) else { continue };
            for item in value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice) {
                match (option.value_type, self.data.get(&option.name)) {
                    (ValueType::Path, _) => paths.extend(item.as_str().map(PathBuf::from)),
                    (ValueType::Command, _) => {
                        let line = item.clone().try_into::<CommandLine>();
                        paths.extend(line.iter().flat_map(CommandLine::possible_files));
                    }
                    (_, Some(DataSource::Path(path))) => paths.push(path.clone()),
                    _ => {}
                }
            }
        }
        paths
    }

    /// The receipts of the packs that they use, or would use.
    pub fn receipts(&self, engine: &EngineInfo, environment: &Environment) -> Vec<PathBuf> {
        let packs = data_values(&self.written, engine).filter_map(|(_, value)| pack_of(value));
        packs.map(|pack| Receipt::path(pack, environment)).collect()
    }
}

fn data_values<'a>(
    written: &'a Table,
    engine: &'a EngineInfo,
) -> impl Iterator<Item = (&'a String, &'a str)> {
    let options = engine.options.iter().filter(|option| option.value_type == ValueType::Data);
    options.filter_map(|option| {
        Some((&option.name, written.get(&option.name).or(option.default.as_ref())?.as_str()?))
    })
}

fn fit_all(settings: &BTreeMap<String, OptionSetting>, engine: &EngineInfo) -> Result<Table> {
    let mut table = Table::new();
    for (name, setting) in settings {
        let option =
            engine.options.iter().find(|option| option.name == *name).ok_or_else(|| {
                let cure = match &engine.options[..] {
                    [] => "it takes none".into(),
                    options => suggestion(name, options.iter().map(|option| option.name.as_str())),
                };
                setting.origin.error(format!("`{}` has no option `{name}`; {cure}", engine.name))
            })?;
        let value = setting.fit(option).ok_or_else(|| {
            let (expected, found) = (option.takes(), &setting.value);
            setting.origin.error(format!(
                "the option `{name}` of `{}` takes {expected}, not {found}",
                engine.name
            ))
        })?;
        table.insert(name.clone(), value);
    }
    Ok(table)
}

impl OptionSetting {
    /// The setting as the option's type, if it can be read so. One item stands for a list of one.
    fn fit(&self, option: &OptionInfo) -> Option<Value> {
        let fit = |value: &Value| match (option.value_type, value) {
            (ValueType::Data, Value::String(name)) if is_pack_name(name) => Some(value.clone()),
            (ValueType::Path | ValueType::Data, Value::String(path)) => {
                self.origin.resolve(path).to_str().map(Value::from)
            }
            (ValueType::Command, _) => Value::try_from(self.command_line(value)?).ok(),
            (ValueType::Count, Value::Integer(0..))
            | (ValueType::Integer | ValueType::Number, Value::Integer(_))
            | (ValueType::Number, Value::Float(_))
            | (ValueType::Boolean, Value::Boolean(_))
            | (ValueType::String, Value::String(_))
            | (ValueType::Other, _) => Some(value.clone()),
            _ => None,
        };
        if let (true, Value::Array(items)) = (option.list, &self.value) {
            return items.iter().map(fit).collect::<Option<_>>().map(Value::Array);
        }
        if let (true, Value::String(_), Some(text)) = (option.list, &self.value, &self.text) {
            return bare_list(text).iter().map(fit).collect::<Option<_>>().map(Value::Array);
        }
        let value = fit(&self.value).or_else(|| fit(&self.text.as_deref()?.into()))?;
        Some(if option.list { vec![value].into() } else { value })
    }

    /// A string is cut into words as a shell would, but no shell ever sees it.
    fn command_line(&self, value: &Value) -> Option<CommandLine> {
        let here = |run| CommandLine { run, folder: self.origin.folder.to_path_buf() };
        let line = match value {
            Value::String(text) => here(shlex::split(text)?),
            Value::Array(_) => here(value.clone().try_into().ok()?),
            _ => value.clone().try_into().ok()?,
        };
        let folder = self.origin.folder.join(line.folder);
        (!line.run.is_empty()).then_some(CommandLine { run: line.run, folder })
    }
}
