//! What can go wrong.

use std::io;
use std::path::PathBuf;
use weiyi_support::model::ModelError;

/// Why a model cannot be made or used.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    /// A file is no model that this code can use.
    #[error("{}: cannot use this language model: {cause}", path.display())]
    Model {
        /// The file.
        path: PathBuf,
        /// What is wrong with it.
        cause: ModelError,
    },
    /// A file cannot be read, or is not text.
    #[error(transparent)]
    Text(#[from] weiyi_corpus::Error),
    /// A text is not in the ARPA format.
    #[error("{name}{}: {message}", line.map(|line| format!(":{line}")).unwrap_or_default())]
    Arpa {
        /// The file.
        name: String,
        /// The line, from 1, if one is to blame.
        line: Option<u64>,
        /// The cause and the cure.
        message: String,
    },
    /// The system could not write a model, or the working files in a folder.
    #[error("{}: cannot write there: {cause}; choose a writable place with room", path.display())]
    Unwritable {
        /// The file or folder.
        path: PathBuf,
        /// What the system said.
        cause: io::Error,
    },
    /// The settings or the text allow no model. It gives the cause and the cure.
    #[error("{0}")]
    Impossible(&'static str),
}
