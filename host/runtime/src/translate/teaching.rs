//! Gives a store's lessons to the engines that learn.

use super::{RunningStep, Translator};
use crate::services::Services;
use crate::{Error, Result};
use std::path::PathBuf;
use std::sync::{Mutex, MutexGuard, PoisonError};
use weiyi_support::extension::{Extension, Learn, NO_LESSONS, ReadLessons, Resume};

/// Where a translator's lessons come from.
pub(super) struct Teacher {
    pub store: PathBuf,
    pub services: Services,
}

/// How far an engine has come.
#[derive(Default)]
pub(super) struct Pupil(Mutex<Standing>);

#[derive(Clone, Copy, Default, PartialEq)]
enum Standing {
    #[default]
    Unasked,
    CannotLearn,
    /// The digest of its last lesson.
    At(u64),
}

impl Pupil {
    pub fn has_begun(&self) -> bool {
        matches!(*self.lock(), Standing::At(_))
    }

    fn lock(&self) -> MutexGuard<'_, Standing> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Translator {
    /// The store that it learns from. It may not exist yet.
    pub fn store(&self) -> Option<&PathBuf> {
        self.0.teacher.as_ref().map(|teacher| &teacher.store)
    }

    /// Brings its engines in line with its store: they learn what is new there, and forget what has
    /// gone. Says how many of them learn, if the store exists. Other threads may go on translating.
    pub fn catch_up(&self) -> Result<usize> {
        let Some(teacher) = &self.0.teacher else { return Ok(0) };
        let has_begun = |step: &RunningStep| step.instance.pupil.has_begun();
        if !teacher.store.exists() && !self.steps().iter().any(has_begun) {
            return Ok(0);
        }
        // One engine's failure must not keep the others from learning.
        let outcomes: Vec<_> = self.steps().iter().map(|step| teacher.teach(step)).collect();
        outcomes.into_iter().map(|learns| learns.map(usize::from)).sum()
    }

    /// A translation without the lessons is better than none.
    pub(crate) fn caught_up(self) -> Self {
        if let Err(error) = self.catch_up() {
            log::warn!("your corrections are not used: {error}");
        }
        self
    }
}

impl Teacher {
    /// Says whether the engine learns.
    fn teach(&self, step: &RunningStep) -> Result<bool> {
        let (mut standing, store) = (step.instance.pupil.lock(), self.store.clone());
        if *standing == Standing::CannotLearn {
            return Ok(false);
        }
        let nothing = Learn { store: store.clone(), after: NO_LESSONS, lessons: Vec::new() };
        let mut last = match (step.call::<Resume>(&Resume { store })?, *standing) {
            (Some(digest), _) | (None, Standing::At(digest)) => digest,
            (None, _) if step.call::<Learn>(&nothing)?.is_some() => NO_LESSONS,
            (None, _) => {
                *standing = Standing::CannotLearn;
                return Ok(false);
            }
        };
        loop {
            *standing = Standing::At(last);
            let page = self.page_after(last)?;
            if page.after == last && page.lessons.is_empty() {
                return Ok(true);
            }
            // It may have taken in a part, so after a failure it starts over.
            *standing = Standing::Unasked;
            step.call::<Learn>(&page)?;
            last = page.lessons.last().map_or(page.after, |lesson| lesson.digest);
        }
    }

    fn page_after(&self, after: u64) -> Result<Learn> {
        let request = ReadLessons { store: self.store.clone(), after };
        let page = ReadLessons::call(&request, |id, bytes| self.services.answer(id, bytes));
        let missing = || "this program cannot read stores; use `weiyi::environment`".into();
        page.and_then(|page| page.ok_or_else(missing)).map_err(Error::Request)
    }
}
