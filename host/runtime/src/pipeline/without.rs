//! Leaves parts out of a pipeline, to see what they contribute.

use super::{Pipeline, Slot, Step};
use crate::{Error, Result};
use weiyi_support::suggestion;

impl Pipeline {
    /// The pipeline without some parts. Each is a step's name, or `RECOGNIZER/TRANSFERRER` for one
    /// entry of a `transfer` list.
    ///
    /// A recognizer goes with the last of its transferrers, and a transferrer with the last
    /// recognizer that lists it.
    pub fn without<'a>(&self, parts: impl IntoIterator<Item = &'a str>) -> Result<Pipeline> {
        let enabled = || self.steps.iter().filter(|step| step.enabled);
        let entry = |step: &Step, listed: &str| format!("{}/{listed}", step.name);
        let mut known: Vec<String> = enabled().map(|step| step.name.clone()).collect();
        let parts: Vec<&str> = parts.into_iter().collect();
        if parts.iter().any(|part| part.contains('/')) {
            known.extend(enabled().flat_map(|s| s.transfer.iter().map(|(name, _)| entry(s, name))));
        }
        if let Some(part) = parts.iter().find(|&part| !known.iter().any(|name| name == part)) {
            let cure = suggestion(part, known.iter().map(String::as_str));
            return Err(Error::Request(format!("the pipeline has no step `{part}`; {cure}")));
        }

        let stays = |name: &str| !parts.contains(&name) && enabled().any(|step| step.name == name);
        let mut steps = Vec::new();
        for step in enabled().filter(|step| stays(&step.name)) {
            let mut transfer = step.transfer.clone();
            transfer
                .retain(|(name, _)| stays(name) && !parts.contains(&entry(step, name).as_str()));
            if step.transfer.is_empty() || !transfer.is_empty() {
                steps.push(Step { transfer, ..step.clone() });
            }
        }
        let listed: Vec<_> = steps.iter().flat_map(|step| step.transfer.clone()).collect();
        steps
            .retain(|s| s.slot != Slot::Transfer || listed.iter().any(|(name, _)| *name == s.name));
        Ok(Pipeline { steps, ..self.clone() })
    }
}
