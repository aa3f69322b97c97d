//! When an engine whose processes fail may start another.

use std::collections::VecDeque;
use std::time::{Duration, Instant};

const FIRST_PAUSE: Duration = Duration::from_millis(10);
/// A sentence waits this long for a restart. Past that, it goes without the engine.
const LONGEST_WAIT: Duration = Duration::from_secs(1);
const LONGEST_PAUSE: Duration = Duration::from_secs(60);
/// More than can be in flight at once.
const REMEMBERED_LOSSES: usize = 2048;

#[derive(Debug, PartialEq)]
pub enum Restart {
    Now,
    /// After a pause that is worth waiting for.
    Soon(Duration),
    /// After a rest that is not.
    Later,
}

/// Failures that have followed one another with no sound sentence between.
#[derive(Clone, Copy)]
struct Streak {
    failures: u32,
    last: Instant,
    /// The sentences that have gone without the engine, before the last failure and since.
    passed: (u64, u64),
}

#[derive(Default)]
pub struct Backoff {
    streak: Option<Streak>,
    last_cause: String,
    /// The sentences that go without the engine, and why.
    losses: VecDeque<(u64, String)>,
}

impl Backoff {
    /// Fails for a sentence that has lost the engine, since it would cost the next process too.
    pub fn check(&self, sentence: Option<u64>) -> Result<(), String> {
        let loss = self.losses.iter().rev().find(|loss| Some(loss.0) == sentence);
        loss.map_or(Ok(()), |(_, cause)| Err(cause.clone()))
    }

    pub fn succeed(&mut self) {
        self.streak = None;
    }

    pub fn fail(&mut self, sentence: Option<u64>, process_started: Instant, cause: &str) {
        let mut streak =
            self.streak.unwrap_or(Streak { failures: 0, last: process_started, passed: (0, 0) });
        // Processes that fail together, as in a spike of load, count once.
        streak.failures = streak.failures.saturating_add((process_started >= streak.last).into());
        self.streak = Some(Streak {
            last: Instant::now(),
            passed: (streak.passed.0 + streak.passed.1, 0),
            ..streak
        });
        self.last_cause = cause.into();
        self.lose(sentence, cause);
    }

    /// Lets a sentence go without the engine during a rest, and says why.
    pub fn pass(&mut self, sentence: Option<u64>) -> String {
        self.streak.iter_mut().for_each(|streak| streak.passed.1 += 1);
        let failures = self.streak.map_or(0, |streak| streak.failures);
        let cause =
            format!("is resting after {failures} failures in a row; it last {}", self.last_cause);
        self.lose(sentence, &cause);
        cause
    }

    /// There is no pause after the first failure, and then one twice as long after each. A whole
    /// file could go by in a long one, so that also ends after twice as many sentences each time.
    pub fn restart(&self) -> Restart {
        let Some(Streak { failures: count @ 2.., last, passed: (before, since) }) = self.streak
        else {
            return Restart::Now;
        };
        let pause = LONGEST_PAUSE.min(FIRST_PAUSE * (1 << (count - 2).min(16)));
        match pause.checked_sub(last.elapsed()) {
            Some(left) if pause <= LONGEST_WAIT => Restart::Soon(left),
            Some(_) if since <= before => Restart::Later,
            _ => Restart::Now,
        }
    }

    fn lose(&mut self, sentence: Option<u64>, cause: &str) {
        if self.losses.len() == REMEMBERED_LOSSES {
            self.losses.pop_front();
        }
        self.losses.extend(sentence.map(|sentence| (sentence, cause.into())));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_failures_that_follow_one_another_lead_to_a_rest() {
        let (mut backoff, long_ago) =
            (Backoff::default(), Instant::now() - Duration::from_millis(1));
        (0..30).for_each(|sentence| backoff.fail(Some(sentence), long_ago, "hung"));
        assert_eq!(backoff.restart(), Restart::Now);
        assert_eq!(
            [Some(7), Some(30), None].map(|s| backoff.check(s).is_ok()),
            [false, true, true]
        );

        (0..30).for_each(|_| backoff.fail(None, Instant::now(), "crashed"));
        assert_eq!(backoff.restart(), Restart::Later);
        assert_eq!(backoff.pass(None), "is resting after 31 failures in a row; it last crashed");
        backoff.fail(None, Instant::now(), "crashed");
        backoff.succeed();
        assert_eq!(backoff.restart(), Restart::Now);
    }
}
