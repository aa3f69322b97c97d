//! Gathers the built-in knowledge: jieba's words and counts, CC-CEDICT, and what `data/` says.

use crate::glosses::{Definition, english_places};
use crate::{standard, tags, written};
use std::collections::{BTreeMap, HashMap};
use weiyi_chinese::{fold, is_plain_word};
use weiyi_lexical::{Seed, SeedWord};
use weiyi_sources::{CountedWord, Result, Sources};

/// The count of a word that only CC-CEDICT has. It beats two rare words, and loses to two common ones.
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

    let mut words = Words::new();
    for key in pooled.keys().chain(definitions.keys()) {
        let (counted, definition) = (pooled.get(key), definitions.get(key));
        let text = counted
            .map(|counted| &counted.1.word)
            .or(definition.map(|known| &known.spelling))
            .unwrap_or(key);
        let head = key.char_indices().nth(2).map_or("", |(at, _)| &key[..at]);
        let is_common = |head| definitions.get(head).is_some_and(|known| known.proper.is_empty());
        let starts_with_word =
            is_common(head) && pooled.get(head).is_some_and(|head| head.0 >= 100);
        words.entry(key.clone()).or_insert_with(|| SeedWord {
            text: text.clone(),
            count: counted.map_or(UNCOUNTED, |counted| counted.0 as f32),
            tags: tags::of(
                key,
                counted.map(|counted| &*counted.1.tag),
                definition,
                starts_with_word,
            ),
            is_defined: definition.is_some(),
            ..SeedWord::default()
        });
    }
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
