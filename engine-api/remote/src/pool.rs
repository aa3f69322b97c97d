//! Shares an engine's processes among threads, and replaces those that fail.
//!
//! A process serves one sentence at a time, so that its end costs no other.

use crate::Limits;
use crate::backoff::{Backoff, Restart};
use crate::engine::Connection;
use std::collections::VecDeque;
use std::path::PathBuf;
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::thread::{self, ThreadId};
use std::time::{Duration, Instant};
use weiyi_support::FileStamp;
use weiyi_support::manifest::Kind;

/// How long a transferrer's process is kept for its sentence's next task. Serving two sentences by
/// turns would mean sending both charts again each time.
const KEPT_FOR: Duration = Duration::from_millis(2);
/// How often a waiting thread looks whether the pool has stalled.
const STALL_CHECK: Duration = Duration::from_millis(100);

pub type Shared = Arc<Mutex<Connection>>;

struct Member {
    connection: Shared,
    /// The sentence and the thread that it served last.
    sentence: Option<u64>,
    thread: ThreadId,
    /// How many tasks it has under way, each waiting for the next.
    tasks: usize,
    free_from: Instant,
    started: Instant,
}

struct State {
    members: Vec<Member>,
    starting: usize,
    /// The threads that need a process, in turn.
    queue: VecDeque<ThreadId>,
    /// When a process last started or ended a task.
    last_progress: Instant,
    backoff: Backoff,
}

enum Turn {
    Take(Shared),
    Start,
    Wait(Duration),
}

pub struct Pool {
    limits: Limits,
    kept_for: Duration,
    /// What each process reads when it starts, as it stood for the first.
    files: Vec<(Option<FileStamp>, PathBuf)>,
    state: Mutex<State>,
    changed: Condvar,
}

impl Pool {
    pub fn new(limits: Limits, kind: Kind, files: &[PathBuf]) -> Self {
        let (members, starting, queue, backoff) = Default::default();
        Pool {
            limits,
            kept_for: if kind == Kind::Transferrer { KEPT_FOR } else { Duration::ZERO },
            files: files.iter().map(|path| (FileStamp::of(path), path.clone())).collect(),
            state: Mutex::new(State {
                members,
                starting,
                queue,
                backoff,
                last_progress: Instant::now(),
            }),
            changed: Condvar::new(),
        }
    }

    /// A file that a new process would find changed.
    pub fn changed_file(&self) -> Option<&PathBuf> {
        self.files.iter().find(|(stamp, path)| FileStamp::of(path) != *stamp).map(|(_, path)| path)
    }

    /// Lends `work` a process for a sentence, or for a call that has none. If it must, it has
    /// `start` make one.
    pub fn lend<T>(
        &self,
        sentence: Option<u64>,
        start: impl Fn() -> Result<Connection, String>,
        work: impl FnOnce(&Shared) -> Result<T, String>,
    ) -> Result<T, String> {
        let connection = match self.take(sentence)? {
            Some(connection) => connection,
            None => self.admit(sentence, Instant::now(), start())?,
        };
        let outcome = work(&connection);
        self.give_back(&connection, sentence);
        outcome
    }

    /// A process for the sentence, or `None` as leave to start one.
    fn take(&self, sentence: Option<u64>) -> Result<Option<Shared>, String> {
        let (mut state, thread) = (lock(&self.state), thread::current().id());
        let knows = |member: &&mut Member| sentence.is_some() && member.sentence == sentence;
        if let Some(member) = state.members.iter_mut().find(knows) {
            member.tasks += 1;
            return Ok(Some(member.connection.clone()));
        }
        state.backoff.check(sentence)?;
        state.finish_sentences_of(thread);
        self.notify(&state);

        state.queue.push_back(thread);
        let taken = loop {
            let is_first = state.queue.front() == Some(&thread);
            let turn = if is_first {
                self.turn(&mut state, sentence)
            } else {
                Ok(Turn::Wait(STALL_CHECK))
            };
            match turn {
                Ok(Turn::Take(connection)) => break Ok(Some(connection)),
                Ok(Turn::Start) => break Ok(None),
                Err(cause) => break Err(cause),
                Ok(Turn::Wait(time)) => {
                    state = self
                        .changed
                        .wait_timeout(state, time)
                        .unwrap_or_else(PoisonError::into_inner)
                        .0
                }
            }
        };
        state.queue.pop_front();
        self.notify(&state);
        taken
    }

    /// What the first thread in the queue is to do.
    fn turn(&self, state: &mut State, sentence: Option<u64>) -> Result<Turn, String> {
        let (now, thread) = (Instant::now(), thread::current().id());
        // One that ended while idle need not cost a sentence.
        let is_free = |member: &Member| member.tasks == 0 && member.free_from <= now;
        state.members.retain(|m| !is_free(m) || !lock(&m.connection).process.has_ended());
        let free = state.members.iter_mut().filter(|member| is_free(member));
        if let Some(member) = free.max_by_key(|member| member.thread == thread) {
            (member.sentence, member.thread, member.tasks) = (sentence, thread, 1);
            return Ok(Turn::Take(member.connection.clone()));
        }

        let running = state.members.len() + state.starting;
        // A process that read other files than the rest would give other results.
        let is_full = (1..=running).contains(&self.limits.processes)
            || running > 0 && self.changed_file().is_some();
        // Two engines can each hold a process while they wait for the other's.
        let has_stalled =
            state.starting == 0 && now - state.last_progress > 2 * self.limits.task_time();
        let look_again = if self.kept_for.is_zero() { STALL_CHECK } else { self.kept_for };
        Ok(match state.backoff.restart() {
            _ if is_full && !has_stalled => Turn::Wait(look_again),
            Restart::Now => {
                state.starting += 1;
                Turn::Start
            }
            Restart::Soon(pause) => Turn::Wait(pause.min(look_again)),
            Restart::Later if running > 0 => Turn::Wait(look_again),
            Restart::Later => return Err(state.backoff.pass(sentence)),
        })
    }

    fn admit(
        &self,
        sentence: Option<u64>,
        started: Instant,
        made: Result<Connection, String>,
    ) -> Result<Shared, String> {
        let (mut state, now) = (lock(&self.state), Instant::now());
        (state.starting, state.last_progress) = (state.starting - 1, now);
        self.notify(&state);
        let connection = made.inspect_err(|cause| state.backoff.fail(sentence, started, cause))?;
        let (connection, thread) = (Arc::new(Mutex::new(connection)), thread::current().id());
        state.members.push(Member {
            connection: connection.clone(),
            sentence,
            thread,
            tasks: 1,
            free_from: now,
            started,
        });
        Ok(connection)
    }

    fn give_back(&self, connection: &Shared, sentence: Option<u64>) {
        let failure = lock(connection).failure.clone();
        let (mut state, now) = (lock(&self.state), Instant::now());
        // If it is gone, a task within this one has reported it.
        let Some(at) = state.members.iter().position(|m| Arc::ptr_eq(&m.connection, connection))
        else {
            return;
        };
        state.last_progress = now;
        state.members[at].tasks -= 1;
        state.members[at].free_from = if sentence.is_some() { now + self.kept_for } else { now };
        let is_surplus = (1..=at).contains(&self.limits.processes) && state.queue.is_empty();
        if let Some(cause) = &failure {
            let started = state.members.remove(at).started;
            state.backoff.fail(sentence, started, cause);
        } else if is_surplus && state.members[at].tasks == 0 {
            state.members.remove(at);
        }
        if failure.is_some() || self.kept_for.is_zero() {
            self.notify(&state);
        }
    }

    fn notify(&self, state: &State) {
        if !state.queue.is_empty() {
            self.changed.notify_all();
        }
    }
}

impl State {
    /// A thread that comes with a new sentence is done with its last, which went well.
    fn finish_sentences_of(&mut self, thread: ThreadId) {
        for member in self.members.iter_mut().filter(|m| m.thread == thread && m.tasks == 0) {
            member.free_from = member.started;
            if member.sentence.take().is_some() {
                self.backoff.succeed();
            }
        }
    }
}

/// No code that holds these locks leaves their data half changed.
pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;
    use crate::Process;
    use std::process::Command;
    use std::sync::Barrier;
    use std::sync::atomic::{AtomicUsize, Ordering};

    fn pool(processes: usize, seconds: f64, files: &[PathBuf]) -> Pool {
        Pool::new(Limits { processes, seconds, ..Limits::default() }, Kind::Transferrer, files)
    }

    fn lend(pool: &Pool, sentence: u64, starts: &AtomicUsize, work: impl FnOnce()) {
        let start = || {
            starts.fetch_add(1, Ordering::Relaxed);
            Ok(Connection::new(Process::spawn(&mut Command::new("cat"), "cat", 0).unwrap()))
        };
        let work = |_: &Shared| {
            work();
            Ok(())
        };
        pool.lend(Some(sentence), start, work).unwrap();
    }

    /// How many processes four busy threads start.
    fn starts_under_load(pool: &Pool) -> usize {
        let (starts, nap) = (AtomicUsize::new(0), || thread::sleep(Duration::from_millis(3)));
        thread::scope(|scope| {
            for first in [0, 10, 20, 30] {
                let starts = &starts;
                scope.spawn(move || (first..first + 10).for_each(|s| lend(pool, s, starts, nap)));
            }
        });
        starts.into_inner()
    }

    #[test]
    fn a_pool_grows_only_within_its_limit_and_while_its_files_are_the_same() {
        assert!((2..=4).contains(&starts_under_load(&pool(0, 60.0, &[]))));
        assert_eq!(starts_under_load(&pool(1, 60.0, &[])), 1);

        let script = tempfile::NamedTempFile::new().unwrap();
        let edited = pool(0, 60.0, &[script.path().into()]);
        std::fs::write(script.path(), "untested").unwrap();
        assert_eq!(starts_under_load(&edited), 1);
    }

    #[test]
    fn two_engines_that_wait_for_each_other_get_a_spare_process_for_a_while() {
        let (pools, starts) = ([pool(1, 0.1, &[]), pool(1, 0.1, &[])], AtomicUsize::new(0));
        let both_hold_one = Barrier::new(2);
        let cross = |own: usize| {
            lend(&pools[own], own as u64, &starts, || {
                both_hold_one.wait();
                lend(&pools[1 - own], own as u64, &starts, || {});
            })
        };
        thread::scope(|scope| {
            scope.spawn(|| cross(0));
            cross(1);
        });
        assert!(starts.into_inner() > 2);
        assert!(pools.iter().all(|pool| lock(&pool.state).members.len() == 1));
    }
}
