//! A compiled model, and its queries.

mod compile;
mod file;
mod state;
mod table;

pub(crate) use compile::compile;
pub use state::State;

use crate::budget::Budget;
use crate::gram::{Entry, Gram};
use crate::{Error, MAX_ORDER, arpa};
use file::{FORMAT, Sections};
use memmap2::{Mmap, MmapMut};
use state::NO_WORD;
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use table::SuffixHash;
use weiyi_support::model::ModelError;
use weiyi_support::text::TextError;

self_cell::self_cell! {
    struct Mapped {
        owner: Mmap,
        #[covariant]
        dependent: Sections,
    }
}

/// A backoff language model. One serves every thread.
pub struct Model {
    mapped: Mapped,
    path: PathBuf,
}

impl Model {
    /// The id of `<unk>`, which stands for every word that the model lacks.
    pub const UNKNOWN: u32 = 0;
    /// The id of `<s>`.
    pub const BEGIN: u32 = 1;
    /// The id of `</s>`.
    pub const END: u32 = 2;

    /// Maps a compiled model, or compiles an ARPA file in memory.
    ///
    /// A mapped file must be replaced only by renaming. Its header, directory and length are
    /// checked. Other damage gives wrong scores and nothing worse, and [`Model::verify`] finds it.
    pub fn open(path: &Path) -> Result<Self, Error> {
        let name = path.display().to_string();
        let unreadable = |cause| Error::Text(TextError::Io { name: name.clone(), cause }.into());
        let file = File::open(path).map_err(unreadable)?;
        let mut header = Vec::new();
        (&file).take(FORMAT.header().len() as u64).read_to_end(&mut header).map_err(unreadable)?;

        let map = if FORMAT.body(&header) == Err(ModelError::NotAModel) {
            let unlimited = Budget { folder: std::env::temp_dir(), bytes: None };
            let (vocabulary, orders) = arpa::read(header.chain(file), &name, &unlimited)?;
            let mut bytes = Vec::new();
            compile(&vocabulary, &orders, &unlimited, &mut bytes, &mut |_| {})
                .and_then(|()| aligned_copy(&bytes))
        } else {
            map(&file)
        };
        match Mapped::try_new(map.map_err(unreadable)?, |map| Sections::read(map)) {
            Ok(mapped) => Ok(Model { mapped, path: path.into() }),
            Err(cause) => Err(Error::Model { path: path.into(), cause }),
        }
    }

    /// Checks every byte against the file's hash.
    pub fn verify(&self) -> Result<(), Error> {
        let damaged = || Error::Model { path: self.path.clone(), cause: ModelError::Damaged };
        self.sections().is_intact().then_some(()).ok_or_else(damaged)
    }

    /// The contents of its compiled file.
    pub fn as_bytes(&self) -> &[u8] {
        self.mapped.borrow_owner()
    }

    /// The most words in one of its n-grams.
    pub fn order(&self) -> usize {
        self.sections().order
    }

    /// How many n-grams each order has, from the unigrams up.
    pub fn counts(&self) -> Vec<u64> {
        self.sections().extents[..self.order()].iter().map(|extent| extent.grams.into()).collect()
    }

    /// A word's id, if the model has it.
    pub fn word(&self, word: &str) -> Option<u32> {
        self.sections().words.find(word)
    }

    /// The state at the start of a sentence.
    pub fn start(&self) -> State {
        self.score(&State::EMPTY, Model::BEGIN).1
    }

    /// The log₁₀ probability of a word after a state, and the state after that word.
    #[inline]
    pub fn score(&self, state: &State, word: u32) -> (f32, State) {
        let Sections { unigrams, tables, .. } = self.sections();
        let word = if (word as usize) < unigrams.len() { word } else { Model::UNKNOWN };
        let mut weights = unigrams[word as usize];
        let (mut slot, mut suffix) = (word, SuffixHash::EMPTY.preceded_by(word));
        let (mut first, mut matched, mut next) = (word, 0, State::EMPTY);
        while matched < MAX_ORDER - 1 {
            // What is a context has suffixes that are, so the words that are kept have no gap.
            next.words[matched] = if weights.is_context() { first } else { NO_WORD };
            next.backoffs[matched] = weights.backoff();
            first = state.words[matched];
            if first == NO_WORD || !weights.is_suffix() {
                break;
            }
            let Some(found) = tables[matched].find(suffix, slot, first) else { break };
            (slot, weights) = found;
            suffix = suffix.preceded_by(first);
            matched += 1;
        }
        (state.backoffs[matched..].iter().fold(weights.probability(), |sum, b| sum + b), next)
    }

    /// The log₁₀ probability of a sentence, after `<s>` and with `</s>`.
    pub fn score_sentence(&self, words: impl IntoIterator<Item = u32>) -> f64 {
        let add = |(sum, state), word| {
            let (score, next) = self.score(&state, word);
            (sum + f64::from(score), next)
        };
        words.into_iter().chain([Model::END]).fold((0.0, self.start()), add).0
    }

    pub(crate) fn spelling(&self, word: u32) -> Option<&[u8]> {
        self.sections().words.spelling(word)
    }

    /// The n-grams of one length, in the order of their slots.
    pub(crate) fn entries(&self, length: usize) -> impl Iterator<Item = Entry> {
        let Sections { extents, unigrams, tables, .. } = self.sections();
        (0..extents[length - 1].slots).filter_map(move |slot| {
            let (words, _) = self.words_at(length, slot)?;
            let weights = match length {
                1 => unigrams[slot as usize],
                _ => tables[length - 2].slots[slot as usize].weights,
            };
            let (probability, backoff) = (weights.probability(), weights.backoff());
            Some(Entry { gram: Gram::new(words), probability, backoff })
        })
    }

    fn words_at(&self, length: usize, slot: u32) -> Option<([u32; MAX_ORDER], SuffixHash)> {
        if length == 1 {
            return Some((Gram::of_word(slot).words(), SuffixHash::EMPTY.preceded_by(slot)));
        }
        let Sections { unigrams, tables, .. } = self.sections();
        let table = &tables[length - 2];
        let (suffix_slot, home) = table.origin(slot)?;
        let (mut words, suffix) = self.words_at(length - 1, suffix_slot)?;
        words[length - 1] = table.shape.first_word(suffix, home, unigrams.len());
        Some((words, suffix.preceded_by(words[length - 1])))
    }

    #[inline]
    fn sections(&self) -> &Sections<'_> {
        self.mapped.borrow_dependent()
    }
}

#[allow(unsafe_code)]
fn map(file: &File) -> io::Result<Mmap> {
    // SAFETY: models are written by renaming, so a mapped file does not change.
    unsafe { Mmap::map(file) }
}

fn aligned_copy(bytes: &[u8]) -> io::Result<Mmap> {
    let mut map = MmapMut::map_anon(bytes.len())?;
    map.copy_from_slice(bytes);
    map.make_read_only()
}
