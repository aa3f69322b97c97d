//! What an engine's processes may use.

use serde::{Deserialize, Serialize};
use std::time::Duration;

const MAX_SECONDS: f64 = 86_400.0;

/// The limits on an engine's processes. Its keys are those that pipelines use.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, rename_all = "kebab-case")]
#[non_exhaustive]
pub struct Limits {
    /// For one task, without the time that it waits for other engines.
    pub seconds: f64,
    /// For starting, and loading its models.
    pub start_seconds: f64,
    /// For each process's heap and other private memory, on Linux. 0 for no limit.
    pub memory_mb: u64,
    /// How many processes may run. With 0, one for each thread that needs one.
    pub processes: usize,
}

impl Default for Limits {
    fn default() -> Self {
        Limits { seconds: 5.0, start_seconds: 60.0, memory_mb: 2048, processes: 0 }
    }
}

impl Limits {
    /// Says what is wrong with them, if anything.
    pub fn check(&self) -> Result<(), String> {
        let times = [("seconds", self.seconds), ("start-seconds", self.start_seconds)];
        match times.iter().find(|(_, time)| !(*time > 0.0 && *time <= MAX_SECONDS)) {
            Some((key, _)) => Err(format!("`{key}` must be above 0 and at most {MAX_SECONDS}")),
            None => Ok(()),
        }
    }

    pub(crate) fn task_time(&self) -> Duration {
        Duration::from_secs_f64(self.seconds)
    }

    pub(crate) fn start_time(&self) -> Duration {
        Duration::from_secs_f64(self.start_seconds)
    }
}
