//! Compiles OpenCC's tables from simplified to traditional script.

use std::collections::BTreeMap;
use weiyi_sources::{Result, Sources, write_output};

fn main() -> Result<()> {
    let sources = Sources::locate()?;
    for (file, tables) in [
        ("script.bin", &["STCharacters", "STPhrases"][..]),
        ("taiwan.bin", &["TWVariants"]),
        ("hong-kong.bin", &["HKVariants"]),
        ("vocabulary.bin", &["TWPhrases"]),
    ] {
        let mut words = BTreeMap::new();
        for table in tables {
            for (from, mut choices) in sources.opencc_choices(table)? {
                // The score is 1 for what may also stay as it is, as 后 does in 皇后.
                let may_stay = f32::from(choices.contains(&from));
                words.entry(from).or_insert((may_stay, choices.swap_remove(0)));
            }
        }
        write_output(file, &weiyi_lexicon::compile(&words)?)?;
    }
    Ok(())
}
