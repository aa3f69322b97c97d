//! A child's line to its host.

use serde::Serialize;
use serde::de::DeserializeOwned;
use std::fs::File;
use std::io::{self, BufRead, BufReader, Write};
use std::sync::{Mutex, PoisonError};

/// What were standard input and output. An engine that prints or reads cannot disturb them.
pub(super) struct Link(Mutex<(BufReader<File>, File)>);

impl Link {
    /// Also sends the log to standard error, and ends the process if the host dies.
    pub fn open(level: log::LevelFilter) -> io::Result<Self> {
        let (input, output) = take_over()?;
        log::set_max_level(level);
        let _ = log::set_logger(&ToHost);
        Ok(Link(Mutex::new((BufReader::with_capacity(64 << 10, input), output))))
    }

    /// Sends a message if there is one, and waits for the next. `None` once the host has hung up.
    /// It is one step, so that another thread's call cannot come between.
    pub fn exchange<T: DeserializeOwned>(&self, message: Option<&impl Serialize>) -> Option<T> {
        let (input, output) = &mut *self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(message) = message {
            let mut line = serde_json::to_vec(message).ok()?;
            line.push(b'\n');
            output.write_all(&line).ok()?;
        }
        let mut line = String::new();
        input.read_line(&mut line).ok()?;
        serde_json::from_str(&line).ok()
    }

    pub fn answer_once<Q: DeserializeOwned, A: Serialize>(&self, answer: impl FnOnce(Q) -> A) {
        if let Some(question) = self.exchange(None::<&()>) {
            self.exchange::<()>(Some(&answer(question)));
        }
    }
}

#[cfg(unix)]
fn take_over() -> io::Result<(File, File)> {
    use rustix::process::{Resource, getrlimit, setrlimit};
    use std::os::fd::AsFd;
    use std::os::unix::process::parent_id;
    let input = io::stdin().as_fd().try_clone_to_owned()?;
    let output = io::stdout().as_fd().try_clone_to_owned()?;
    rustix::stdio::dup2_stdin(File::open("/dev/null")?)?;
    rustix::stdio::dup2_stdout(io::stderr())?;

    // As much stack as an engine gets in the host. A main thread's grows up to the limit in force.
    let mut stack = getrlimit(Resource::Stack);
    stack.current = stack.current.map(|bytes| bytes.max(crate::STACK_BYTES as u64));
    let _ = setrlimit(Resource::Stack, stack);

    // An engine in an endless loop would never see that its input has closed.
    let host = parent_id();
    std::thread::Builder::new().stack_size(64 << 10).spawn(move || {
        while parent_id() == host {
            std::thread::sleep(std::time::Duration::from_millis(500));
        }
        std::process::exit(1);
    })?;
    Ok((input.into(), output.into()))
}

#[cfg(not(unix))]
fn take_over() -> io::Result<(File, File)> {
    Err(io::ErrorKind::Unsupported.into())
}

/// Writes records as the host reads them from a child's standard error.
struct ToHost;

impl log::Log for ToHost {
    fn enabled(&self, metadata: &log::Metadata<'_>) -> bool {
        metadata.level() <= log::max_level()
    }

    fn log(&self, record: &log::Record<'_>) {
        let prefix = if record.level() <= log::Level::Warn { "warning: " } else { "" };
        let _ = io::stderr().write_all(format!("{prefix}{}\n", record.args()).as_bytes());
    }

    fn flush(&self) {}
}
