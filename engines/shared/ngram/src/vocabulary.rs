//! Words and their ids, in the same form while a model is built and in its file.

use crate::{Error, Model};
use xxhash_rust::xxh3::xxh3_64;

/// In the order of their ids.
const SPECIAL: [&str; 3] = ["<unk>", "<s>", "</s>"];
const MAX_WORDS: usize = 1 << 27;
const VACANT: u32 = u32::MAX;

/// A view that is safe to search whatever its slices hold.
#[derive(Clone, Copy)]
pub struct Words<'a> {
    pub text: &'a [u8],
    /// Where each word starts in `text`, and where the last one ends.
    pub bounds: &'a [u32],
    /// Ids by the hash of their words, with linear probing.
    pub index: &'a [u32],
}

impl<'a> Words<'a> {
    pub fn spelling(&self, id: u32) -> Option<&'a [u8]> {
        let [start, end] = *self.bounds.get(id as usize..)?.first_chunk()?;
        self.text.get(start as usize..end as usize)
    }

    pub fn find(&self, word: &str) -> Option<u32> {
        // KenLM reads this as `<unk>`, so a model that had both would score differently there.
        if word == "<UNK>" {
            return Some(Model::UNKNOWN);
        }
        probes(word.as_bytes(), self.index.len())
            .map(|at| self.index[at])
            .take_while(|&id| id != VACANT)
            .find(|&id| self.spelling(id) == Some(word.as_bytes()))
    }
}

fn probes(word: &[u8], slots: usize) -> impl Iterator<Item = usize> + use<> {
    let home = ((u128::from(xxh3_64(word)) * slots as u128) >> 64) as usize;
    (home..slots).chain(0..home)
}

/// Numbers words in the order in which they come.
pub struct Vocabulary {
    text: Vec<u8>,
    bounds: Vec<u32>,
    index: Vec<u32>,
}

impl Vocabulary {
    pub fn new() -> Self {
        let mut vocabulary = Vocabulary { text: Vec::new(), bounds: vec![0], index: Vec::new() };
        SPECIAL.iter().for_each(|word| vocabulary.append(word));
        vocabulary
    }

    pub fn words(&self) -> Words<'_> {
        Words { text: &self.text, bounds: &self.bounds, index: &self.index }
    }

    pub fn len(&self) -> usize {
        self.bounds.len() - 1
    }

    pub fn bytes(&self) -> usize {
        self.text.len() + size_of_val(&self.bounds[..]) + size_of_val(&self.index[..])
    }

    pub fn intern(&mut self, word: &str) -> Result<u32, Error> {
        if let Some(id) = self.words().find(word) {
            return Ok(id);
        }
        if self.len() == MAX_WORDS || u32::try_from(self.text.len() + word.len()).is_err() {
            return Err(Error::Impossible(
                "there are too many different words for a language model; check that the text is tokenised",
            ));
        }
        self.append(word);
        Ok(self.len() as u32 - 1)
    }

    /// Keeps the words of some ascending ids, which are renumbered from zero.
    pub fn retain(&mut self, ids: impl Iterator<Item = u32>) {
        let mut bounds = vec![0];
        let mut end = 0;
        for id in ids {
            let word = self.bounds[id as usize] as usize..self.bounds[id as usize + 1] as usize;
            self.text.copy_within(word.clone(), end);
            end += word.len();
            bounds.push(end as u32);
        }
        self.text.truncate(end);
        self.bounds = bounds;
        self.rebuild_index();
    }

    fn append(&mut self, word: &str) {
        self.text.extend(word.as_bytes());
        self.bounds.push(self.text.len() as u32);
        match self.len() * 2 > self.index.len() {
            true => self.rebuild_index(),
            false => self.enter(self.len() - 1),
        }
    }

    fn rebuild_index(&mut self) {
        // Freed first, so that the two are not held at once.
        self.index = Vec::new();
        self.index = vec![VACANT; (self.len() * 2).next_power_of_two()];
        (0..self.len()).for_each(|id| self.enter(id));
    }

    fn enter(&mut self, id: usize) {
        let word = &self.text[self.bounds[id] as usize..self.bounds[id + 1] as usize];
        if let Some(at) = probes(word, self.index.len()).find(|&at| self.index[at] == VACANT) {
            self.index[at] = id as u32;
        }
    }
}
