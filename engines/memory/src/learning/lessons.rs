//! The aligned lessons, with tables that grow by each. A table is made when it is first needed.

use super::cache_model::CacheModel;
use super::study::Studied;
use crate::aligned::{Example, LANGUAGES};
use crate::index::{MAX_ATOMS, SLACK};
use crate::text::{Atom, collapsed};
use rapidfuzz::distance::levenshtein::BatchComparator;
use rustc_hash::FxHashMap;
use std::ops::Range;
use std::sync::OnceLock;
use weiyi_tokens::{Key, Language};

#[derive(Default)]
pub struct Lessons {
    all: Vec<Studied>,
    /// By language, as a source and as a target.
    sources: [OnceLock<Sources>; 2],
    models: [OnceLock<CacheModel>; 2],
    spacing: i64,
}

/// An atom of a lesson.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Position {
    pub lesson: u32,
    atom: u16,
    /// A part of the next atom's key, so that most steps of a search need not read the lesson.
    next: u16,
}

impl Position {
    /// Those of a phrase that starts there.
    pub fn atoms(self, length: usize) -> Range<usize> {
        usize::from(self.atom)..usize::from(self.atom) + length
    }
}

#[derive(Default)]
struct Sources {
    /// Where each key occurs, in order. A lesson is left out once a later one has its very source.
    postings: FxHashMap<u64, Vec<Position>>,
    /// The latest lesson of each source, by its hash.
    latest: FxHashMap<u64, u32>,
}

impl Sources {
    fn add(&mut self, lesson: u32, all: &[Studied], language: Language) {
        let (own, side) = (&all[lesson as usize], language as usize);
        if let Some(former) = self.latest.insert(Key::hash(&collapsed(&own.texts[side])), lesson) {
            for key in &all[former as usize].keys[side] {
                self.postings.entry(*key).or_default().retain(|own| own.lesson != former);
            }
        }
        for (atom, &key) in own.keys[side].iter().enumerate() {
            let next = own.keys[side].get(atom + 1).map_or(0, |&key| key as u16);
            self.postings.entry(key).or_default().push(Position {
                lesson,
                atom: atom as u16,
                next,
            });
        }
    }
}

impl Lessons {
    pub fn all(&self) -> &[Studied] {
        &self.all
    }

    pub fn push(&mut self, lesson: Studied) {
        self.spacing += lesson.pair().spacing();
        self.all.push(lesson);
        let last = self.all.len() - 1;
        for (side, language) in LANGUAGES.into_iter().enumerate() {
            if let Some(sources) = self.sources[side].get_mut() {
                sources.add(last as u32, &self.all, language);
            }
            if let Some(model) = self.models[side].get_mut() {
                model.add(&self.all[last].keys[side]);
            }
        }
    }

    /// Keeps so many, and gives back the rest.
    pub fn split_off(&mut self, count: usize) -> Vec<Studied> {
        let mut kept = std::mem::take(self).all;
        let rest = kept.split_off(count);
        kept.into_iter().for_each(|lesson| self.push(lesson));
        rest
    }

    /// Whether their Chinese mostly has a space between Han and Latin text.
    pub fn spaces_scripts(&self) -> bool {
        self.spacing > 0
    }

    pub fn model(&self, language: Language) -> &CacheModel {
        self.models[language as usize].get_or_init(|| {
            let mut model = CacheModel::new(language);
            self.all.iter().for_each(|lesson| model.add(&lesson.keys[language as usize]));
            model
        })
    }

    fn sources(&self, language: Language) -> &Sources {
        self.sources[language as usize].get_or_init(|| {
            let mut sources = Sources::default();
            (0..self.all.len() as u32).for_each(|lesson| sources.add(lesson, &self.all, language));
            sources
        })
    }

    /// Where an atom occurs, in order.
    pub fn positions(&self, language: Language, key: u64) -> &[Position] {
        self.sources(language).postings.get(&key).map_or(&[], Vec::as_slice)
    }

    /// Those starts of a phrase of some length after which an atom comes.
    pub fn followed_by(
        &self,
        language: Language,
        starts: &[Position],
        length: usize,
        key: u64,
    ) -> Vec<Position> {
        let goes_on = |own: &&Position| {
            let keys = &self.all[own.lesson as usize].keys[language as usize];
            (length > 1 || own.next == key as u16)
                && keys.get(usize::from(own.atom) + length) == Some(&key)
        };
        starts.iter().filter(goes_on).copied().collect()
    }

    /// The latest that has this very text.
    pub fn exact(&self, language: Language, text: &str) -> Option<Example<'_>> {
        let text = collapsed(text);
        let lesson = &self.all[*self.sources(language).latest.get(&Key::hash(&text))? as usize];
        (collapsed(&lesson.texts[language as usize]) == text).then(|| lesson.pair())
    }

    /// As a memory's: the best and then the latest first, with their scores.
    pub fn fuzzy(
        &self,
        language: Language,
        query: &[Atom],
        least: f64,
        limit: usize,
    ) -> Vec<(Example<'_>, f64)> {
        if query.len() > MAX_ATOMS {
            return Vec::new();
        }
        let keys = Vec::from_iter(query.iter().map(|atom| atom.key));
        let (mut sorted, mut shared) = (keys.clone(), vec![0; self.all.len()]);
        sorted.sort_unstable();
        for same in sorted.chunk_by(|a, b| a == b) {
            for own in self.positions(language, same[0]).chunk_by(|a, b| a.lesson == b.lesson) {
                shared[own[0].lesson as usize] += own.len().min(same.len());
            }
        }
        let comparator = BatchComparator::new(keys.iter().copied());
        let may_reach =
            |count: usize, length: usize| count as f64 >= (least - SLACK) * length as f64;
        let scored = |lesson: usize| {
            let own = &self.all[lesson].keys[language as usize];
            let longer = own.len().max(keys.len());
            let edits = may_reach(shared[lesson], longer)
                .then(|| comparator.distance(own.iter().copied()))?;
            may_reach(longer - edits, longer).then(|| (lesson, 1.0 - edits as f64 / longer as f64))
        };
        let hopeful =
            (0..shared.len()).filter(|&at| shared[at] > 0 && may_reach(shared[at], keys.len()));
        let mut all: Vec<_> = hopeful.filter_map(scored).collect();
        all.sort_by(|a, b| b.1.total_cmp(&a.1).then(b.0.cmp(&a.0)));
        all.into_iter()
            .take(limit)
            .map(|(lesson, score)| (self.all[lesson].pair(), score))
            .collect()
    }
}
