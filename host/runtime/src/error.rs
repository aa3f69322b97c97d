//! Errors that name the place, the cause and the cure. No input makes the runtime panic.

use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use weiyi_support::text::TextError;

/// The runtime's result.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// What stops the runtime. An engine's failure on one sentence is a [`Fault`](crate::Fault).
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A pipeline is wrong, or one of its engines cannot start.
    #[error("{origin}: {message}")]
    Pipeline {
        /// Where it says so.
        origin: Origin,
        /// The cause and the cure.
        message: String,
    },
    /// A file cannot serve as a plugin.
    #[error("{}: {message}", path.display())]
    Library {
        /// The file.
        path: PathBuf,
        /// The cause and the cure.
        message: String,
    },
    /// A file cannot be read as text.
    #[error(transparent)]
    Text(#[from] TextError),
    /// A call to the runtime cannot be met.
    #[error("{0}")]
    Request(String),
}

/// Where a setting was written: a line of a file, or an override.
#[derive(Clone, Debug)]
pub struct Origin {
    pub(crate) name: Arc<str>,
    pub(crate) line: Option<usize>,
    /// What relative paths there start from.
    pub(crate) folder: Arc<Path>,
}

impl Origin {
    /// Something on the command line, whose paths start from the current folder.
    pub(crate) fn of_flag(flag: &str) -> Self {
        let folder = std::env::current_dir().unwrap_or_default().into();
        Origin { name: flag.into(), line: None, folder }
    }

    pub(crate) fn error(&self, message: impl Into<String>) -> Error {
        Error::Pipeline { origin: self.clone(), message: message.into() }
    }

    pub(crate) fn resolve(&self, path: &str) -> PathBuf {
        self.folder.join(path)
    }
}

impl fmt::Display for Origin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.line {
            Some(line) => write!(f, "{}:{line}", self.name),
            None => f.write_str(&self.name),
        }
    }
}
