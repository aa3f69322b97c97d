//! What can be wrong with a user's file.

use std::io;
use std::path::PathBuf;
use weiyi_support::model::ModelError;
use weiyi_support::text::TextError;

/// Why a model, a corpus or a word list cannot be used.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    /// A file is no model that this code can use.
    #[error("{}: cannot use this model: {cause}", path.display())]
    Model {
        /// The file.
        path: PathBuf,
        /// What is wrong with it.
        cause: ModelError,
    },
    /// The system could not read a model.
    #[error("{}: cannot read it: {cause}; check the path and its permissions", path.display())]
    Unreadable {
        /// The file.
        path: PathBuf,
        /// What the system said.
        cause: io::Error,
    },
    /// A file is not text.
    #[error(transparent)]
    Text(#[from] TextError),
    /// A file as a whole will not do.
    #[error("{}: {message}", path.display())]
    File {
        /// The file.
        path: PathBuf,
        /// The cause and the cure.
        message: String,
    },
    /// One line will not do.
    #[error("{}:{line}: {message}", path.display())]
    Line {
        /// The file.
        path: PathBuf,
        /// The line, from 1.
        line: usize,
        /// The cause and the cure.
        message: String,
    },
}
