//! One child process that answers each JSON line with another, in limited time.

use crate::system;
use serde::Serialize;
use serde::de::DeserializeOwned;
use std::collections::VecDeque;
use std::io::{self, ErrorKind, Read, Write};
use std::process::{Child, ChildStderr, ChildStdin, ChildStdout, Command, ExitStatus, Stdio};
use std::time::{Duration, Instant};

const MAX_MESSAGE_BYTES: usize = 64 << 20;
const CHUNK_BYTES: usize = 64 << 10;
/// How long a process has to end by itself, once it has closed its output or lost its input.
const GRACE: Duration = Duration::from_secs(1);
/// Enough of its standard error for a traceback's place and cause.
const KEPT_LINES: usize = 3;
const NOISE: [&str; 4] = ["at ", "note: ", "stack backtrace", "Node.js v"];
const QUOTED_CHARS: usize = 200;

/// Why a process gave no answer. It is then gone.
#[derive(Clone, Debug)]
pub enum Failure {
    /// It ran out of time.
    TimedOut,
    /// It ended, or wrote something else than an answer. The text completes "it …".
    Broke(String),
}

/// A running child. Dropping it closes its input, and kills it if that does not end it.
pub struct Process {
    child: Child,
    input: Option<ChildStdin>,
    output: ChildStdout,
    errors: ErrorLog,
    memory_mb: u64,
    received: Vec<u8>,
    chunk: Box<[u8]>,
}

impl Process {
    /// Starts `command`, with a limit on its memory unless that is 0. What it prints to standard
    /// error is logged under `name`.
    pub fn spawn(command: &mut Command, name: &str, memory_mb: u64) -> io::Result<Self> {
        let mut child =
            command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn()?;
        system::limit(child.id(), memory_mb.checked_mul(1 << 20).filter(|&bytes| bytes > 0));
        let process = Process {
            input: child.stdin.take(),
            output: child.stdout.take().expect("it was piped"),
            errors: ErrorLog {
                pipe: child.stderr.take(),
                name: name.into(),
                ..ErrorLog::default()
            },
            child,
            memory_mb,
            received: Vec::new(),
            chunk: vec![0; CHUNK_BYTES].into(),
        };
        process.input.iter().try_for_each(system::never_block)?;
        process.errors.pipe.iter().try_for_each(system::never_block)?;
        system::never_block(&process.output)?;
        Ok(process)
    }

    /// Sends a message, and waits for the answer until `deadline`.
    pub fn exchange<A: DeserializeOwned>(
        &mut self,
        message: &impl Serialize,
        deadline: Instant,
    ) -> Result<A, Failure> {
        let answer = self.exchange_line(message, deadline).and_then(|length| {
            let line = &self.received[..length];
            let answer = serde_json::from_slice(line).map_err(|error| garbled(line, &error));
            self.received.drain(..=length);
            answer
        });
        answer.inspect_err(|_| self.kill())
    }

    /// Whether it has ended.
    pub fn has_ended(&mut self) -> bool {
        !matches!(self.child.try_wait(), Ok(None))
    }

    /// Returns the length of the line that `received` then starts with.
    fn exchange_line(
        &mut self,
        message: &impl Serialize,
        deadline: Instant,
    ) -> Result<usize, Failure> {
        // Every later answer would belong to the wrong task.
        if let Ok(count) = self.output.read(&mut self.chunk) {
            self.received.extend_from_slice(&self.chunk[..count]);
        }
        if !self.received.trim_ascii().is_empty() {
            let extra = quote(&self.received);
            return Err(Failure::Broke(format!("wrote `{extra}` out of turn")));
        }
        self.received.clear();
        // What it said before this message does not explain what it does with it.
        self.errors.lacks_memory = false;
        let mut line = serde_json::to_vec(message).map_err(|e| Failure::Broke(e.to_string()))?;
        line.push(b'\n');
        let mut unsent = &line[..];
        loop {
            if let Some(input) = self.input.as_mut().filter(|_| !unsent.is_empty()) {
                match input.write(unsent) {
                    Ok(count) => unsent = &unsent[count..],
                    Err(error) if is_temporary(&error) => {}
                    // What it wrote before it ended may say why.
                    Err(_) => unsent = &[],
                }
            }
            let Some(time) = deadline.checked_duration_since(Instant::now()) else {
                // A process that it started may be holding its output open.
                return Err(if self.has_ended() { self.ending() } else { Failure::TimedOut });
            };
            let input = self.input.as_ref().filter(|_| !unsent.is_empty());
            if system::wait(input, Some(&self.output), self.errors.pipe.as_ref(), time) {
                self.errors.read(&mut self.chunk);
            }
            let fresh = match self.output.read(&mut self.chunk) {
                Err(error) if is_temporary(&error) => continue,
                Ok(0) | Err(_) => return Err(self.ending()),
                Ok(count) => &self.chunk[..count],
            };
            let end =
                fresh.iter().position(|&byte| byte == b'\n').map(|at| self.received.len() + at);
            self.received.extend_from_slice(fresh);
            match end {
                Some(end) if unsent.is_empty() => return Ok(end),
                Some(_) => {
                    return Err(Failure::Broke("answered before it had read the message".into()));
                }
                None if self.received.len() > MAX_MESSAGE_BYTES => {
                    let limit = MAX_MESSAGE_BYTES >> 20;
                    return Err(Failure::Broke(format!("wrote a line of over {limit} MiB")));
                }
                None => {}
            }
        }
    }

    fn ending(&mut self) -> Failure {
        let how = match self.await_exit() {
            _ if self.errors.lacks_memory && self.memory_mb > 0 => {
                return Failure::Broke(format!("ran out of its {} MB of memory", self.memory_mb));
            }
            Some(status) if status.code().is_none() => format!("crashed ({status})"),
            Some(status) => format!("ended without an answer ({status})"),
            None => "closed its output".into(),
        };
        let said = self.errors.last_lines.make_contiguous().join(" | ");
        Failure::Broke(if said.is_empty() {
            how
        } else {
            format!("{how}: {said} (-v shows all that it printed)")
        })
    }

    fn await_exit(&mut self) -> Option<ExitStatus> {
        let deadline = Instant::now() + GRACE;
        loop {
            let status = self.child.try_wait().ok()?;
            let said_more = self.errors.read(&mut self.chunk);
            if status.is_some() && !said_more || Instant::now() > deadline {
                return status;
            }
            if !said_more {
                system::wait(None, None, self.errors.pipe.as_ref(), Duration::from_micros(200));
            }
        }
    }

    fn kill(&mut self) {
        if !self.has_ended() {
            system::kill_tree(self.child.id());
            let _ = self.child.kill().and_then(|()| self.child.wait());
        }
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        self.input = None;
        self.await_exit();
        self.kill();
    }
}

/// A process's standard error, which goes to the log.
#[derive(Default)]
struct ErrorLog {
    /// `None` once it is closed.
    pipe: Option<ChildStderr>,
    name: String,
    partial_line: Vec<u8>,
    last_lines: VecDeque<String>,
    lacks_memory: bool,
}

impl ErrorLog {
    /// Says whether there was anything to read.
    fn read(&mut self, chunk: &mut [u8]) -> bool {
        let fresh = match self.pipe.as_mut().map(|pipe| pipe.read(chunk)) {
            None => return false,
            Some(Err(error)) if is_temporary(&error) => return false,
            Some(Ok(0) | Err(_)) => {
                self.pipe = None;
                b"\n".as_slice()
            }
            Some(Ok(count)) => &chunk[..count],
        };
        for piece in fresh.split_inclusive(|&byte| byte == b'\n') {
            self.partial_line.extend_from_slice(piece);
            if piece.ends_with(b"\n") || self.partial_line.len() > CHUNK_BYTES {
                let line = std::mem::take(&mut self.partial_line);
                self.record(String::from_utf8_lossy(&line).trim());
            }
        }
        true
    }

    fn record(&mut self, line: &str) {
        if !line.contains(char::is_alphanumeric) {
            return;
        }
        if let Some(warning) = line.strip_prefix("warning: ") {
            return log::warn!(target: &self.name, "{warning}");
        }
        log::info!(target: &self.name, "{line}");
        let signs = ["memory allocation of", "MemoryError", "bad_alloc", "out of memory"];
        self.lacks_memory |= signs.iter().any(|sign| line.contains(sign));
        // A stack trace would crowd out the cause.
        if line.starts_with(|c: char| c.is_ascii_digit())
            || NOISE.iter().any(|start| line.starts_with(start))
        {
            return;
        }
        if self.last_lines.len() == KEPT_LINES {
            self.last_lines.pop_front();
        }
        self.last_lines.push_back(quote(line.as_bytes()));
    }
}

fn is_temporary(error: &io::Error) -> bool {
    matches!(error.kind(), ErrorKind::WouldBlock | ErrorKind::Interrupted)
}

fn garbled(line: &[u8], error: &serde_json::Error) -> Failure {
    let text = quote(line);
    Failure::Broke(match line.trim_ascii().starts_with(b"{") {
        true => format!("broke the protocol: {error}, in `{text}`"),
        false => {
            format!("wrote `{text}`, which is no JSON object; print remarks to standard error")
        }
    })
}

/// The start of some output, fit for a one-line message.
fn quote(bytes: &[u8]) -> String {
    let text = String::from_utf8_lossy(&bytes[..bytes.len().min(4 * QUOTED_CHARS)]);
    text.trim().chars().take(QUOTED_CHARS).map(|c| if c.is_control() { ' ' } else { c }).collect()
}
