//! Words as numbers.

use rustc_hash::FxHashMap;
use std::sync::Arc;

/// Numbers words from 0, in the order of their first use.
#[derive(Default)]
pub struct Vocabulary {
    ids: FxHashMap<Arc<str>, u32>,
    words: Vec<Arc<str>>,
    text_bytes: usize,
}

impl Vocabulary {
    pub fn intern(&mut self, word: &str) -> u32 {
        self.id(word).unwrap_or_else(|| {
            let (id, word) = (self.words.len() as u32, Arc::<str>::from(word));
            self.text_bytes += word.len();
            self.ids.insert(word.clone(), id);
            self.words.push(word);
            id
        })
    }

    pub fn id(&self, word: &str) -> Option<u32> {
        self.ids.get(word).copied()
    }

    pub fn word(&self, id: u32) -> &str {
        &self.words[id as usize]
    }

    pub fn words(&self) -> impl Iterator<Item = &str> {
        self.words.iter().map(|word| &**word)
    }

    pub fn len(&self) -> usize {
        self.words.len()
    }

    /// The length of all its words together.
    pub fn text_bytes(&self) -> usize {
        self.text_bytes
    }
}
