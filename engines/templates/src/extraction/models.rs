//! The language models that go beside a file of templates.

use crate::corpus::Folder;
use crate::corpus::folder::TEXTS;
use std::path::Path;
use weiyi_engine::{Command, Data, Result, log};
use weiyi_fluency::{Casing, Feeder, Text, pack_text, usual_order};
use weiyi_tokens::Language;

pub struct Estimator<'a> {
    pub folder: &'a Folder,
    pub language: Language,
    pub casing: &'a Casing,
    pub memory: usize,
    pub command: &'a Command<'a>,
}

impl Estimator<'_> {
    /// Writes that of the corpus, and that of the pack's news if it has any. Returns their names.
    pub fn write(
        &self,
        templates: &Path,
        pairs: usize,
        pack: &Data,
    ) -> Result<[Option<String>; 2]> {
        let own = self.estimate(Text::Pairs(pairs), templates, "lm", |feeder| {
            let mut lines = self.folder.lines(self.language.sides(TEXTS)[1])?;
            lines.try_for_each(|line| feeder.add_paragraph(&line?, self.casing))
        })?;
        let background = pack_text::file(pack, self.language).map(|news| {
            self.estimate(Text::Background, templates, "background.lm", |feeder| {
                let add = |text: &str| feeder.add_paragraph(text, self.casing);
                pack_text::each_paragraph(&news, self.language, add)
            })
        });
        Ok([Some(own), background.transpose()?])
    }

    fn estimate(
        &self,
        text: Text,
        templates: &Path,
        extension: &str,
        feed: impl FnOnce(&mut Feeder) -> Result<()>,
    ) -> Result<String> {
        let mut progress = |done: f64| self.command.progress("estimating", done.min(0.999));
        progress(0.0);
        let (order, path) = (usual_order(self.language), templates.with_added_extension(extension));
        let mut feeder = Feeder::new(text, self.language, order, self.memory, &self.folder.0)?;
        feed(&mut feeder)?;
        let warning = feeder.finish(&path, &mut progress)?.fallback_warning();
        warning.iter().for_each(|warning| log::warn!("{}: {warning}", path.display()));
        Ok(path.file_name().unwrap_or_default().to_string_lossy().into())
    }
}
