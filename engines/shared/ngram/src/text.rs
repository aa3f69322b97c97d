//! Tokenised text, and the lines of a file that may be gzipped.

use flate2::read::MultiGzDecoder;
use std::io::{self, BufRead, BufReader, Read};
use weiyi_support::text::{Encoding, Lines, TextError};

/// The words of a line, cut where other readers of ARPA files cut them: at ASCII white space.
pub fn words(line: &str) -> impl Iterator<Item = &str> {
    line.split([' ', '\t', '\n', '\r', '\x0B', '\x0C', '\0']).filter(|word| !word.is_empty())
}

/// Streams the lines of a text, which errors call `name`. Without an `encoding`, it is detected.
pub fn lines<'a>(
    source: impl Read + 'a,
    name: &str,
    encoding: Option<&'static Encoding>,
) -> impl Iterator<Item = Result<String, TextError>> {
    let mut source = BufReader::new(source);
    let is_gzip = source.fill_buf().is_ok_and(|head| head.starts_with(b"\x1F\x8B"));
    let source: Box<dyn Read + 'a> =
        if is_gzip { Box::new(MultiGzDecoder::new(source)) } else { Box::new(source) };
    Lines::new(source, name, encoding).map(move |line| match line {
        Err(TextError::Io { name, cause }) if is_gzip => {
            let cause = io::Error::other(format!("the gzip data is damaged ({cause})"));
            Err(TextError::Io { name, cause })
        }
        line => line,
    })
}
