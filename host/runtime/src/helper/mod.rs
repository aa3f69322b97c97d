//! The child processes in which the host runs a plugin that may crash, and their side of the work.

mod link;
mod mirror;
mod serve;

use crate::{loader, validate};
use link::Link;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::Arc;
use std::{env, fmt};

/// The first argument of a helper.
const FLAG: &str = "--weiyi-helper";

/// A program that the runtime can start to load a plugin in a child process: one that calls
/// [`Helper::enter`]. It must be of the same version of Weiyi.
#[derive(Clone, Debug)]
pub struct Helper {
    program: PathBuf,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Job {
    /// Give the library's manifest.
    Describe,
    /// Run one of its engines for `isolate`.
    Serve,
    /// Put one of its engines through one check.
    Validate,
}

impl fmt::Display for Job {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self, f)
    }
}

impl Helper {
    /// Another program, such as an installed `weiyi`.
    pub fn new(program: impl Into<PathBuf>) -> Self {
        Helper { program: program.into() }
    }

    /// Makes the running program its own helper. Call it first in `main`: in a child process it
    /// does the child's work and never returns. `None` if the program cannot find its own file.
    pub fn enter() -> Option<Self> {
        let arguments: Vec<OsString> = env::args_os().skip(1).collect();
        if let [flag, job, level, library] = &arguments[..]
            && flag == FLAG
        {
            let level = level.to_str().and_then(|level| level.parse().ok());
            let outcome = work(job, level.unwrap_or(log::LevelFilter::Warn), library.as_ref());
            if let Err(cause) = &outcome {
                eprintln!("{cause}");
            }
            std::process::exit(i32::from(outcome.is_err()));
        }
        env::current_exe().ok().map(Helper::new)
    }

    pub(crate) fn command(&self, job: Job, library: &Path) -> Command {
        let mut command = Command::new(&self.program);
        command.args([FLAG, &job.to_string(), log::max_level().as_str()]).arg(library);
        command
    }
}

fn work(job: &OsString, level: log::LevelFilter, library: &Path) -> Result<(), String> {
    let link = Arc::new(Link::open(level).map_err(|error| error.to_string())?);
    let job =
        [Job::Describe, Job::Serve, Job::Validate].into_iter().find(|j| *job == *j.to_string());
    match job.ok_or("this helper is of another version of Weiyi")? {
        Job::Describe => link.answer_once(|()| loader::open(library).map(|(_, manifest)| manifest)),
        Job::Validate => link.answer_once(|trial: validate::Trial| trial.run(library)),
        Job::Serve => serve::serve(library, &link),
    }
    Ok(())
}
