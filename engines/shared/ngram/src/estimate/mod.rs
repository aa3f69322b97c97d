//! Interpolated modified Kneser-Ney estimation (Chen and Goodman 1998), as a chain of sorts and
//! passes over sorted streams (Heafield and others 2013). Only the vocabulary must fit in memory.

mod adjust;
mod discounts;
mod interpolate;

use crate::budget::Budget;
use crate::gram::Gram;
use crate::model::compile;
use crate::vocabulary::Vocabulary;
use crate::{Error, MAX_ORDER, Model, text};
use std::io;
use std::path::Path;
use weiyi_spill::{Sorter, Tape};
use weiyi_support::AtomicFile;

/// The most that estimation keeps for each word, beside the vocabulary.
const WORKING_BYTES_A_WORD: usize = 20;

/// What model to make, and with what means.
#[derive(Clone, Debug)]
pub struct Settings {
    /// The most words in an n-gram, from 1 to [`MAX_ORDER`].
    pub order: usize,
    /// An n-gram that occurs no more often than its order's threshold is left out. They start with
    /// the unigrams' and never fall, and the last one holds for all higher orders.
    pub prune: Vec<u64>,
    /// The bytes of memory to stay within.
    pub memory: usize,
}

/// What a finished model holds.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Report {
    /// How many sentences it learned from.
    pub sentences: u64,
    /// How many words they have.
    pub words: u64,
    /// How many n-grams each order has, from the unigrams up.
    pub counts: Vec<u64>,
    /// The orders, from 1, whose counts gave no usable discounts.
    pub fallbacks: Vec<usize>,
}

impl Report {
    /// What to tell the user if smoothing fell back.
    pub fn fallback_warning(&self) -> Option<String> {
        let orders: Vec<_> = self.fallbacks.iter().map(|order| format!("{order}-grams")).collect();
        let [one, two, more] = discounts::FALLBACK;
        (!orders.is_empty()).then(|| {
            format!(
                "the text is too small or too repetitive to estimate the discounts of {}, so smoothing falls back to {one}, {two} and {more}; more varied text gives a better language model",
                orders.join(", ")
            )
        })
    }
}

/// Makes a model from sentences. The file depends on them, the order and the thresholds, and not on
/// the memory or on the threads of the current rayon pool.
pub struct Builder {
    settings: Settings,
    budget: Budget,
    vocabulary: Vocabulary,
    /// Each word with those before it, and `<s>` in place of any that its sentence lacks.
    windows: Sorter<Gram>,
    sentences: u64,
}

impl Builder {
    /// What exceeds the memory goes to unnamed files in `temp_folder`.
    pub fn new(settings: Settings, temp_folder: &Path) -> Result<Self, Error> {
        if !(1..=MAX_ORDER).contains(&settings.order) {
            return Err(Error::Impossible("a language model's order must be from 1 to 6"));
        }
        if !settings.prune.is_sorted() {
            return Err(Error::Impossible(
                "an n-gram needs its parts, so pruning thresholds must not fall; try 0,0,1",
            ));
        }
        let budget = Budget { folder: temp_folder.into(), bytes: Some(settings.memory) };
        let (vocabulary, windows) = (Vocabulary::new(), budget.sorter());
        Ok(Builder { settings, budget, vocabulary, windows, sentences: 0 })
    }

    /// Counts a sentence, unless it has no words. `<s>` and `</s>` in it are skipped, `<unk>` counts
    /// as the unknown word, and a token with white space counts as its [words](text::words).
    pub fn add<'a>(&mut self, sentence: impl IntoIterator<Item = &'a str>) -> Result<(), Error> {
        let counted = self.windows.len();
        let mut window = Gram::new([Model::BEGIN; MAX_ORDER]);
        for word in sentence.into_iter().flat_map(text::words) {
            let id = self.vocabulary.intern(word)?;
            if id != Model::BEGIN && id != Model::END {
                window = window.followed_by(id);
                self.count(window)?;
            }
        }
        if self.windows.len() > counted {
            self.count(window.followed_by(Model::END))?;
            self.sentences += 1;
        }
        Ok(())
    }

    fn count(&mut self, window: Gram) -> Result<(), Error> {
        self.windows.push(window.suffix(self.settings.order)).map_err(blame(&self.budget.folder))
    }

    /// Writes the model, which appears at `path` only when it is complete. `progress` hears what
    /// share of the work is done.
    pub fn finish(self, path: &Path, progress: &mut dyn FnMut(f64)) -> Result<Report, Error> {
        let Builder { settings, mut budget, mut vocabulary, windows, sentences } = self;
        if sentences == 0 {
            return Err(Error::Impossible(
                "the text has no words to make a language model of; give it a sentence on each line",
            ));
        }
        let words = windows.len() - sentences;
        budget.bytes = Some(memory_beside(&vocabulary, settings.memory));

        let counted = adjust::count(windows, &settings, &budget).map_err(blame(&budget.folder))?;
        progress(0.25);
        let fallbacks = (1..).zip(&counted).filter(|(_, order)| order.discounts.fell_back);
        let fallbacks = fallbacks.map(|(length, _)| length).collect();
        let mut interpolating = |done| progress(0.25 + 0.6 * done);
        let orders = interpolate::estimate(counted, &mut vocabulary, &budget, &mut interpolating)
            .map_err(blame(&budget.folder))?;

        let mut file = AtomicFile::create(path).map_err(blame(path))?;
        compile(&vocabulary, &orders, &budget, &mut file, &mut |done| progress(0.85 + 0.14 * done))
            .and_then(|()| file.commit())
            .map_err(blame(path))?;
        progress(1.0);
        Ok(Report { sentences, words, counts: orders.iter().map(Tape::len).collect(), fallbacks })
    }
}

/// What the vocabulary leaves for sorting: at least half, lest the work never end.
fn memory_beside(vocabulary: &Vocabulary, memory: usize) -> usize {
    let needed = vocabulary.bytes() + vocabulary.len() * WORKING_BYTES_A_WORD;
    if needed > memory / 2 {
        log::warn!(
            "the text's {} different words take over half of the memory allowed, which may be exceeded; allow {}M",
            vocabulary.len(),
            (2 * needed).div_ceil(1 << 20)
        );
    }
    memory - needed.min(memory / 2)
}

fn blame(path: &Path) -> impl Fn(io::Error) -> Error {
    |cause| Error::Unwritable { path: path.into(), cause }
}
