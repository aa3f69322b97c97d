//! Compiles each character's commonest reading, and the surnames that CC-CEDICT knows.

use std::collections::BTreeMap;
use weiyi_sources::{Result, Sources, write_output};

fn main() -> Result<()> {
    let sources = Sources::locate()?;
    let toneless = |pinyin: &str| {
        pinyin.to_lowercase().replace("u:", "ü").replace(|c: char| !c.is_alphabetic(), "")
    };

    // An entry is the reading, then a space and the reading as a surname if it is one.
    let mut table: BTreeMap<_, _> = sources
        .readings()?
        .into_iter()
        .map(|(c, reading)| (c.to_string(), (0.0, toneless(&reading))))
        .collect();
    for entry in sources.cedict()? {
        let is_surname = |sense: &String| {
            sense.starts_with("surname ") || sense.starts_with("two-character surname ")
        };
        if entry.simplified.chars().count() <= 2 && entry.senses.iter().any(is_surname) {
            for word in [&entry.simplified, &entry.traditional] {
                let (_, text) = table.entry(word.clone()).or_default();
                if !text.contains(' ') {
                    *text = format!("{text} {}", toneless(&entry.pinyin));
                }
            }
        }
    }
    write_output("readings.bin", &weiyi_lexicon::compile(&table)?)
}
