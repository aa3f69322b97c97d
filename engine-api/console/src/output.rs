//! Where a command's result goes.

use crate::STANDARD;
use anyhow::{Context, Result, bail};
use same_file::Handle;
use std::fs::File;
use std::io::{self, IsTerminal, LineWriter, Write};
use std::path::{Path, PathBuf};
use std::sync::OnceLock;
use weiyi_support::AtomicFile;

/// Names that meant standard output before [`set_stdout_aside`].
const STDOUT_PATHS: [&str; 4] = [STANDARD, "/dev/stdout", "/dev/fd/1", "/proc/self/fd/1"];

static RESULTS: OnceLock<File> = OnceLock::new();

/// Keeps standard output for results alone. What an engine prints goes to standard error, and
/// cannot shift a line or break JSON.
pub fn set_stdout_aside() {
    #[cfg(unix)]
    if let Ok(results) = std::os::fd::AsFd::as_fd(&io::stdout()).try_clone_to_owned()
        && rustix::stdio::dup2_stdout(io::stderr()).is_ok()
    {
        RESULTS.get_or_init(|| results.into());
    }
}

/// Standard output, which is written at the end of each line.
pub fn stdout() -> Box<dyn Write> {
    RESULTS
        .get()
        .map_or_else(|| Box::new(io::stdout()) as _, |file| Box::new(LineWriter::new(file)) as _)
}

/// Whether results go to a terminal.
pub fn stdout_is_terminal() -> bool {
    RESULTS.get().map_or_else(|| io::stdout().is_terminal(), File::is_terminal)
}

/// A file that appears only when it is complete, or a stream.
pub enum Output {
    /// Standard output.
    Standard,
    /// A pipe or a device, which cannot be replaced by renaming.
    Stream(File),
    /// A regular file, and its path.
    File(AtomicFile, PathBuf),
}

impl Output {
    /// Refuses to replace one of the `inputs`.
    pub fn open<'a>(path: &Path, inputs: impl IntoIterator<Item = &'a Path>) -> Result<Self> {
        // Opening a named pipe to compare it would wait for its other end.
        let handle = |path: &Path| path.is_file().then(|| Handle::from_path(path).ok()).flatten();
        let existing = handle(path);
        let is = |other: Option<Handle>| existing.is_some() && existing == other;
        let results = RESULTS
            .get()
            .map_or_else(Handle::stdout, |file| file.try_clone().and_then(Handle::from_file));
        if STDOUT_PATHS.iter().any(|name| path == *name) || is(results.ok()) {
            return Ok(Output::Standard);
        }
        let opened =
            |input: &Path| if input == STANDARD { Handle::stdin().ok() } else { handle(input) };
        if inputs.into_iter().map(opened).any(is) {
            bail!("{}: the output would replace the input; choose another name", path.display());
        }
        let opened = match path.exists() && !path.is_file() {
            true => File::create(path).map(Output::Stream),
            false => AtomicFile::create(path).map(|file| Output::File(file, path.into())),
        };
        opened.map_err(|error| cannot_write(path, &error))
    }

    /// Writes and flushes.
    pub fn write(&mut self, bytes: impl AsRef<[u8]>) -> Result<()> {
        let stream: &mut dyn Write = match self {
            Output::Standard => &mut stdout(),
            Output::Stream(stream) => stream,
            Output::File(file, path) => {
                return file.write_all(bytes.as_ref()).map_err(|error| cannot_write(path, &error));
            }
        };
        stream
            .write_all(bytes.as_ref())
            .and_then(|()| stream.flush())
            .context("cannot write the output")
    }

    /// Puts a file in its place.
    pub fn finish(self) -> Result<()> {
        match self {
            Output::File(file, path) => file.commit().map_err(|error| cannot_write(&path, &error)),
            _ => Ok(()),
        }
    }

    /// Writes and finishes. Says whether that took standard output, so nothing else should.
    pub fn write_whole(mut self, text: &str) -> Result<bool> {
        let is_standard = matches!(self, Output::Standard);
        self.write(text)?;
        self.finish().map(|()| is_standard)
    }
}

fn cannot_write(path: &Path, error: &io::Error) -> anyhow::Error {
    let cause = match error.kind() {
        io::ErrorKind::NotFound => "its folder does not exist; create that first".into(),
        kind => format!("{kind}; choose a writable place with room"),
    };
    anyhow::anyhow!("{}: cannot write it: {cause}", path.display())
}
