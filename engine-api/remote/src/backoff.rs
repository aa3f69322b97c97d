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
    /// After one that is not. The text says why.
    Later(String),
}

#[derive(Default)]
pub struct Backoff {
    /// How many failures have followed one another with no sound sentence between, and when the last was.
    streak: Option<(u32, Instant)>,
    /// The sentences that cost a process, and how.
    losses: VecDeque<(Option<u64>, String)>,
}

impl Backoff {
    /// Fails for a sentence that has cost a process already, since it would cost the next one too.
    pub fn check(&self, sentence: Option<u64>) -> Result<(), String> {
        let loss = self.losses.iter().rev().find(|loss| sentence.is_some() && loss.0 == sentence);
        loss.map_or(Ok(()), |(_, cause)| Err(cause.clone()))
    }

    pub fn succeed(&mut self) {
        self.streak = None;
    }

    /// Processes that fail together, as in a spike of load, count once.
    pub fn fail(&mut self, sentence: Option<u64>, process_started: Instant, cause: &str) {
        let earlier =
            self.streak.map(|(count, last)| count.saturating_add((process_started >= last).into()));
        self.streak = Some((earlier.unwrap_or(1), Instant::now()));
        if self.losses.len() == REMEMBERED_LOSSES {
            self.losses.pop_front();
        }
        self.losses.push_back((sentence, cause.into()));
    }

    /// There is no pause after the first failure, and then one twice as long after each.
    pub fn restart(&self) -> Restart {
        let Some((count @ 2.., last)) = self.streak else { return Restart::Now };
        let pause = LONGEST_PAUSE.min(FIRST_PAUSE * (1 << (count - 2).min(16)));
        match pause.checked_sub(last.elapsed()) {
            None => Restart::Now,
            Some(left) if pause <= LONGEST_WAIT => Restart::Soon(left),
            Some(_) => {
                let cause = self.losses.back().map_or("", |(_, cause)| cause);
                Restart::Later(format!(
                    "is resting after {count} failures in a row; it last {cause}"
                ))
            }
        }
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
        let rest = "is resting after 31 failures in a row; it last crashed";
        assert_eq!(backoff.restart(), Restart::Later(rest.into()));
        backoff.succeed();
        assert_eq!(backoff.restart(), Restart::Now);
    }
}
