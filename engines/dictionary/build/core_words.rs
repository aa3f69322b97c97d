//! Reads the core dictionary, whose head comment describes its format.

use crate::Sense;
use std::collections::BTreeMap;
use weiyi_chinese::{fold, is_plain_word};
use weiyi_sources::Result;

pub(crate) fn senses(path: &str) -> Result<BTreeMap<String, Vec<Sense>>> {
    println!("cargo::rerun-if-changed={path}");
    let mut words: BTreeMap<String, Vec<Sense>> = BTreeMap::new();
    for (line, number) in std::fs::read_to_string(path)?.lines().zip(1..) {
        if line.is_empty() || line.starts_with('#') {
            continue;
        }
        let (word, translations, after) = match line.split('\t').collect::<Vec<_>>()[..] {
            [word, translations] if is_plain_word(word) => (word, translations, ""),
            [word, translations, after] if is_plain_word(word) => (word, translations, after),
            _ => {
                return Err(format!(
                    "{path}:{number}: expected a Chinese word, a tab and translations"
                )
                .into());
            }
        };
        let senses = words.entry(fold(word).into()).or_default();
        if senses.iter().any(|sense| sense.after == after) {
            return Err(format!(
                "{path}:{number}: `{word}` has a row like this already; merge the two"
            )
            .into());
        }
        senses.extend(translations.split('|').zip(0_u8..).map(|(text, rank)| Sense {
            text: if text == "∅" { "" } else { text }.into(),
            cost: rank.into(),
            after: after.into(),
        }));
        senses.sort_by_key(|sense| sense.after.is_empty());
    }
    Ok(words)
}
