//! Compiles the unigram model: jieba's words and counts, keyed by their folded form.

use std::collections::{BTreeMap, HashMap};
use weiyi_chinese::{fold, is_plain_word};
use weiyi_sources::{CountedWord, Result, Sources, write_output};

fn main() -> Result<()> {
    let sources = Sources::locate()?;
    let words = sources.counted_words()?;
    let total: u64 = words.iter().map(|word| word.count).sum();

    // Words that fold together pool their counts under the commonest.
    let mut pooled: HashMap<String, (u64, &CountedWord)> = HashMap::new();
    for word in words.iter().filter(|word| is_plain_word(&word.word)) {
        let (count, commonest) = pooled.entry(fold(&word.word).into()).or_insert((0, word));
        *count += word.count;
        *commonest = std::cmp::max_by_key(word, *commonest, |word| word.count);
    }
    // Some traditional spellings differ by more than script (妳 for 你, 瞭解 for 了解).
    for entry in sources.cedict()? {
        if let Some(&known) = pooled.get(&*fold(&entry.simplified)) {
            pooled.entry(fold(&entry.traditional).into()).or_insert(known);
        }
    }

    let entry = |(key, (count, word)): (String, (u64, &CountedWord))| {
        let text =
            if key == word.word { word.tag.clone() } else { format!("{} {}", word.tag, word.word) };
        (key, ((count as f64 / total as f64).ln() as f32, text))
    };
    let table: BTreeMap<_, _> = pooled.into_iter().map(entry).collect();
    write_output("words.bin", &weiyi_lexicon::compile(&table)?)
}
