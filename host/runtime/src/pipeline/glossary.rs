//! The override `glossary=PATH`, which works with any pipeline.

use super::merge::{free_name, new_step};
use super::overrides::bare_list;
use super::{OptionSetting, Pipeline, Slot, Step, Stop};
use crate::{Origin, Result};
use toml::Value;

const RECOGNIZER: &str = "glossary";
const TRANSFERRER: &str = "terms";
const FILES: &str = "files";
/// The engine whose words the glossary reads, and the one that reads its terms.
const RUNS_AFTER: &str = "lexer";
const RUNS_BEFORE: &str = "protected";

impl Pipeline {
    /// Puts a file ahead of the glossary step's others. The path is taken as it is, never as TOML.
    pub(super) fn add_glossary(&mut self, path: &str) -> Result<()> {
        let folder = std::env::current_dir().unwrap_or_default().into();
        let origin = Origin { name: "--glossary".into(), line: None, folder };
        let glossaries = || (0..self.steps.len()).filter(|&at| uses(&self.steps[at], RECOGNIZER));
        let at = match glossaries().min_by_key(|&at| !self.steps[at].enabled) {
            Some(at) => at,
            None => self.add_glossary_step(&origin)?,
        };

        let step = &mut self.steps[at];
        let mut files = vec![Value::from(path)];
        files.extend(step.options.get(FILES).into_iter().flat_map(absolute_paths));
        let setting = OptionSetting { value: files.into(), origin: origin.clone(), text: None };
        step.options.insert(FILES.into(), setting);
        (step.enabled, step.changed) = (true, origin);
        Ok(())
    }

    /// Returns the new step's place.
    fn add_glossary_step(&mut self, origin: &Origin) -> Result<usize> {
        let terms = self.unused_name(TRANSFERRER);
        self.insert(self.steps.len(), new_step(&terms, Slot::Transfer, TRANSFERRER, origin))?;
        let mut step = new_step(&self.unused_name(RECOGNIZER), Slot::Analysis, RECOGNIZER, origin);
        step.transfer.push((terms, origin.clone()));

        let place_of = |engine| self.steps.iter().position(|step| uses(step, engine));
        let lexer = place_of(RUNS_AFTER);
        // They translate what a term leaves of one of the lexer's words.
        step.transfer.extend(lexer.iter().flat_map(|&at| self.steps[at].transfer.clone()));

        // The first step usually finds the words, and the last covers the sentence.
        let is_analysis = |step: &Step| step.slot == Slot::Analysis;
        let earliest = lexer.or(self.steps.iter().position(is_analysis)).map_or(0, |at| at + 1);
        let last = self.steps.iter().rposition(is_analysis).filter(|&at| Some(at) != lexer);
        let at = [place_of(RUNS_BEFORE), last].into_iter().flatten().fold(earliest, usize::min);
        // Else analysis would end before the glossary in a sentence of one word.
        if self.stop == Stop::First && self.steps[..at].iter().any(is_analysis) {
            self.stop = Stop::End;
        }
        self.insert(at, step).map(|()| at)
    }

    fn unused_name(&self, engine: &str) -> String {
        free_name(engine, |name| self.steps.iter().any(|step| step.name == name))
    }
}

fn uses(step: &Step, engine: &str) -> bool {
    step.slot == Slot::Analysis && step.engine == engine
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
