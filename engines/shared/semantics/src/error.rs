//! What can go wrong.

use std::io;
use std::path::PathBuf;
use weiyi_support::text::TextError;

/// A line that cannot be read.
#[derive(Debug)]
pub struct BadLine {
    /// Its number, from 1.
    pub number: usize,
    /// What is wrong, and the cure.
    pub cause: &'static str,
}

/// Why data cannot be used.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    /// A file is not text.
    #[error(transparent)]
    Text(#[from] TextError),
    /// A file has a line of another form.
    #[error("{}:{}: {}", .0.display(), .1.number, .1.cause)]
    Line(PathBuf, BadLine),
    /// A folder cannot be listed.
    #[error("{}: cannot read it: {}; name the folder that holds HowNet's glossary.dat and WHOLE.DAT", .0.display(), .1)]
    Folder(PathBuf, io::Error),
    /// Neither a folder nor the pack has HowNet's senses.
    #[error("{}: it has no glossary.dat or hownet.txt; name the folder that holds HowNet's senses and WHOLE.DAT", .0.display())]
    NoGlossary(PathBuf),
    /// A sense was chosen that a word does not have.
    #[error(
        "`{word}` has no sense {number}, since HowNet lists {count} for it; choose one that `weiyi similarity --explain` shows"
    )]
    NoSuchSense {
        /// The word.
        word: String,
        /// The sense that was asked for.
        number: usize,
        /// How many it has.
        count: usize,
    },
}
