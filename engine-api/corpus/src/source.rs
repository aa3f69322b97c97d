//! Opens a file or standard input, and unpacks it if it is gzipped.

use crate::Error;
use flate2::bufread::MultiGzDecoder;
use std::fs::File;
use std::io::{self, BufRead, BufReader, Read};
use std::path::Path;
use weiyi_support::text::{Encoding, Lines, TextError};

pub type Stream = Box<dyn Read + Send>;

/// The bytes of a file, or of standard input for `-`, and the name by which messages call them.
pub fn open(path: &Path) -> Result<(Stream, String), Error> {
    if is_stdin(path) {
        return Ok((Box::new(io::stdin()), "stdin".into()));
    }
    let name = path.display().to_string();
    match File::open(path) {
        Ok(file) => Ok((Box::new(file), name)),
        Err(cause) => Err(TextError::Io { name, cause }.into()),
    }
}

/// Streams the lines of a text, gzipped or not, which errors call `name`. Without an `encoding`, it
/// is detected.
pub fn lines<R: Read>(
    source: R,
    name: &str,
    encoding: Option<&'static Encoding>,
) -> impl Iterator<Item = Result<String, Error>> + use<R> {
    let source = Unpacked::new(source);
    let is_gzip = source.is_gzip();
    Lines::new(source, name, encoding).map(move |line| {
        line.map_err(|error| match error {
            TextError::Io { name, cause } => failure(name, cause, is_gzip),
            other => other.into(),
        })
    })
}

pub fn is_stdin(path: &Path) -> bool {
    path == Path::new("-")
}

/// Whether reading uses it up, as with a pipe.
pub fn is_read_once(path: &Path) -> bool {
    is_stdin(path) || path.metadata().is_ok_and(|found| !found.is_file() && !found.is_dir())
}

pub fn has_extension(name: &str, extension: &str) -> bool {
    name.to_ascii_lowercase().trim_end_matches(".gz").ends_with(extension)
}

pub enum Unpacked<R> {
    Plain(BufReader<R>),
    Gzip(Box<MultiGzDecoder<BufReader<R>>>),
}

impl<R: Read> Unpacked<R> {
    pub fn new(source: R) -> Self {
        let mut source = BufReader::with_capacity(64 << 10, source);
        if source.fill_buf().is_ok_and(|head| head.starts_with(b"\x1F\x8B")) {
            Self::Gzip(Box::new(MultiGzDecoder::new(source)))
        } else {
            Self::Plain(source)
        }
    }

    pub fn is_gzip(&self) -> bool {
        matches!(self, Self::Gzip(_))
    }
}

impl<R: Read> Read for Unpacked<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        match self {
            Self::Plain(source) => source.read(buffer),
            Self::Gzip(source) => source.read(buffer),
        }
    }
}

/// The error for a read that failed.
pub fn failure(name: String, cause: io::Error, is_gzip: bool) -> Error {
    if is_gzip {
        let message = format!("the gzip data is damaged ({cause}); copy it again");
        return Error::Content { name, line: None, message };
    }
    TextError::Io { name, cause }.into()
}
