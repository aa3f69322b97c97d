//! Takes in the host's lessons. All engines of this library that learn from one store share the work.

use super::journal::{Journal, last_digest};
use super::lessons::Lessons;
use super::study::Studied;
use std::collections::VecDeque;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, OnceLock, PoisonError, RwLock, RwLockReadGuard, Weak};
use weiyi_alignment::IncrementalAligner;
use weiyi_engine::anyhow::Context;
use weiyi_engine::support::extension::{FindData, Learn, Lesson, NO_LESSONS, Resume};
use weiyi_engine::{Answer, Data, Host, Request, Result};

/// The aligner is saved after so many lessons. The next process to learn goes over those since.
const SAVING_INTERVAL: usize = 64;

static COURSES: Mutex<Vec<(PathBuf, Weak<RwLock<Course>>)>> = Mutex::new(Vec::new());

/// An engine's share in learning.
pub struct Pupil {
    host: Host,
    course: OnceLock<Arc<RwLock<Course>>>,
}

/// All that has been learned from one store.
pub struct Course {
    pub lessons: Lessons,
    journal: Journal,
    /// With how many lessons it has had. Only learning needs it.
    aligner: Option<(IncrementalAligner, usize)>,
    /// The lessons that the host has taken back, and may give again in its next call.
    set_aside: VecDeque<Studied>,
}

impl Pupil {
    pub fn new(host: &Host) -> Self {
        Pupil { host: host.clone(), course: OnceLock::new() }
    }

    /// `None` if it has no lesson.
    pub fn course(&self) -> Option<RwLockReadGuard<'_, Course>> {
        let course = self.course.get()?.read().unwrap_or_else(PoisonError::into_inner);
        (!course.lessons.all().is_empty()).then_some(course)
    }

    pub fn answer(&self, request: &Request) -> Answer {
        let resume = |Resume { store }| {
            self.join(&store)?;
            Ok(self.course().map_or(NO_LESSONS, |course| last_digest(course.lessons.all())))
        };
        let learn = |Learn { store, after, lessons }| {
            let mut course = self.join(&store)?.write().unwrap_or_else(PoisonError::into_inner);
            course.learn(after, &lessons, &self.host)
        };
        request.answer::<Resume>(resume).or_else(|| request.answer::<Learn>(learn))
    }

    fn join(&self, store: &Path) -> Result<&RwLock<Course>> {
        if let Some(course) = self.course.get() {
            return Ok(course);
        }
        // The pack's lexer cuts other words.
        let pack = self.host.call::<FindData>(&FindData { value: Data::AUTO.into() })?;
        let mut all = COURSES.lock().unwrap_or_else(PoisonError::into_inner);
        all.retain(|own| own.1.strong_count() > 0);
        let course = all.iter().filter(|own| own.0 == store).find_map(|own| own.1.upgrade());
        let course = course.unwrap_or_else(|| {
            let new =
                Arc::new(RwLock::new(Course::open(Journal::new(store, &format!("{pack:?}")))));
            all.push((store.into(), Arc::downgrade(&new)));
            new
        });
        Ok(self.course.get_or_init(|| course))
    }
}

impl Course {
    fn open(journal: Journal) -> Self {
        let mut lessons = Lessons::default();
        journal.lessons().into_iter().for_each(|lesson| lessons.push(lesson));
        Course { lessons, journal, aligner: None, set_aside: VecDeque::new() }
    }

    /// Afterwards it is as if it had had just the lessons up to `after`, and then these.
    fn learn(&mut self, after: u64, mut new: &[Lesson], host: &Host) -> Result<()> {
        let all = self.lessons.all();
        let last = all.iter().rposition(|lesson| lesson.digest == after).map(|at| at + 1);
        let mut known =
            last.or((after == NO_LESSONS).then_some(0)).context("the lessons came out of order")?;
        while let [first, rest @ ..] = new
            && all.get(known).is_some_and(|own| own.digest == first.digest)
        {
            (known, new) = (known + 1, rest);
        }
        let is_cut = known < all.len();
        if is_cut {
            (self.set_aside, self.aligner) = (self.lessons.split_off(known).into(), None);
        }
        while let [first, rest @ ..] = new
            && let Some(lesson) =
                self.set_aside.pop_front().filter(|own| own.digest == first.digest)
        {
            self.lessons.push(lesson);
            new = rest;
        }
        let outcome = if new.is_empty() { Ok(()) } else { self.study(new, host) };
        self.journal.save_lessons(self.lessons.all(), (!is_cut).then_some(known));
        outcome
    }

    fn study(&mut self, new: &[Lesson], host: &Host) -> Result<()> {
        self.set_aside.clear();
        let (segmented, all) = (Studied::segmented(new, host)?, self.lessons.all());
        let (mut aligner, taught) =
            self.aligner.take().or_else(|| self.journal.aligner(all)).unwrap_or_default();
        all[taught..].iter().for_each(|lesson| _ = lesson.teach(&mut aligner));
        for mut lesson in segmented {
            lesson.align(&mut aligner);
            self.lessons.push(lesson);
        }
        let all = self.lessons.all();
        if all.len() / SAVING_INTERVAL > taught / SAVING_INTERVAL {
            self.journal.save_aligner(&aligner, last_digest(all));
        }
        self.aligner = Some((aligner, all.len()));
        Ok(())
    }
}
