//! The pipeline that adds term rules to another.

use std::path::{Path, absolute};
use weiyi_engine::support::extension::Parse;
use weiyi_engine::{Host, Result};

/// A pipeline to extend.
pub struct Base {
    name: String,
    has_decoder: bool,
}

impl Base {
    /// Fails if it cannot be loaded.
    pub fn open(name: &str, host: &Host) -> Result<Self> {
        let load = |settings: &[&str]| {
            let settings = settings.iter().map(|&setting| setting.into()).collect();
            host.call::<Parse>(&Parse {
                pipeline: name.into(),
                settings,
                word_feature: String::new(),
                lines: Vec::new(),
            })
        };
        load(&[])?;
        // An override is refused if it names no step.
        Ok(Base { name: name.into(), has_decoder: load(&["decoder.enabled=true"]).is_ok() })
    }

    /// The text of the file at `path`.
    pub fn extended(&self, rules: &Path, path: &Path) -> Result<String> {
        let folder = absolute(path)?.with_file_name("");
        let quoted = |text: &str| toml::Value::from(text).to_string();
        let from_here = |file: &Path| -> Result<String> {
            let file = absolute(file)?;
            Ok(quoted(
                &file
                    .strip_prefix(&folder)
                    .map_or(file.clone(), |near| Path::new(".").join(near))
                    .to_string_lossy(),
            ))
        };
        let is_path = self.name.contains('/') || self.name.ends_with(".toml");
        let base = if is_path { from_here(self.name.as_ref())? } else { quoted(&self.name) };
        let weights = match self.has_decoder {
            true => include_str!("../../pipelines/decoder-weights.toml"),
            false => include_str!("../../pipelines/weights.toml"),
        };
        Ok(format!(
            "# Written by `weiyi terms extract`. `weiyi tune` fits its weights to your text.

extends = {base}

[[analysis]]
use = \"term-rules\"
options.files = [{}]
transfer = [\"ruled-terms\"]

{weights}",
            from_here(rules)?
        ))
    }
}
