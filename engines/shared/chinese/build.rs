//! Makes the table that folds traditional and variant characters into simplified ones.

use std::collections::{BTreeMap, HashSet};
use std::ops::RangeInclusive;
use unicode_normalization::UnicodeNormalization;
use weiyi_sources::{Result, Sources, write_output};

const MAIN_BLOCK: RangeInclusive<char> = '\u{4E00}'..='\u{9FFF}';
/// Those that Unicode gives no plain form.
const RADICALS: &str = "⺠⻄⻅⻉⻋⻓⻔⻘⻚⻛⻜⻝⻢⻣⻤⻥⻦⻨⻩⻬⻮⻰";
const RADICALS_AS_CHARACTERS: &str = "民西见贝车长门青页风飞食马骨鬼鱼鸟麦黄齐齿龙";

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

    // Text copied from a PDF has radicals and compatibility forms that look like characters.
    for look_alike in ('\u{2E80}'..='\u{2FDF}').chain('\u{F900}'..='\u{FAFF}') {
        folds.extend(look_alike.nfkc().map(|plain| (look_alike, plain)));
    }
    folds.extend(RADICALS.chars().zip(RADICALS_AS_CHARACTERS.chars()));

    // Folding twice must change nothing more, so chains are followed to their end.
    let end_of_chain = |c: char| (0..4).fold(c, |c, _| folds.get(&c).copied().unwrap_or(c));
    let pairs: Vec<_> = folds
        .keys()
        .map(|&c| (c, end_of_chain(c)))
        .filter(|(from, to)| from != to && !MAIN_BLOCK.contains(from))
        .collect();
    write_output("folds.rs", format!("&{pairs:?}").as_bytes())?;
    let main_block: Vec<char> = MAIN_BLOCK.map(end_of_chain).collect();
    write_output("main_block.rs", format!("&{main_block:?}").as_bytes())
}
