//! How often jieba has seen each word, and as what.

use crate::CountedWord;
use std::collections::HashMap;

/// jieba's counts and tags, by key.
pub struct Usage {
    words: HashMap<String, (u64, String)>,
    total: u64,
}

impl Usage {
    /// Sums the counts of the words that have one key.
    pub fn new(counted: Vec<CountedWord>, key: impl Fn(&str) -> String) -> Self {
        let total = counted.iter().map(|word| word.count).sum();
        let mut words: HashMap<String, (u64, String)> = HashMap::new();
        for word in counted {
            let (count, tag) = words.entry(key(&word.word)).or_default();
            if word.count > *count {
                *tag = word.tag;
            }
            *count += word.count;
        }
        Usage { words, total }
    }

    /// How often a word occurred.
    pub fn count(&self, key: &str) -> Option<u64> {
        self.words.get(key).map(|word| word.0)
    }

    /// Its log probability.
    pub fn probability(&self, key: &str) -> Option<f32> {
        self.count(key).map(|count| (count as f64 / self.total as f64).ln() as f32)
    }

    /// Its commonest tag; empty for an unknown word.
    pub fn tag(&self, key: &str) -> &str {
        self.words.get(key).map_or("", |word| &word.1)
    }
}
