//! Makes the table that folds traditional and variant characters into simplified ones.

use std::collections::{BTreeMap, HashSet};
use weiyi_sources::{Result, Sources, write_output};

fn main() -> Result<()> {
    let sources = Sources::locate()?;
    let mut folds: BTreeMap<char, char> =
        sources.opencc_characters("TSCharacters")?.into_iter().collect();
    let simplified: HashSet<char> = folds.values().copied().collect();
    for table in ["TWVariantsRev", "HKVariantsRev"] {
        for (variant, standard) in sources.opencc_characters(table)? {
            if !simplified.contains(&variant) {
                folds.entry(variant).or_insert(standard);
            }
        }
    }

    // Folding twice must change nothing more, so chains are followed to their end.
    let end_of_chain = |c: char| (0..4).fold(c, |c, _| folds.get(&c).copied().unwrap_or(c));
    let pairs: Vec<_> =
        folds.keys().map(|&c| (c, end_of_chain(c))).filter(|(from, to)| from != to).collect();
    write_output("folds.rs", format!("&{pairs:?}").as_bytes())
}
