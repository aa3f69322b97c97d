//! Compiles the English vocabulary of CC-CEDICT's glosses: which words exist, and what they can be.

use std::collections::{BTreeMap, HashMap};
use weiyi_sources::{Result, Sources, write_output};

#[derive(Default)]
struct Uses {
    all: u32,
    noun: u32,
    verb: u32,
    adjective: u32,
}

fn main() -> Result<()> {
    let sources = Sources::locate()?;
    let tags: HashMap<_, _> =
        sources.counted_words()?.into_iter().map(|word| (word.word, word.tag)).collect();
    let mut vocabulary: BTreeMap<&str, Uses> = BTreeMap::new();
    let entries = sources.cedict()?;
    for entry in &entries {
        let tag = tags.get(&entry.simplified).map_or("", String::as_str);
        for gloss in entry.senses.iter().flat_map(|sense| sense.split(';')) {
            let gloss = gloss.split(" (").next().unwrap_or(gloss).trim();
            let words: Vec<_> = gloss.split([' ', '-', ',']).collect();
            for (at, &word) in words.iter().enumerate() {
                if word.is_empty() || !word.bytes().all(|letter| letter.is_ascii_lowercase()) {
                    continue;
                }
                let uses = vocabulary.entry(word).or_default();
                let is_last = at + 1 == words.len() && words[0] != "to";
                uses.all += 1;
                uses.verb += u32::from(at == 1 && words[0] == "to");
                uses.adjective +=
                    u32::from(words.len() == 1 && ["a", "z", "b", "ad"].contains(&tag));
                uses.noun += u32::from(is_last && tag.starts_with('n'));
            }
        }
    }
    let entry = |(word, uses): (&str, Uses)| {
        // One use in many is a slip, such as the noun in "to sb's surprise".
        let kinds = [(uses.noun, 'n'), (uses.verb, 'v'), (uses.adjective, 'a')];
        let kinds = kinds.iter().filter(|(count, _)| count * 40 > uses.all).map(|kind| kind.1);
        (word.to_owned(), (uses.all as f32, kinds.collect()))
    };
    let table = vocabulary.into_iter().map(entry).collect();
    write_output("vocabulary.bin", &weiyi_lexicon::compile(&table)?)
}
