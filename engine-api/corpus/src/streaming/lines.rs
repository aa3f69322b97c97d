//! Cuts a stream into lines before decoding them, so that no damage reaches beyond its own line.

use super::encoding::{self, Recoded};
use crate::Error;
use crate::source::{self, HEAD_BYTES, Peeked, Stream};
use encoding_rs::{Encoding, UTF_8};
use std::collections::VecDeque;
use std::io::{self, BufRead, BufReader, Cursor, Read};
use std::path::Path;
use weiyi_support::text::MAX_LINE_BYTES;

/// How far ahead to read for telling the encoding or the columns: enough to get past a dirty top.
const SAMPLE_LINES: usize = 10_000;
const SAMPLE_BYTES: usize = 2 * MAX_LINE_BYTES;

pub struct Line {
    pub number: usize,
    /// With U+FFFD for bad bytes, or `None` if it is over [`MAX_LINE_BYTES`].
    pub content: Option<String>,
    /// Whether it has bad bytes. A U+FFFD may also have been written as such.
    pub is_damaged: bool,
}

impl Line {
    pub fn text(&self) -> &str {
        self.content.as_deref().unwrap_or_default()
    }

    pub fn is_blank(&self) -> bool {
        self.content.as_ref().is_some_and(|text| text.trim().is_empty())
    }
}

/// A line's bytes, or `None` if it has too many.
type Undecoded = Option<Vec<u8>>;

pub struct LenientLines {
    source: BufReader<Stream>,
    name: String,
    is_gzip: bool,
    line_end: u8,
    /// Whether bad bytes have become U+FFFD before the lines are cut.
    is_recoded: bool,
    /// `None` while every line has been ASCII.
    encoding: Option<&'static Encoding>,
    undecoded: VecDeque<Undecoded>,
    decoded: VecDeque<Line>,
    lines_decoded: usize,
}

impl LenientLines {
    pub fn open(path: &Path) -> Result<Self, Error> {
        Self::new(Peeked::open(path)?)
    }

    pub fn new(file: Peeked<Stream>) -> Result<Self, Error> {
        let (name, is_gzip, mut head) = (file.name.clone(), file.is_gzip, file.head.clone());
        let mut stream: Stream = Box::new(file.whole());
        let utf16 = encoding::utf16_of(&head, &name);
        if let Some(utf16) = utf16 {
            let mut recoded = Recoded::new(BufReader::new(stream), utf16);
            head = source::read_head(&mut recoded)
                .map_err(|cause| source::failure(name.clone(), cause, is_gzip))?;
            stream = Box::new(Cursor::new(head.clone()).chain(recoded));
        }
        // Carriage returns end lines only where line feeds hardly occur. Elsewhere they are stray.
        let count = |end| head.iter().filter(|&&byte| byte == end).count();
        let line_end = if count(b'\r') > 8 * count(b'\n') { b'\r' } else { b'\n' };
        Ok(LenientLines {
            source: BufReader::with_capacity(HEAD_BYTES, stream),
            name,
            is_gzip,
            line_end,
            is_recoded: utf16.is_some(),
            encoding: utf16.map(|_| UTF_8),
            undecoded: VecDeque::new(),
            decoded: VecDeque::new(),
            lines_decoded: 0,
        })
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    /// Many of the coming lines, which are still to be given.
    pub fn sample(&mut self) -> Result<&[Line], Error> {
        let mut bytes = 0;
        while self.decoded.len() < SAMPLE_LINES
            && bytes < SAMPLE_BYTES
            && let Some(line) = self.peek(self.decoded.len())?
        {
            bytes += line.text().len();
        }
        Ok(self.decoded.make_contiguous())
    }

    /// The line that will be given after `distance` others.
    pub fn peek(&mut self, distance: usize) -> Result<Option<&Line>, Error> {
        while self.decoded.len() <= distance {
            match self.decode_line() {
                Ok(Some(line)) => self.decoded.push_back(line),
                Ok(None) => break,
                Err(cause) => return Err(source::failure(self.name.clone(), cause, self.is_gzip)),
            }
        }
        Ok(self.decoded.get(distance))
    }

    fn decode_line(&mut self) -> io::Result<Option<Line>> {
        if self.undecoded.is_empty() {
            self.cut_line()?;
        }
        if self.encoding.is_none()
            && matches!(self.undecoded.front(), Some(Some(bytes)) if !bytes.is_ascii())
        {
            self.encoding = Some(self.detect_encoding()?);
        }
        let Some(bytes) = self.undecoded.pop_front() else { return Ok(None) };
        self.lines_decoded += 1;
        let decoded = bytes.map(|bytes| encoding::decode(&bytes, self.encoding.unwrap_or(UTF_8)));
        let is_damaged = decoded.as_ref().is_some_and(|(text, had_errors)| {
            *had_errors || self.is_recoded && text.contains(char::REPLACEMENT_CHARACTER)
        });
        let content = decoded.map(|(text, _)| text);
        Ok(Some(Line { number: self.lines_decoded, content, is_damaged }))
    }

    fn detect_encoding(&mut self) -> io::Result<&'static Encoding> {
        let mut bytes = 0;
        while self.undecoded.len() < SAMPLE_LINES && bytes < SAMPLE_BYTES && self.cut_line()? {
            bytes += self.undecoded.back().and_then(Option::as_ref).map_or(0, Vec::len);
        }
        let lines = self.undecoded.iter().flatten().map(Vec::as_slice);
        let telling: Vec<_> = lines.filter(|line| !line.is_ascii()).collect();
        Ok(encoding::of_lines(&telling, &self.name))
    }

    /// Adds a line to the undecoded ones, and says whether there was any.
    fn cut_line(&mut self) -> io::Result<bool> {
        let mut bytes = Vec::new();
        let mut limited = self.source.by_ref().take(MAX_LINE_BYTES as u64 + 1);
        if limited.read_until(self.line_end, &mut bytes)? == 0 {
            return Ok(false);
        }
        if bytes.len() > MAX_LINE_BYTES && bytes.last() != Some(&self.line_end) {
            self.source.skip_until(self.line_end)?;
            self.undecoded.push_back(None);
        } else {
            while bytes.pop_if(|byte| matches!(byte, b'\n' | b'\r')).is_some() {}
            self.undecoded.push_back(Some(bytes));
        }
        Ok(true)
    }
}

impl Iterator for LenientLines {
    type Item = Result<Line, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        match self.peek(0) {
            Ok(_) => self.decoded.pop_front().map(Ok),
            Err(error) => Some(Err(error)),
        }
    }
}
