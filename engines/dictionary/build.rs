//! Compiles the core dictionary and the phrase base of each direction.

use std::fs;
use weiyi_entries::{Table, key};
use weiyi_sources::{Result, Sources, Usage, write_output};

/// The least log probability of a core word, which is common by choice.
const CORE_WORD_FLOOR: f32 = -12.5;

fn main() -> Result<()> {
    let usage = Usage::new(Sources::locate()?.counted_words()?, key);
    let probability = |word: &str| {
        usage.probability(word).map_or(CORE_WORD_FLOOR, |own| own.max(CORE_WORD_FLOOR))
    };
    for direction in ["zh-en", "en-zh"] {
        let core = read(direction, &["grammar-words", "words", "names"])?;
        write_output(&format!("core-{direction}.bin"), &core.compile(probability)?)?;
        let phrases = read(direction, &["phrases"])?;
        write_output(&format!("phrases-{direction}.bin"), &phrases.compile(|_| 0.0)?)?;
    }
    Ok(())
}

fn read(direction: &str, files: &[&str]) -> Result<Table> {
    let mut table = Table::default();
    for file in files {
        let path = format!("data/{direction}/{file}.tsv");
        println!("cargo::rerun-if-changed={path}");
        let text = fs::read_to_string(&path).map_err(|error| format!("{path}: {error}"))?;
        table.read(text.lines()).map_err(|(line, message)| format!("{path}:{line}: {message}"))?;
    }
    Ok(table)
}
