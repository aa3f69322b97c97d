//! The translation model: for each source phrase, its uses in the lessons and what they predict.
//!
//! A phrase is extracted, and its forest grown, when a sentence first needs it. From then on it takes
//! each new use. Chance is seeded by the phrase, so that is the same as growing all forests all along.

use super::context::{Context, key_of};
use super::forest::{Forest, Sample, Settings};
use super::lessons::{Lessons, Position};
use crate::fragments::instances::instances;
use crate::text::other;
use rustc_hash::FxHashMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use weiyi_tokens::Language;

/// A phrase's model has at least so many of its latest uses, and at most twice that.
const WINDOW: usize = 128;
/// One with fewer uses is as quickly made again.
const KEPT_USES: usize = 4;
const MAX_KEPT: usize = 20_000;
/// In the simple cache, a use counts so much less than the next.
const DECAY: f64 = 0.8;

#[derive(Clone, Copy)]
pub enum Method {
    OnlineForest(Settings),
    BatchForest(Settings),
    /// No context: the latest uses count most.
    Cache,
}

pub struct Phrases {
    method: Method,
    kept: Mutex<FxHashMap<u64, Arc<Mutex<Phrase>>>>,
}

#[derive(Default)]
pub struct Phrase {
    /// The occurrences that it has read, and the digest of the last one's lesson.
    read: Vec<Position>,
    digest: u64,
    /// Those that gave a translation, and where each is.
    pub samples: Vec<Sample>,
    pub positions: Vec<Position>,
    /// How many stand as whole words, and yet gave none.
    pub failures: usize,
    /// The key of each translation.
    classes: Vec<u64>,
    forest: Option<Forest>,
}

/// A phrase of a sentence.
pub struct Query<'a> {
    pub language: Language,
    pub length: usize,
    pub key: u64,
    /// Where the lessons have it.
    pub starts: &'a [Position],
    pub context: Context,
}

impl Phrases {
    pub fn new(method: Method) -> Self {
        Phrases { method, kept: Mutex::default() }
    }

    pub fn has_context(&self) -> bool {
        !matches!(self.method, Method::Cache)
    }

    /// Gives `work` the phrase, and the probability of each of its translations there.
    pub fn with<T>(
        &self,
        lessons: &Lessons,
        query: &Query,
        work: impl FnOnce(&Phrase, &[f64]) -> T,
    ) -> T {
        let shared = match query.starts.len() < KEPT_USES {
            true => Arc::default(),
            false => {
                let mut kept = lock(&self.kept);
                if kept.len() >= MAX_KEPT {
                    kept.clear();
                }
                kept.entry(query.key ^ query.language as u64).or_default().clone()
            }
        };
        let mut phrase = lock(&shared);
        phrase.extract(lessons, query);
        let probabilities = phrase.predict(self.method, query);
        work(&phrase, &probabilities)
    }
}

impl Phrase {
    /// The number of the translation with some key.
    pub fn class_of(&self, key: u64) -> Option<usize> {
        self.classes.iter().position(|&own| own == key)
    }

    /// How many it has read.
    pub fn occurrences(&self) -> usize {
        self.read.len()
    }

    /// Reads the occurrences that are new, or all if any has gone.
    fn extract(&mut self, lessons: &Lessons, &Query { language, length, starts, .. }: &Query) {
        let starts = &starts[(starts.len() / WINDOW).saturating_sub(1) * WINDOW..];
        let digest = |own: &Position| lessons.all()[own.lesson as usize].digest;
        if !starts.starts_with(&self.read)
            || self.read.last().is_some_and(|last| digest(last) != self.digest)
        {
            *self = Phrase::default();
        }
        for position in &starts[self.read.len()..] {
            self.read.push(*position);
            self.digest = digest(position);
            let lesson = &lessons.all()[position.lesson as usize];
            let (side, atoms) = (lesson.pair().aligned(language), position.atoms(length));
            if !side.is_boundary(atoms.start) || !side.is_boundary(atoms.end) {
                continue;
            }
            let Some(found) = instances(lesson.pair(), language, atoms.clone()).into_iter().next()
            else {
                self.failures += 1;
                continue;
            };
            let target = &lesson.keys[other(language) as usize];
            let key = key_of(target[found.target.clone()].iter().copied());
            let class = self.class_of(key).unwrap_or(self.classes.len());
            self.classes.extend((class == self.classes.len()).then_some(key));
            let around = [found.target.start.wrapping_sub(1), found.target.end]
                .map(|at| target.get(at).copied());
            let context = Context::in_lesson(side, &lesson.keys[language as usize], atoms, around);
            self.samples.push(Sample { context, class });
            self.positions.push(*position);
        }
    }

    fn predict(&mut self, method: Method, query: &Query) -> Vec<f64> {
        let decay = if matches!(method, Method::Cache) { DECAY } else { 1.0 };
        let (mut shares, mut weight) = (vec![0.0; self.classes.len()], 1.0);
        for sample in self.samples.iter().rev() {
            shares[sample.class] += weight;
            weight *= decay;
        }
        let total: f64 = shares.iter().sum();
        shares.iter_mut().for_each(|share| *share /= total);
        let forest = match method {
            _ if shares.len() < 2 => return shares,
            Method::Cache => return shares,
            Method::OnlineForest(settings) => {
                let forest = self.forest.get_or_insert_with(|| Forest::new(settings, query.key));
                forest.update(&self.samples, settings);
                forest
            }
            Method::BatchForest(settings) => {
                self.forest.take_if(|own| own.seen() < self.samples.len());
                self.forest
                    .get_or_insert_with(|| Forest::of_batch(&self.samples, settings, query.key))
            }
        };
        forest.probabilities(&query.context, &shares)
    }
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
