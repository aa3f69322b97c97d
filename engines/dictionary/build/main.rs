//! Compiles the core dictionary and CC-CEDICT. `src/table.rs` describes the result.

mod cedict;
mod compounds;
mod core_words;
mod gloss;

use std::collections::{BTreeMap, HashMap};
use weiyi_chinese::fold;
use weiyi_sources::{Result, Sources, write_output};

/// The log probability of a word that jieba has not counted. It beats two of the rarer words, and
/// loses to two of the commonest.
const UNCOUNTED_WORD: f32 = -14.5;
/// The least for a core entry, which is common by choice.
const CORE_WORD_FLOOR: f32 = -11.0;

/// One translation of a word.
struct Sense {
    text: String,
    /// How much worse than an ideal first sense it is.
    cost: f32,
    /// The labels that the word before must have one of, apart by spaces. Empty for any.
    after: String,
}

/// What jieba knows of each folded word.
struct Usage {
    count: u64,
    tag: String,
}

fn main() -> Result<()> {
    let sources = Sources::locate()?;
    let mut usage: HashMap<String, Usage> = HashMap::new();
    for word in sources.counted_words()? {
        let known =
            usage.entry(fold(&word.word).into()).or_insert(Usage { count: 0, tag: String::new() });
        if word.count > known.count {
            known.tag = word.tag;
        }
        known.count += word.count;
    }
    let total: u64 = usage.values().map(|word| word.count).sum();
    let probability =
        |word: &str| usage.get(word).map(|known| (known.count as f64 / total as f64).ln() as f32);

    let cedict = cedict::senses(&sources.cedict()?, &usage, &sources.readings()?);
    write("cedict.bin", cedict, |word| probability(word).unwrap_or(UNCOUNTED_WORD))?;
    write("core.bin", core_words::senses("data/core.tsv")?, |word| {
        // An entry such as 我的 is there to beat its parts, by whichever model the lexer has.
        let halves = word.char_indices().map(|(at, _)| word.split_at(at));
        let lead = if probability(word).is_some() { 0.5 } else { 4.5 };
        let parts =
            halves.filter_map(|(head, tail)| Some(probability(head)? + probability(tail)? + lead));
        parts.chain(probability(word)).fold(CORE_WORD_FLOOR, f32::max)
    })
}

fn write(
    name: &str,
    words: BTreeMap<String, Vec<Sense>>,
    score: impl Fn(&str) -> f32,
) -> Result<()> {
    let row = |sense: &Sense| match sense.after.as_str() {
        "" => format!("{}\t{}", sense.text, (sense.cost * 10.0).round()),
        after => format!("{}\t{}\t{after}", sense.text, (sense.cost * 10.0).round()),
    };
    let entry = |(word, senses): (String, Vec<Sense>)| {
        let entry = (score(&word), senses.iter().map(row).collect::<Vec<_>>().join("\n"));
        (word, entry)
    };
    write_output(name, &weiyi_lexicon::compile(&words.into_iter().map(entry).collect())?)
}
