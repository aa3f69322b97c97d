//! Reads text as users save it: UTF-8, GB18030, Big5, UTF-16 or Windows-1252, with or without a
//! byte-order mark, with any line ending.

mod detect;
mod lines;

pub use encoding_rs::Encoding;
pub use lines::{Lines, MAX_LINE_BYTES};

use std::io;
use std::path::Path;

/// Why a file cannot be read as text.
#[derive(Debug, thiserror::Error)]
pub enum TextError {
    /// The system could not read it.
    #[error("{name}: cannot read it: {cause}; check the path and its permissions")]
    Io {
        /// The file.
        name: String,
        /// What the system said.
        cause: io::Error,
    },
    /// It is not text.
    #[error(
        "{name}: this is {what}, which cannot be read; save or export it as plain text in UTF-8"
    )]
    Binary {
        /// The file.
        name: String,
        /// What it seems to be.
        what: &'static str,
    },
    /// A line has bytes that the file's encoding does not allow.
    #[error(
        "{name}:{line}: this line is not valid {encoding}; mend the line, or save the file as UTF-8"
    )]
    Malformed {
        /// The file.
        name: String,
        /// The line, from 1.
        line: u64,
        /// The encoding of the text around it.
        encoding: &'static str,
    },
    /// A line is longer than [`MAX_LINE_BYTES`].
    #[error("{name}:{line}: this line is longer than the limit of {} MiB; break it into shorter lines", MAX_LINE_BYTES >> 20)]
    LineTooLong {
        /// The file.
        name: String,
        /// The line, from 1.
        line: u64,
    },
}

/// The encoding with a WHATWG label such as `gbk`, or a Windows name such as `cp936`.
pub fn encoding_for(label: &str) -> Option<&'static Encoding> {
    match label.to_ascii_lowercase().replace(['-', '_'], "").as_str() {
        "cp936" | "gbk" | "gb2312" => Some(encoding_rs::GB18030),
        "cp950" => Some(encoding_rs::BIG5),
        "utf8sig" => Some(encoding_rs::UTF_8),
        "utf16" | "utf16le" => Some(encoding_rs::UTF_16LE),
        "utf16be" => Some(encoding_rs::UTF_16BE),
        _ => Encoding::for_label_no_replacement(label.as_bytes()),
    }
}

/// Reads a whole file, with `\n` after every line.
pub fn read_to_string(path: &Path) -> Result<String, TextError> {
    let mut text = String::new();
    for line in Lines::open(path, None)? {
        text.push_str(&line?);
        text.push('\n');
    }
    Ok(text)
}
