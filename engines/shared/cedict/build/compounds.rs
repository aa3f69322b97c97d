//! Evidence of which gloss is the usual one: the longer words that contain a word tend to repeat
//! its usual translation. 市场经济 and 股票市场 say that 市场 is "market", not "marketplace".

use std::collections::HashMap;
use weiyi_sources::CedictEntry;

/// Too common in definitions to say anything.
const FILLERS: [&str; 14] =
    ["a", "an", "the", "to", "of", "be", "in", "on", "for", "and", "or", "sb", "sth", "one"];

pub struct Compounds<'a> {
    /// For each word of two to four characters, the entries whose longer headwords contain it.
    containing: HashMap<&'a str, Vec<usize>>,
    /// For each entry, the stems of its English.
    stems: Vec<Vec<String>>,
}

impl<'a> Compounds<'a> {
    pub fn new(entries: &[&'a CedictEntry]) -> Self {
        let mut containing: HashMap<_, Vec<_>> = HashMap::new();
        for (index, entry) in entries.iter().enumerate() {
            let word = entry.simplified.as_str();
            let cuts: Vec<_> = word.char_indices().map(|(at, _)| at).chain([word.len()]).collect();
            for part in (2..=4).flat_map(|length| cuts.windows(length + 1)) {
                let part = &word[part[0]..part[part.len() - 1]];
                if part != word {
                    containing.entry(part).or_default().push(index);
                }
            }
        }
        let stems = entries
            .iter()
            .map(|entry| entry.senses.iter().flat_map(|sense| stems(sense)).collect());
        Compounds { containing, stems: stems.collect() }
    }

    /// How many longer words have all of `gloss` in their English.
    pub fn support(&self, word: &str, gloss: &str) -> usize {
        let wanted: Vec<_> = stems(gloss).collect();
        let longer = self.containing.get(word).filter(|_| !wanted.is_empty()).into_iter().flatten();
        longer.filter(|&&entry| wanted.iter().all(|stem| self.stems[entry].contains(stem))).count()
    }
}

fn stems(text: &str) -> impl Iterator<Item = String> {
    let words = text.split(|c: char| !c.is_ascii_alphabetic()).map(str::to_lowercase);
    let words = words.filter(|word| !word.is_empty() && !FILLERS.contains(&word.as_str()));
    words.map(|word| word.trim_end_matches('s').to_owned())
}
