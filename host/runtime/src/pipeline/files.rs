//! What the overrides that give a pipeline a file of the user's have in common.

use super::merge::free_name;
use super::overrides::bare_list;
use super::{OptionSetting, Pipeline, Slot, Step};
use crate::Origin;
use toml::Value;

const FILES: &str = "files";

impl Pipeline {
    /// The place of the analysis step that uses an engine. One that is enabled comes first.
    pub(super) fn step_using(&self, engine: &str) -> Option<usize> {
        let places = (0..self.steps.len()).filter(|&at| self.steps[at].uses(engine));
        places.min_by_key(|&at| !self.steps[at].enabled)
    }

    pub(super) fn unused_name(&self, engine: &str) -> String {
        free_name(engine, |name| self.steps.iter().any(|step| step.name == name))
    }
}

impl Step {
    pub(super) fn uses(&self, engine: &str) -> bool {
        self.slot == Slot::Analysis && self.engine == engine
    }

    /// Puts a file ahead of its others, and enables it. The path is taken as it is, never as TOML.
    pub(super) fn prepend_file(&mut self, path: &str, origin: &Origin) {
        let mut files = vec![Value::from(path)];
        files.extend(self.options.get(FILES).into_iter().flat_map(absolute_paths));
        let setting = OptionSetting { value: files.into(), origin: origin.clone(), text: None };
        self.options.insert(FILES.into(), setting);
        (self.enabled, self.changed) = (true, origin.clone());
    }
}

/// The files of a setting, which start from another folder. What is no path is refused later.
fn absolute_paths(setting: &OptionSetting) -> Vec<Value> {
    let items = match (&setting.value, &setting.text) {
        (Value::Array(items), _) => items.clone(),
        (_, Some(text)) => bare_list(text),
        (item, None) => vec![item.clone()],
    };
    let absolute = |item: &Value| setting.origin.resolve(item.as_str()?).to_str().map(Value::from);
    items.into_iter().map(|item| absolute(&item).unwrap_or(item)).collect()
}
