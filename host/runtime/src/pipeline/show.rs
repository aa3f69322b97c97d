//! Writes a pipeline out whole.

use super::check::{check, own_libraries};
use super::{FORMAT, Pipeline};
use crate::{Catalog, DataSource, Limits, Result};
use std::path::Path;
use toml::{Table, Value};

impl Pipeline {
    /// The enabled steps as one file that stands alone: no `extends`, and absolute paths.
    /// Comments say which data each engine would get.
    pub fn to_toml(&self, catalog: &Catalog) -> Result<String> {
        let mut out = String::new();
        let mut line = |text: String| out.extend([text.as_str(), "\n"]);
        let pair = |key: &str, value: Value| format!("{key} = {value}");

        line(pair("format", FORMAT.into()));
        line(pair("description", self.description.as_str().into()));
        line(pair("source", self.source.as_str().into()));
        line(pair("target", self.target.as_str().into()));
        line(pair("stop", self.stop.key().into()));
        self.store.iter().for_each(|store| line(pair("store", store.value().into())));

        let own = own_libraries(self, catalog)?;
        let steps = check(self, catalog, &own)?;
        let is_anchor = |name: &&str| steps.iter().any(|checked| checked.step.name == *name);
        if let Some(anchor) = self.insert_before.as_deref().filter(is_anchor) {
            line(pair("insert-before", anchor.into()));
        }
        for checked in &steps {
            let (step, options) = (checked.step, &checked.options.written);
            let is_enabled = |name: &&str| steps.iter().any(|other| other.step.name == *name);
            let [transfer, finish]: [Vec<_>; 2] = [&step.transfer, &step.finish].map(|list| {
                list.iter().map(|(name, _)| name.as_str()).filter(is_enabled).collect()
            });
            let weights: Table =
                step.weights.iter().map(|(name, &(w, _))| (name.clone(), w.into())).collect();
            let settings = [
                ("name", (step.name != step.engine).then(|| step.name.as_str().into())),
                (
                    "library",
                    step.library.as_ref().map(|(path, _)| path.to_string_lossy().as_ref().into()),
                ),
                (
                    "isolate",
                    step.isolate.and_then(|limits| match limits == Limits::default() {
                        true => Some(true.into()),
                        false => Value::try_from(limits).ok(),
                    }),
                ),
                ("options", (!options.is_empty()).then(|| options.clone().into())),
                ("transfer", (!transfer.is_empty()).then(|| transfer.into())),
                ("finish", (!finish.is_empty()).then(|| finish.into())),
                ("weight", (step.weight != 0.0).then(|| step.weight.into())),
                ("weights", (!weights.is_empty()).then(|| weights.into())),
            ];
            line(format!("\n{}", step.slot.header()));
            line(format!("{}  # {}", pair("use", step.engine.as_str().into()), checked.info.kind));
            for (key, value) in settings {
                value.into_iter().for_each(|value| line(pair(key, value)));
            }
            for (option, source) in &checked.options.data {
                // Quoted, since a line break in a path would end the comment.
                let quoted = |path: &Path| format!("{:?}", path.to_string_lossy());
                line(match source {
                    DataSource::BuiltIn => format!("# Data for `{option}`: built-in"),
                    DataSource::Pack(name, folder) => {
                        format!("# Data for `{option}`: the {name} pack, in {}", quoted(folder))
                    }
                    DataSource::Path(path) => format!("# Data for `{option}`: {}", quoted(path)),
                });
            }
        }

        for case in &self.tests {
            line("\n[[test]]".into());
            line(pair("input", case.input.as_str().into()));
            case.output.iter().for_each(|output| line(pair("output", output.as_str().into())));
            for (key, texts) in [("contains", &case.contains), ("excludes", &case.excludes)] {
                if !texts.is_empty() {
                    line(pair(key, texts.clone().into()));
                }
            }
        }
        Ok(out)
    }
}
