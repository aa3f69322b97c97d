//! The pipelines that training writes, with the weights that tuning starts from.

use crate::text::Language;
use clap::ValueEnum;

/// All engines, and the learned phrases alone.
pub const FILES: [&str; 2] = ["pipeline.toml", "phrases.toml"];

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Target {
    En,
    #[value(aliases = ["zh-Hans", "zh-CN"])]
    Zh,
    #[value(name = "zh-Hant", alias = "zh-TW")]
    ZhHant,
}

impl Target {
    pub fn language(self) -> Language {
        if self == Target::En { Language::English } else { Language::Chinese }
    }
}

/// One of the [`FILES`].
pub fn text(name: &str, target: Target, has_background: bool) -> String {
    let text = match (name == FILES[0], target.language()) {
        (true, Language::English) => include_str!("../../pipelines/zh-en.toml"),
        (true, Language::Chinese) => include_str!("../../pipelines/en-zh.toml"),
        (false, Language::English) => include_str!("../../pipelines/zh-en-phrases.toml"),
        (false, Language::Chinese) => include_str!("../../pipelines/en-zh-phrases.toml"),
    };
    let is_kept = |line: &&str| has_background || !line.contains("background");
    let text: String = text.split_inclusive('\n').filter(is_kept).collect();
    match target {
        Target::ZhHant => {
            text.replace("target = \"zh\"", "target = \"zh-Hant\"")
                + "\n[[generation]]\nuse = \"traditional\"\n"
        }
        _ => text,
    }
}
