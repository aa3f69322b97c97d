//! Shares an engine's processes among threads, and restarts those that fail.
//!
//! A process serves one sentence at a time, so that its end costs no other.

use crate::Limits;
use crate::engine::Connection;
use std::collections::VecDeque;
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::thread::{self, ThreadId};
use std::time::{Duration, Instant};

const FIRST_PAUSE: Duration = Duration::from_millis(10);
/// A sentence waits this long for a restart. Past that, it goes without the engine.
const LONGEST_WAIT: Duration = Duration::from_secs(1);
const LONGEST_PAUSE: Duration = Duration::from_secs(60);
/// More than can be in flight at once.
const REMEMBERED_LOSSES: usize = 4096;

pub type Shared = Arc<Mutex<Connection>>;

struct Member {
    connection: Shared,
    /// The sentence and the thread that it served last.
    sentence: Option<u64>,
    thread: ThreadId,
    /// How many tasks it has under way, each waiting for the next.
    tasks: usize,
}

struct State {
    members: Vec<Member>,
    starting: usize,
    /// Failures since a process last got through a whole sentence.
    failures: u32,
    restart_at: Instant,
    /// The sentences that cost a process, and how. The rest of each goes without the engine.
    losses: VecDeque<(Option<u64>, String)>,
}

pub struct Pool {
    limits: Limits,
    state: Mutex<State>,
    freed: Condvar,
}

impl Pool {
    pub fn new(limits: Limits) -> Self {
        let (members, starting, failures, losses) = Default::default();
        let state = State { members, starting, failures, losses, restart_at: Instant::now() };
        Pool { limits, state: Mutex::new(state), freed: Condvar::new() }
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
            None => self.admit(sentence, start())?,
        };
        let outcome = work(&connection);

        let failure = lock(&connection).failure.clone();
        let mut state = lock(&self.state);
        let at = state.members.iter().position(|m| Arc::ptr_eq(&m.connection, &connection));
        match (at, failure) {
            (Some(at), None) => state.members[at].tasks -= 1,
            (Some(at), Some(cause)) => {
                state.members.swap_remove(at);
                state.fail(sentence, cause);
            }
            // A task within this one has reported it.
            (None, _) => {}
        }
        if self.limits.processes > 0 {
            self.freed.notify_one();
        }
        outcome
    }

    /// A process that is free for the sentence, or `None` as leave to start one.
    fn take(&self, sentence: Option<u64>) -> Result<Option<Shared>, String> {
        let mut state = lock(&self.state);
        let mut is_stalled = false;
        loop {
            let is_lost = |loss: &&(Option<u64>, String)| sentence.is_some() && loss.0 == sentence;
            if let Some((_, cause)) = state.losses.iter().rev().find(is_lost) {
                return Err(cause.clone());
            }
            if let Some(connection) = state.choose(sentence) {
                return Ok(Some(connection));
            }

            let pause = state.restart_at.saturating_duration_since(Instant::now());
            let running = state.members.len() + state.starting;
            let time = if (1..=running).contains(&self.limits.processes) && !is_stalled {
                let extra =
                    if state.starting > 0 { self.limits.start_time() } else { Duration::ZERO };
                2 * self.limits.task_time() + extra
            } else if pause.is_zero() {
                state.starting += 1;
                return Ok(None);
            } else if state.pause() <= LONGEST_WAIT {
                pause
            } else {
                let cause = state.losses.back().map_or("", |loss| &loss.1);
                let failures = state.failures;
                return Err(format!(
                    "is resting after {failures} failures in a row; it last {cause}"
                ));
            };
            let waited;
            (state, waited) =
                self.freed.wait_timeout(state, time).unwrap_or_else(PoisonError::into_inner);
            // Two engines can each hold a process while they wait for the other's.
            is_stalled |= waited.timed_out() && time != pause;
        }
    }

    fn admit(
        &self,
        sentence: Option<u64>,
        started: Result<Connection, String>,
    ) -> Result<Shared, String> {
        let mut state = lock(&self.state);
        state.starting -= 1;
        self.freed.notify_all();
        let connection = started.inspect_err(|cause| state.fail(sentence, cause.clone()))?;
        let (connection, thread) = (Arc::new(Mutex::new(connection)), thread::current().id());
        state.members.push(Member { connection: connection.clone(), sentence, thread, tasks: 1 });
        Ok(connection)
    }
}

impl State {
    /// The process that knows the sentence, else this thread's last, else any that is idle.
    fn choose(&mut self, sentence: Option<u64>) -> Option<Shared> {
        let thread = thread::current().id();
        let knows = |member: &Member| sentence.is_some() && member.sentence == sentence;
        if !self.members.iter().any(knows) {
            // One that ended while idle need not cost a sentence.
            self.members.retain(|m| m.tasks > 0 || !lock(&m.connection).process.has_ended());
        }
        let usable = self.members.iter_mut().filter(|member| member.tasks == 0 || knows(member));
        let member = usable.max_by_key(|member| (knows(member), member.thread == thread))?;
        if !knows(member) && member.sentence.is_some() && member.thread == thread {
            self.failures = 0;
        }
        (member.sentence, member.thread, member.tasks) = (sentence, thread, member.tasks + 1);
        Some(member.connection.clone())
    }

    fn fail(&mut self, sentence: Option<u64>, cause: String) {
        self.failures = self.failures.saturating_add(1);
        self.restart_at = Instant::now() + self.pause();
        if self.losses.len() == REMEMBERED_LOSSES {
            self.losses.pop_front();
        }
        self.losses.push_back((sentence, cause));
    }

    /// None after the first failure, and then twice as long after each.
    fn pause(&self) -> Duration {
        let doublings = self.failures.checked_sub(2);
        doublings
            .map_or(Duration::ZERO, |count| FIRST_PAUSE * (1 << count.min(16)))
            .min(LONGEST_PAUSE)
    }
}

/// No code that holds these locks leaves their data half changed.
pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
