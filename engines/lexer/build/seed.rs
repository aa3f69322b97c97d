//! Gathers the built-in knowledge: jieba's words and counts, CC-CEDICT, and what `data/` says.

use crate::glosses::{Definition, english_places};
use crate::persons::{self, Counted};
use crate::{standard, tags, written};
use std::collections::{BTreeMap, HashMap};
use weiyi_chinese::{fold, is_plain_word};
use weiyi_lexical::{Seed, SeedWord};
use weiyi_sources::{CountedWord, Result, Sources};

/// The least count of a word that CC-CEDICT has. It beats two rare words, and loses to two common ones.
const UNCOUNTED: f32 = 20.0;

/// The words by their folded form.
pub type Words = BTreeMap<String, SeedWord>;

pub fn seed(sources: &Sources) -> Result<Seed> {
    let (counted, cedict) = (sources.counted_words()?, sources.cedict()?);
    // Words that fold together pool their counts under the commonest.
    let mut pooled: HashMap<String, (u64, &CountedWord)> = HashMap::new();
    for word in counted.iter().filter(|word| is_plain_word(&word.word)) {
        let (count, commonest) = pooled.entry(fold(&word.word).into()).or_insert((0, word));
        *count += word.count;
        *commonest = std::cmp::max_by_key(word, *commonest, |word| word.count);
    }
    let places = english_places(&cedict);
    let mut definitions: HashMap<String, Definition> = HashMap::new();
    for entry in cedict.iter().filter(|entry| is_plain_word(&entry.simplified)) {
        definitions.entry(fold(&entry.simplified).into()).or_default().add(entry, &places);
    }

    let mut counted: Counted =
        pooled.iter().map(|(key, (count, word))| (&**key, (*count, &*word.tag))).collect();
    persons::weed(&mut counted, &definitions);

    let only_defined =
        definitions.keys().map(String::as_str).filter(|key| !counted.contains_key(key));
    let word = |key: &str| {
        let (counted, definition) = (counted.get(key), definitions.get(key));
        let text = pooled
            .get(key)
            .map(|pooled| &pooled.1.word)
            .or(definition.map(|known| &known.spelling));
        let word = SeedWord {
            text: text.map_or(key, String::as_str).into(),
            count: counted
                .map_or(0.0, |counted| counted.0 as f32)
                .max(definition.map_or(0.0, |_| UNCOUNTED)),
            tags: tags::of(key, counted.map(|counted| counted.1), definition),
            is_defined: definition.is_some(),
            ..SeedWord::default()
        };
        (key.to_owned(), word)
    };
    let mut words: Words = counted.keys().copied().chain(only_defined).map(word).collect();
    // Some traditional spellings differ by more than script (妳 for 你, 瞭解 for 了解).
    for entry in &cedict {
        let variant = fold(&entry.traditional).into_owned();
        if !words.contains_key(&variant)
            && let Some(word) = words
                .get_mut(&*fold(&entry.simplified))
                .filter(|word| !word.variants.contains(&variant))
        {
            word.variants.push(variant);
        }
    }

    written::add_words(&mut words)?;
    let mut nested = standard::mark_phrases(&mut words, &definitions);
    nested.extend(written::nested_names());
    Ok(Seed { words: words.into_values().collect(), nested, tag_ratios: written::tag_ratios()? })
}
