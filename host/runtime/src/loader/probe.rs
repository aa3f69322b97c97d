//! Reads a library's manifest in a child process.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

const TIME_LIMIT: Duration = Duration::from_secs(10);
/// How long a library that ran out of time is not tried again. The machine may just have been busy.
const RETRY_AFTER: Duration = Duration::from_secs(3600);

/// A command that is given a library's path and an output path, and passes them to
/// [`Probe::answer`].
#[derive(Clone, Debug)]
pub struct Probe {
    /// The program, usually the running one.
    pub program: PathBuf,
    /// The arguments before the two paths.
    pub arguments: Vec<OsString>,
}

impl Probe {
    /// The child's half: writes the manifest or the failure to `report`, and says which it was.
    /// A file, since the library may print.
    pub fn answer(library: &Path, report: &Path) -> bool {
        let outcome = super::open::open(library).map(|(_, manifest)| manifest);
        let (Ok(text) | Err(text)) = &outcome;
        std::fs::write(report, text).is_ok() && outcome.is_ok()
    }

    /// The parent's half. An outer error means that the probe itself could not run.
    pub(super) fn run(&self, library: &Path) -> std::io::Result<Result<String, String>> {
        let cure = "build it again, or remove it";
        let too_slow =
            format!("the library did not load within {} seconds; {cure}", TIME_LIMIT.as_secs());
        let marker = library.with_extension("slow");
        if marker
            .metadata()
            .and_then(|m| m.modified())
            .is_ok_and(|at| at.elapsed().is_ok_and(|age| age < RETRY_AFTER))
        {
            return Ok(Err(too_slow));
        }

        let report = tempfile::NamedTempFile::new_in(library.with_file_name(""))
            .or_else(|_| tempfile::NamedTempFile::new())?;
        let mut child = Command::new(&self.program)
            .args(&self.arguments)
            .args([library, report.path()])
            .stdin(Stdio::null())
            .stdout(Stdio::null())
            .stderr(Stdio::null())
            .spawn()?;

        let started = Instant::now();
        let status = loop {
            match child.try_wait()? {
                Some(status) => break status,
                None if started.elapsed() < TIME_LIMIT => {
                    std::thread::sleep(Duration::from_millis(2))
                }
                None => {
                    child.kill()?;
                    child.wait()?;
                    let _ = std::fs::write(marker, "");
                    return Ok(Err(too_slow));
                }
            }
        };
        Ok(match std::fs::read_to_string(report.path())? {
            text if text.is_empty() => {
                Err(format!("the library crashed while loading ({status}); {cure}"))
            }
            text if status.success() => Ok(text),
            text => Err(text),
        })
    }
}
