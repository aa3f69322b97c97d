//! Errors that name the file, the cause and the cure.

use rusqlite::ErrorCode;
use std::io;
use std::path::{Path, PathBuf};

/// The store's result.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a memory cannot be read or written.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A file of pairs is unreadable or malformed.
    #[error(transparent)]
    File(#[from] weiyi_corpus::Error),
    /// A store, or the place for one, cannot be used.
    #[error("{}: {message}", path.display())]
    Store {
        /// The store.
        path: PathBuf,
        /// The cause and the cure.
        message: String,
    },
}

impl Error {
    pub(crate) fn at(path: &Path, message: impl Into<String>) -> Self {
        Error::Store { path: path.into(), message: message.into() }
    }

    pub(crate) fn unreadable(path: &Path, cause: io::Error) -> Self {
        let name = path.display().to_string();
        Error::File(weiyi_support::text::TextError::Io { name, cause }.into())
    }
}

/// Names the store that a failure was in.
pub trait InStore<T> {
    fn in_store(self, path: &Path) -> Result<T>;
}

impl<T> InStore<T> for rusqlite::Result<T> {
    fn in_store(self, path: &Path) -> Result<T> {
        self.map_err(|cause| {
            let message = match cause.sqlite_error_code() {
                Some(ErrorCode::ReadOnly | ErrorCode::CannotOpen | ErrorCode::PermissionDenied) => {
                    format!("cannot use the store: {cause}; check its permissions and its folder's")
                }
                Some(ErrorCode::DiskFull | ErrorCode::SystemIoFailure) => {
                    format!("cannot use the store: {cause}; check that its disk works and has room")
                }
                Some(ErrorCode::DatabaseBusy | ErrorCode::FileLockingProtocolFailed) => {
                    "another program holds the store; try again when it is done".into()
                }
                _ => format!(
                    "the store is damaged ({cause}); restore a copy, or import into a new one"
                ),
            };
            Error::at(path, message)
        })
    }
}

impl<T> InStore<T> for io::Result<T> {
    fn in_store(self, path: &Path) -> Result<T> {
        self.map_err(|cause| match cause.kind() {
            io::ErrorKind::NotFound => {
                Error::at(path, "its folder does not exist; create that first")
            }
            kind => Error::at(
                path,
                format!("cannot write it: {kind}; choose a writable place with room"),
            ),
        })
    }
}
