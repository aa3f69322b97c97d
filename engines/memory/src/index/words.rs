//! Cuts a shard's Chinese into words, by the host's `segment`.

use super::texts::Texts;
use std::fs;
use std::path::Path;
use weiyi_engine::anyhow::{Context, ensure};
use weiyi_engine::support::extension::Invocation;
use weiyi_engine::{Host, Result};
use weiyi_semantics::Class;
use weiyi_tokens::Language;

/// A line of `word/tag` for each unit.
pub struct Words(Vec<String>);

impl Words {
    pub fn new(texts: &Texts, host: &Host, scratch: &Path) -> Result<Self> {
        let side = texts.side(Language::Chinese);
        let mut plain = String::new();
        for unit in 0..side.units() {
            let text = texts.text(unit, Language::Chinese, false).chars();
            let is_layout = |c: char| c.is_control() || c.is_whitespace();
            let text = text.map(|c| if is_layout(c) { ' ' } else { c });
            plain.extend(text.filter(|_| !side.of(unit).is_empty()).chain(['\n']));
        }
        let [input, output] = ["chinese.txt", "words.txt"].map(|name| scratch.join(name));
        fs::write(&input, plain)?;
        let flags = ["--tags", "--encoding=utf-8", "-o"].map(Into::into);
        let arguments = [input.into()].into_iter().chain(flags).chain([output.clone().into()]);
        let invocation = Invocation { name: "segment".into(), arguments: arguments.collect() };
        let ending = host.call::<Invocation>(&invocation)?.context("this host has no `segment`")?;
        ensure!(ending.code == 0, "`segment` failed: {}", ending.message.unwrap_or_default());
        Ok(Words(fs::read_to_string(output)?.lines().map(String::from).collect()))
    }

    /// For each letter and digit of a unit, the class of the word that starts with it, if one does.
    pub fn of(&self, unit: usize) -> impl Iterator<Item = Option<Class>> {
        let words = self.0.get(unit).into_iter().flat_map(|line| line.split(' '));
        words.filter_map(|word| word.rsplit_once('/')).flat_map(|(word, tag)| {
            (0..word.matches(char::is_alphanumeric).count())
                .map(|at| (at == 0).then(|| Class::of_tag(tag)))
        })
    }
}
