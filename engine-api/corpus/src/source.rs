//! Opens a file or standard input, and unpacks it if it is gzipped.

use crate::Error;
use crate::streaming::encoding::refuse_binary;
use flate2::bufread::MultiGzDecoder;
use std::fs::File;
use std::io::{self, BufRead, BufReader, Chain, Cursor, Read};
use std::path::Path;
use weiyi_support::text::{Encoding, Lines, TextError};

pub type Stream = Box<dyn Read + Send>;
/// All the unpacked bytes of a [`Peeked`] file.
pub type Whole<R> = Chain<Cursor<Vec<u8>>, Unpacked<R>>;

pub const HEAD_BYTES: usize = 64 << 10;

/// A file of text whose first bytes have been unpacked, to tell its format by.
pub struct Peeked<R> {
    pub name: String,
    pub is_gzip: bool,
    pub head: Vec<u8>,
    rest: Unpacked<R>,
}

impl Peeked<Stream> {
    pub fn open(path: &Path) -> Result<Self, Error> {
        let (stream, name) = open(path)?;
        Peeked::new(stream, name)
    }
}

impl<R: Read> Peeked<R> {
    pub fn new(source: R, name: String) -> Result<Self, Error> {
        let mut rest = Unpacked::new(source);
        let is_gzip = rest.is_gzip();
        let head = read_head(&mut rest).map_err(|cause| failure(name.clone(), cause, is_gzip))?;
        refuse_binary(&head, &name)?;
        Ok(Peeked { name, is_gzip, head, rest })
    }

    pub fn whole(self) -> Whole<R> {
        Cursor::new(self.head).chain(self.rest)
    }

    pub fn lines(self) -> impl Iterator<Item = Result<String, Error>> {
        let (name, is_gzip) = (self.name.clone(), self.is_gzip);
        blaming_gzip(Lines::new(self.whole(), name, None), is_gzip)
    }
}

pub fn read_head(source: &mut impl Read) -> io::Result<Vec<u8>> {
    let mut head = Vec::new();
    source.take(HEAD_BYTES as u64).read_to_end(&mut head).map(|_| head)
}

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
    blaming_gzip(Lines::new(source, name, encoding), is_gzip)
}

fn blaming_gzip<R: Read>(
    lines: Lines<R>,
    is_gzip: bool,
) -> impl Iterator<Item = Result<String, Error>> {
    lines.map(move |line| {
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
