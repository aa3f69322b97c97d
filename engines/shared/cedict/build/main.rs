//! Compiles CC-CEDICT in both directions.

mod compounds;
mod gloss;
mod grammar;
mod invert;
mod rank;

use weiyi_entries::Table;
use weiyi_sources::{Result, Sources, Usage, write_output};

/// The log probability of a word that jieba has not counted. It beats two of the rarer words, and
/// loses to two of the commonest.
const UNCOUNTED_WORD: f32 = -14.5;

/// One translation of a word.
struct Sense {
    text: String,
    /// How much worse than an ideal first sense it is.
    cost: f32,
    part: &'static str,
}

fn main() -> Result<()> {
    let sources = Sources::locate()?;
    let usage = Usage::new(sources.counted_words()?, |word| weiyi_chinese::fold(word).into());
    let entries = sources.cedict()?;
    let words = rank::senses(&entries, &usage, &sources.readings()?);

    let mut chinese = Table::default();
    for (word, senses) in &words {
        for Sense { text, cost, part } in senses {
            let features = grammar::features(text, part);
            let sense = weiyi_entries::Sense { part, text, cost: *cost, features, cues: "" };
            chinese.add(word, sense);
        }
    }
    let probability = |word: &str| usage.probability(word).unwrap_or(UNCOUNTED_WORD);
    write_output("chinese.bin", &chinese.compile(probability)?)?;
    write_output("english.bin", &invert::table(&entries, &words, probability).compile(|_| 0.0)?)
}
