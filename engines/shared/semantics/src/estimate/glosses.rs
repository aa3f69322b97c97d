//! Compares words by their English translations in CC-CEDICT, and by those of their parts.

use crate::cedict;
use rustc_hash::FxBuildHasher;
use std::hash::BuildHasher;

/// The share of the gap that two words close by having the same best translation.
const SAME_GLOSS_SHARE: f64 = 0.85;
/// The same for having the same words in their glosses.
const SAME_WORDS_SHARE: f64 = 0.8;
/// The weight of a part's glosses, beside those of a listed word itself.
const PART_WEIGHT: f64 = 0.4;
/// How fast a translation's weight falls with its cost.
const COST_WEIGHT: f64 = 0.3;
const STEM_LETTERS: usize = 6;

/// Tried in order.
const SUFFIXES: [&str; 10] = ["ation", "ness", "ment", "ing", "ion", "ed", "es", "ly", "s", "e"];
const FILLERS: [&str; 24] = [
    "a", "an", "and", "as", "at", "be", "by", "etc", "for", "from", "in", "into", "of", "on",
    "one", "one's", "or", "out", "sb", "sth", "the", "to", "up", "with",
];

/// The first letters of a word, in lower case and padded with zeros.
type Stem = [u8; STEM_LETTERS];

#[derive(Default)]
pub struct Glosses {
    /// The hash of each of the word's own translations, with its weight.
    whole: Vec<(u64, f64)>,
    /// Sorted, each once.
    stems: Vec<(Stem, f64)>,
}

impl Glosses {
    /// Those of a folded word. An English word is its own.
    pub fn of(word: &str) -> Self {
        let mut glosses = Glosses::default();
        if word.is_ascii() {
            glosses.add(word, 1.0, true);
        }
        let weight = |cost: f32| 1.0 / (1.0 + COST_WEIGHT * f64::from(cost.max(0.0)));
        for sense in cedict::glosses(word) {
            glosses.add(sense.text, weight(sense.cost), true);
        }
        for sense in parts(word).flat_map(cedict::glosses) {
            glosses.add(sense.text, PART_WEIGHT * weight(sense.cost), false);
        }
        glosses.stems.sort_unstable_by(|a, b| a.0.cmp(&b.0).then(b.1.total_cmp(&a.1)));
        glosses.stems.dedup_by_key(|stem| stem.0);
        glosses
    }

    fn add(&mut self, gloss: &str, weight: f64, is_own: bool) {
        let start = self.stems.len();
        self.stems.extend(gloss.split([' ', '-', ',']).filter_map(stem).map(|stem| (stem, weight)));
        let added = &mut self.stems[start..];
        // Each word of a long gloss says less.
        let spread = (added.len() as f64).sqrt();
        added.iter_mut().for_each(|stem| stem.1 /= spread);
        if is_own {
            self.whole.push((FxBuildHasher.hash_one(gloss.to_ascii_lowercase()), weight));
        }
    }

    /// A share of the gap.
    pub fn likeness(&self, other: &Self) -> f64 {
        let same_gloss = self
            .whole
            .iter()
            .flat_map(|a| other.whole.iter().filter(|b| a.0 == b.0).map(|b| a.1 * b.1));
        let norm = |glosses: &Self| glosses.stems.iter().map(|stem| stem.1 * stem.1).sum::<f64>();
        let product: f64 = self.common(other).map(|stem| stem.1).sum();
        let cosine = if product > 0.0 { product / (norm(self) * norm(other)).sqrt() } else { 0.0 };
        // Few words are shared even by near synonyms, so the root spreads the low values.
        (SAME_GLOSS_SHARE * same_gloss.fold(0.0, f64::max)).max(SAME_WORDS_SHARE * cosine.sqrt())
    }

    /// The stems that both have, apart by spaces.
    pub fn shared(&self, other: &Self) -> String {
        let text = |(stem, _): (&Stem, f64)| String::from_utf8_lossy(stem).replace('\0', "");
        self.common(other).map(text).collect::<Vec<_>>().join(" ")
    }

    /// The same stems, each with the product of its weights.
    fn common<'a>(&'a self, other: &'a Self) -> impl Iterator<Item = (&'a Stem, f64)> {
        self.stems.iter().filter_map(|(stem, weight)| {
            let at = other.stems.binary_search_by_key(stem, |other| other.0).ok()?;
            Some((stem, weight * other.stems[at].1))
        })
    }
}

/// The longest headwords that make up a word, from its end.
fn parts(word: &str) -> impl Iterator<Item = &str> {
    let mut rest = word;
    std::iter::from_fn(move || {
        let starts = rest.char_indices().map(|(start, _)| start);
        let mut shorter = starts.filter(|&start| rest.len() - start < word.len());
        let last = shorter.clone().next_back()?;
        let start = shorter.find(|&start| cedict::glosses(&rest[start..]).next().is_some());
        let part;
        (rest, part) = rest.split_at(start.unwrap_or(last));
        Some(part)
    })
}

fn stem(word: &str) -> Option<Stem> {
    if word.is_empty() || FILLERS.contains(&word) {
        return None;
    }
    let bare =
        SUFFIXES.iter().find_map(|suffix| word.strip_suffix(suffix).filter(|bare| bare.len() > 2));
    let mut stem = Stem::default();
    for (letter, byte) in stem.iter_mut().zip(bare.unwrap_or(word).bytes()) {
        *letter = byte.to_ascii_lowercase();
    }
    Some(stem)
}
