//! A translator that follows its pipeline, its plugins and their files while it runs.

use crate::pipeline::check::{OwnLibraries, check, own_libraries};
use crate::stamps::Stamps;
use crate::{Catalog, Environment, Error, Limits, Pipeline, Result, StockLibrary};
use crate::{Request, STACK_BYTES, Translator};
use crossbeam_channel::{RecvTimeoutError, Sender, bounded};
use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread::{self, JoinHandle};
use std::time::Duration;

const POLL_INTERVAL: Duration = Duration::from_millis(100);
/// A file that changes during this many reloads in a row is being written by its own engine.
const RESTLESS_AFTER: u32 = 3;

/// A translator that can be replaced while other threads use it. Clones share it.
///
/// A replacement takes over only when it has been built and has passed its pipeline's tests. Work
/// that has begun ends on the translator that it began with.
#[derive(Clone)]
pub struct LiveTranslator(Arc<Shared>);

struct Shared {
    current: Mutex<Translator>,
    /// Held for a whole reload, while `current` stays free.
    source: Mutex<Source>,
}

/// What a translator is built from.
struct Source {
    reference: String,
    overrides: Vec<String>,
    environment: Environment,
    /// What the last attempt read, whether it succeeded or not.
    stamps: Stamps,
    /// What the last poll saw, if that was something else.
    unsettled: Option<Stamps>,
    /// Each file that an option names, and during how many reloads in a row it has changed.
    option_files: BTreeMap<PathBuf, u32>,
    /// Why the last attempt failed, if it did.
    refusal: Option<String>,
    /// The complaints about the search path that have been logged.
    skipped: BTreeSet<String>,
}

/// A replacement that took over.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Swap {
    /// The steps that were added, removed or changed.
    pub changed: BTreeSet<String>,
    /// How many `[[test]]` cases it passed.
    pub tests: usize,
}

/// The thread that polls for changes. Dropping it stops the thread, after any reload under way.
#[must_use = "watching stops when it is dropped"]
pub struct Watch {
    stop: Option<Sender<()>>,
    thread: Option<JoinHandle<()>>,
}

impl LiveTranslator {
    /// Scans the search path and builds a pipeline, as given to [`Pipeline::load`].
    pub fn new(reference: &str, overrides: &[String], environment: &Environment) -> Result<Self> {
        let (stamps, unsettled, option_files, refusal, skipped) = Default::default();
        let (reference, overrides) = (reference.into(), overrides.into());
        let environment = environment.clone();
        let mut source = Source {
            reference,
            overrides,
            environment,
            stamps,
            unsettled,
            option_files,
            refusal,
            skipped,
        };
        let (pipeline, catalog, own) = source.read(None)?;
        let current =
            Mutex::new(Translator::build(&pipeline, &catalog, &own, &[], None)?.caught_up());
        Ok(LiveTranslator(Arc::new(Shared { current, source: Mutex::new(source) })))
    }

    /// The translator in use. Ask again for each request; [`serves`](crate::Worker::serves) tells
    /// whether a kept worker is still its own.
    pub fn current(&self) -> Translator {
        lock(&self.0.current).clone()
    }

    /// Builds and tests the pipeline as its files now stand, and swaps it in. After an error the
    /// translator in use stays. An engine whose library, options and files are the same is kept.
    pub fn reload(&self) -> Result<Swap> {
        self.reload_from(&mut lock(&self.0.source))
    }

    /// Reloads if a file has changed, and has then stayed the same since the last poll.
    pub fn poll(&self) -> Option<Result<Swap>> {
        let mut source = lock(&self.0.source);
        let now = Some(source.stamps.retaken()).filter(|now| *now != source.stamps);
        let before = std::mem::replace(&mut source.unsettled, now);
        let settled = before.filter(|before| Some(before) == source.unsettled.as_ref())?;

        // Cargo links an old library into place again, even before a build that fails.
        let (was_only_touched, refusal) =
            (settled.resembles(&source.stamps), source.refusal.clone());
        let outcome = self.reload_from(&mut source);
        let has_changed = outcome.as_ref().is_ok_and(|swap| !swap.changed.is_empty());
        (!was_only_touched || has_changed || refusal != source.refusal).then_some(outcome)
    }

    /// Polls on a thread of its own, ten times a second, and tells `report` of each reload. It
    /// follows the store's lessons too.
    pub fn watch(&self, mut report: impl FnMut(Result<Swap>) + Send + 'static) -> Result<Watch> {
        let (live, (stop, stopped)) = (self.clone(), bounded(0));
        let thread = thread::Builder::new().stack_size(STACK_BYTES).spawn(move || {
            while stopped.recv_timeout(POLL_INTERVAL) == Err(RecvTimeoutError::Timeout) {
                live.poll().map(&mut report);
                // Whoever teaches hears of a failure, and so does the next start.
                let _ = live.current().catch_up();
            }
        });
        let thread =
            thread.map_err(|error| Error::Request(format!("cannot start a thread: {error}")))?;
        Ok(Watch { stop: Some(stop), thread: Some(thread) })
    }

    fn reload_from(&self, source: &mut Source) -> Result<Swap> {
        let outcome = self.replace(source);
        source.note_restless_files();
        source.refusal = outcome.as_ref().err().map(Error::to_string);
        outcome
    }

    fn replace(&self, source: &mut Source) -> Result<Swap> {
        let old = self.current();
        // Each library is read once, so that the build that takes over is the one that was tried.
        let (pipeline, catalog, own) = source.read(Some(&old))?;
        if old.languages() != [&pipeline.source, &pipeline.target] {
            let [from, to] = old.languages();
            let message =
                format!("it no longer translates {from} into {to}; to change that, start again");
            return Err(pipeline.origin.error(message));
        }

        // New engines are tried in child processes first. One that crashes or hangs then does no
        // harm, and a library that fails is never loaded here, where it would stay for good.
        let mut limits = Limits::default();
        (limits.seconds, limits.start_seconds, limits.memory_mb) = (10.0, 300.0, 4096);
        let quarantine = source.environment.helper.as_ref().map(|_| limits);
        let trial = Translator::build(&pipeline, &catalog, &own, &[&old], quarantine)?;
        test(&pipeline, &trial)?;
        let new = Translator::build(&pipeline, &catalog, &own, &[&old, &trial], None)?;
        drop(trial);
        test(&pipeline, &new)?;

        let swap = Swap { changed: new.differences(&old), tests: pipeline.tests.len() };
        *lock(&self.0.current) = new.caught_up();
        Ok(swap)
    }
}

impl Source {
    /// Reads the pipeline and the search path, and stamps all that either depends on.
    fn read(&mut self, old: Option<&Translator>) -> Result<(Pipeline, Catalog, OwnLibraries)> {
        let environment = &self.environment;
        (self.stamps, self.unsettled) = Default::default();
        environment.engine_folders.iter().for_each(|folder| self.stamps.add_plugin_folder(folder));
        for library in &environment.stock.libraries {
            if let StockLibrary::File(path) = library {
                self.stamps.add_file(path);
            }
        }
        let pipeline = Pipeline::load_and_stamp(
            &self.reference,
            &self.overrides,
            environment,
            &mut self.stamps,
        )?;
        let enabled = || pipeline.steps.iter().filter(|step| step.enabled);
        enabled()
            .filter_map(|s| s.library.as_ref())
            .for_each(|(path, _)| self.stamps.add_file(path));

        let catalog = Catalog::scan(environment);
        for error in catalog.broken() {
            let Error::Library { path, message } = error else { continue };
            // Skipping it would quietly put another engine of that name in its place.
            let mut its_steps =
                old.iter().flat_map(|old| old.steps()).filter(|s| s.library() == path);
            if its_steps
                .any(|old| enabled().any(|s| s.engine == old.engine() && s.library.is_none()))
            {
                return Err(Error::Library { path: path.clone(), message: message.clone() });
            }
        }
        let skipped: BTreeSet<_> = catalog.broken().iter().map(Error::to_string).collect();
        skipped.difference(&self.skipped).for_each(|error| log::warn!("skipped {error}"));
        self.skipped = skipped;

        let own = own_libraries(&pipeline, &catalog)?;
        for checked in check(&pipeline, &catalog, &own)? {
            let receipts = checked.options.receipts(checked.info, environment);
            receipts.iter().for_each(|path| self.stamps.add_file(path));
            for path in checked.options.paths(checked.info) {
                if *self.option_files.entry(path.clone()).or_default() < RESTLESS_AFTER {
                    self.stamps.add_file(&path);
                }
            }
        }
        Ok((pipeline, catalog, own))
    }

    /// Following a log or a cache would make each reload cause the next.
    fn note_restless_files(&mut self) {
        let followed = self.option_files.iter_mut().filter(|(_, count)| **count < RESTLESS_AFTER);
        for (path, count) in followed {
            *count = if self.stamps.has_changed(path) { *count + 1 } else { 0 };
            if *count == RESTLESS_AFTER {
                self.stamps.remove_file(path);
                log::warn!("{}: no longer watched, since every reload changes it", path.display());
            }
        }
    }
}

fn test(pipeline: &Pipeline, translator: &Translator) -> Result<()> {
    let mut worker = translator.worker();
    for case in &pipeline.tests {
        if let Some(failure) = case.run(&mut worker) {
            return Err(case.origin.error(failure));
        }
    }
    for case in &pipeline.inherited_tests {
        if let Some(fault) = worker.translate(&case.input, Request::default()).faults.first() {
            return Err(pipeline.origin.error(format!("on {:?}, {fault}", case.input)));
        }
    }
    Ok(())
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Drop for Watch {
    fn drop(&mut self) {
        self.stop = None;
        // A panic in `report` has been printed already.
        let _ = self.thread.take().map(JoinHandle::join);
    }
}
