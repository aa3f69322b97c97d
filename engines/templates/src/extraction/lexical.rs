//! How well words translate each other, by how often they were linked.

use super::pair::{Instance, Pair};
use crate::corpus::Example;
use crate::wording::is_function_word;
use rustc_hash::FxHashMap;
use weiyi_tokens::Key;

/// The share of a word that is never linked to the other side's.
const FLOOR: f32 = 1e-3;

#[derive(Default)]
pub struct WordLinks {
    pairs: FxHashMap<[u32; 2], u32>,
    /// By side.
    words: [FxHashMap<u32, u32>; 2],
}

fn id(word: &str) -> u32 {
    Key::hash(word) as u32
}

/// The ids of each link's words.
pub fn linked_words(example: &Example, pair: &Pair) -> Vec<[u32; 2]> {
    let sources: Vec<_> = example.source.words(example.source.root()).collect();
    pair.links.iter().map(|link| [id(sources[link.source]), id(&pair.texts[link.target])]).collect()
}

impl WordLinks {
    pub fn add(&mut self, link: [u32; 2]) {
        *self.pairs.entry(link).or_default() += 1;
        for (counts, word) in self.words.iter_mut().zip(link) {
            *counts.entry(word).or_default() += 1;
        }
    }

    /// For each content word, the log of the share of its links that go to the other side's words.
    /// This is their mean, to two places.
    pub fn score(&self, instance: &Instance, pair: &Pair) -> f32 {
        let sides: [Vec<&str>; 2] = [
            instance.source.words().filter_map(|own| own.word.as_deref()).collect(),
            instance.target_words().map(|at| &*pair.texts[at]).collect(),
        ];
        let (mut sum, mut words) = (0.0, 0.0_f32);
        for side in 0..2 {
            for word in sides[side].iter().filter(|word| !is_function_word(word)).map(|own| id(own))
            {
                let link = |other| if side == 0 { [word, id(other)] } else { [id(other), word] };
                let shared: u32 =
                    sides[1 - side].iter().filter_map(|own| self.pairs.get(&link(own))).sum();
                let all = self.words[side].get(&word).copied().unwrap_or(1);
                sum += (shared as f32 / all as f32).clamp(FLOOR, 1.0).ln();
                words += 1.0;
            }
        }
        (100.0 * sum / words.max(1.0)).round() / 100.0
    }
}
