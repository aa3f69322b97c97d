//! The pipelines that training writes, with the weights that tuning starts from.
//!
//! The stock files' weights suit news after a large general corpus. A small corpus is usually from the
//! field that it is to translate, and a comment in such a file gives its weight where that differs.

use super::{Plan, TEMPLATES};
use clap::ValueEnum;
use weiyi_tokens::Language;

/// All engines, and the learned phrases alone.
pub const FILES: [&str; 2] = ["pipeline.toml", "phrases.toml"];

const SMALL: &str = "  # small: ";
const MAX_SMALL_PAIRS: usize = 100_000;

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
pub fn text(name: &str, plan: &Plan, pairs: usize, has_background: bool) -> String {
    let target = plan.target;
    let text = match (name == FILES[0], target.language()) {
        (true, Language::English) => include_str!("../../pipelines/zh-en.toml"),
        (true, Language::Chinese) => include_str!("../../pipelines/en-zh.toml"),
        (false, Language::English) => include_str!("../../pipelines/zh-en-phrases.toml"),
        (false, Language::Chinese) => include_str!("../../pipelines/en-zh-phrases.toml"),
    };
    let weight = |name: &str| {
        let mut values =
            text.lines().filter_map(|line| line.strip_prefix(name)?.strip_prefix(" = "));
        values.find_map(|value| value.parse::<f64>().ok()).unwrap_or_default()
    };
    let adapt = |line: &str| match (line.split_once(" = "), line.split_once(SMALL)) {
        (Some((name, _)), Some((_, small))) if pairs <= MAX_SMALL_PAIRS => {
            format!("{name} = {small}\n")
        }
        (_, Some((usual, _))) => format!("{usual}\n"),
        (Some(("background" | "options.background", _)), _) if !has_background => String::new(),
        // One model then has the say of two.
        (Some((name @ "language-model", _)), _) if !has_background => {
            format!("{name} = {:.2}\n", weight(name) + weight("background"))
        }
        _ => format!("{line}\n"),
    };
    let is_wanted = |step: &&str| plan.has_templates || !step.contains(TEMPLATES);
    let steps: Vec<_> = text.split("\n\n").filter(is_wanted).collect();
    let text: String = steps.join("\n\n").lines().map(adapt).collect();
    match target {
        Target::ZhHant => {
            text.replace("target = \"zh\"", "target = \"zh-Hant\"")
                + "\n[[generation]]\nuse = \"traditional\"\n"
        }
        _ => text,
    }
}
