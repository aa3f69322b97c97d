//! Reads a library's manifest in a child process.

use crate::Helper;
use crate::helper::Job;
use std::path::Path;
use std::time::{Duration, Instant};
use weiyi_remote::{Failure, Limits, Process};

const TIME_LIMIT: Duration = Duration::from_secs(10);
/// How long a library that ran out of time is not tried again. The machine may just have been busy.
const RETRY_AFTER: Duration = Duration::from_secs(3600);

/// The manifest, or why the library is unusable. An outer error means that the helper could not run.
pub(super) fn probe(helper: &Helper, library: &Path) -> std::io::Result<Result<String, String>> {
    let cure = "build it again, or remove it";
    let too_slow =
        format!("the library did not load within {} seconds; {cure}", TIME_LIMIT.as_secs());
    let marker = library.with_extension("slow");
    let marked_at = marker.metadata().and_then(|marker| marker.modified());
    if marked_at.is_ok_and(|at| at.elapsed().is_ok_and(|age| age < RETRY_AFTER)) {
        return Ok(Err(too_slow));
    }

    let mut command = helper.command(Job::Describe, library);
    let mut child = Process::spawn(&mut command, module_path!(), Limits::default().memory_mb)?;
    Ok(match child.exchange(&(), Instant::now() + TIME_LIMIT) {
        Ok(outcome) => outcome,
        Err(Failure::TimedOut) => {
            let _ = std::fs::write(marker, "");
            Err(too_slow)
        }
        Err(Failure::Broke(how)) => Err(format!("while loading, the library {how}; {cure}")),
    })
}
