//! Streams decoded lines, never waiting for more input than the next line needs.

use super::TextError;
use super::detect::{self, Verdict};
use encoding_rs::{Decoder, DecoderResult, Encoding, UTF_8};
use std::collections::VecDeque;
use std::fs::File;
use std::io::{ErrorKind, Read};
use std::path::Path;

/// The longest line, in bytes of UTF-8.
pub const MAX_LINE_BYTES: usize = 8 << 20;

const CHUNK_BYTES: usize = 64 << 10;
const SAMPLE_BYTES: usize = 4 << 10;

/// The lines of a file or stream, without their endings. Iteration ends after the first error.
pub struct Lines<R> {
    source: R,
    name: String,
    forced: Option<&'static Encoding>,
    /// `None` while everything read could be in several encodings.
    decoder: Option<Decoder>,
    undecoded: Vec<u8>,
    at_start: bool,
    partial_line: String,
    /// Whether a lone carriage return ends a line: only if the first line ends in one. A stray one
    /// in any other file must not shift the lines after it.
    returns_end_lines: Option<bool>,
    ready: VecDeque<String>,
    lines_cut: u64,
    failure: Option<TextError>,
    finished: bool,
}

impl Lines<File> {
    /// Opens a file. Without an `encoding`, it is detected.
    pub fn open(path: &Path, encoding: Option<&'static Encoding>) -> Result<Self, TextError> {
        let name = path.display().to_string();
        match File::open(path) {
            Ok(file) => Ok(Lines::new(file, name, encoding)),
            Err(cause) => Err(TextError::Io { name, cause }),
        }
    }
}

impl<R: Read> Lines<R> {
    /// Reads from a stream, which errors call `name`. A byte-order mark overrides `encoding`.
    pub fn new(source: R, name: impl Into<String>, encoding: Option<&'static Encoding>) -> Self {
        Lines {
            source,
            name: name.into(),
            forced: encoding,
            decoder: None,
            undecoded: Vec::new(),
            at_start: true,
            partial_line: String::new(),
            returns_end_lines: None,
            ready: VecDeque::new(),
            lines_cut: 0,
            failure: None,
            finished: false,
        }
    }

    /// Whether the next line is there without waiting for input.
    pub fn is_ready(&self) -> bool {
        !self.ready.is_empty()
    }

    /// The number of the next line, from 1.
    pub fn next_number(&self) -> u64 {
        self.lines_cut - self.ready.len() as u64 + 1
    }

    /// Waits for the next line, and shows it with those that came with it. There are none at the
    /// end of the input, or before an error.
    pub fn peek(&mut self) -> &[String] {
        self.wait_for_a_line();
        self.ready.make_contiguous()
    }

    /// What has come of a line that has not ended yet. Its encoding may still be a guess.
    pub fn unfinished(&self) -> String {
        self.partial_line.clone() + &String::from_utf8_lossy(&self.undecoded)
    }

    fn wait_for_a_line(&mut self) {
        while self.ready.is_empty() && !self.finished {
            if let Err(error) = self.read_more() {
                self.failure = Some(error);
                self.finished = true;
            }
        }
    }

    fn read_more(&mut self) -> Result<(), TextError> {
        let filled = self.undecoded.len();
        self.undecoded.resize(filled + CHUNK_BYTES, 0);
        let outcome = self.source.read(&mut self.undecoded[filled..]);
        self.undecoded.truncate(filled + *outcome.as_ref().unwrap_or(&0));
        match outcome {
            Ok(count) => self.finished = count == 0,
            Err(cause) if cause.kind() == ErrorKind::Interrupted => return Ok(()),
            Err(cause) => return Err(TextError::Io { name: self.name.clone(), cause }),
        }
        if self.decoder.is_none() {
            self.detect()?;
        }
        self.decode()?;
        if self.finished && !self.partial_line.is_empty() {
            self.accept("\n")?;
        }
        Ok(())
    }

    /// Chooses a decoder, or passes on text that reads the same whatever is chosen later.
    fn detect(&mut self) -> Result<(), TextError> {
        while self.decoder.is_none() && !self.undecoded.is_empty() {
            let bytes = &self.undecoded;
            if let Some(what) = detect::binary_kind(bytes).filter(|_| self.at_start) {
                return Err(TextError::Binary { name: self.name.clone(), what });
            }
            let is_line_end = |byte: &u8| matches!(byte, b'\n' | b'\r');
            let plain =
                bytes.iter().take_while(|b| matches!(b, b'\t'..=b'\r' | b' '..=b'~')).count();
            let evidence = &bytes[plain..];
            if !(evidence.iter().any(is_line_end)
                || evidence.len() >= SAMPLE_BYTES
                || self.finished)
            {
                // Part of a line is too little to judge by. The plain lines before it need not
                // wait, unless they may be UTF-16.
                let whole_lines =
                    bytes[..plain].iter().rposition(is_line_end).map_or(0, |at| at + 1);
                let sure = if plain >= SAMPLE_BYTES { plain } else { whole_lines };
                let may_be_wide = self.at_start
                    && (evidence.contains(&0)
                        || self.forced.is_some_and(|e| !e.is_ascii_compatible()));
                return if may_be_wide { Ok(()) } else { self.pass_on(sure) };
            }

            let marked = Encoding::for_bom(bytes).filter(|_| self.at_start).map(|bom| bom.0);
            if let Some(encoding) = marked.or(self.forced) {
                self.decoder = Some(encoding.new_decoder_with_bom_removal());
                break;
            }

            // Leading ASCII says nothing, and would crowd the evidence out of the sample.
            let skipped = plain.saturating_sub(SAMPLE_BYTES / 2);
            let sample_end = bytes.len().min(skipped + SAMPLE_BYTES);
            match detect::judge(&bytes[skipped..sample_end], self.at_start && skipped == 0) {
                Verdict::Binary => {
                    return Err(TextError::Binary { name: self.name.clone(), what: "binary data" });
                }
                Verdict::Text { encoding, rival } => {
                    self.decoder = Some(encoding.new_decoder_without_bom_handling());
                    if let Some(rival) = rival {
                        let (name, chosen, rival) = (&self.name, encoding.name(), rival.name());
                        log::warn!(
                            "{name}: read as {chosen}, but it could be {rival}; if so, name the encoding or save it as UTF-8"
                        );
                    }
                }
                Verdict::Open => match bytes[..sample_end].utf8_chunks().next() {
                    Some(chunk) if !chunk.valid().is_empty() => {
                        self.pass_on(chunk.valid().len())?
                    }
                    _ => self.decoder = Some(UTF_8.new_decoder_without_bom_handling()),
                },
            }
        }
        Ok(())
    }

    /// Accepts the first `count` undecoded bytes, which are valid UTF-8.
    fn pass_on(&mut self, count: usize) -> Result<(), TextError> {
        let bytes: Vec<u8> = self.undecoded.drain(..count).collect();
        self.at_start &= count == 0;
        self.accept(&String::from_utf8_lossy(&bytes))
    }

    fn decode(&mut self) -> Result<(), TextError> {
        let Some(decoder) = &mut self.decoder else { return Ok(()) };
        let mut text = String::with_capacity(self.undecoded.len() * 3 + 16);
        let (result, _) =
            decoder.decode_to_string_without_replacement(&self.undecoded, &mut text, self.finished);
        let encoding = decoder.encoding().name();
        self.undecoded.clear();
        self.accept(&text)?;
        match result {
            DecoderResult::Malformed(..) => Err(TextError::Malformed {
                name: self.name.clone(),
                line: self.lines_cut + 1,
                encoding,
            }),
            _ => Ok(()),
        }
    }

    /// Cuts decoded text into lines.
    fn accept(&mut self, text: &str) -> Result<(), TextError> {
        for piece in text.split_inclusive(['\n', '\r']) {
            // A carriage return is judged only now, when what follows it is known.
            let after_lone_return = self.partial_line.ends_with('\r') && piece != "\n";
            if after_lone_return && *self.returns_end_lines.get_or_insert(true) {
                self.end_line();
            }
            let content = piece.strip_suffix('\n');
            self.partial_line.push_str(content.unwrap_or(piece));
            if self.partial_line.len() > MAX_LINE_BYTES {
                let (name, line) = (self.name.clone(), self.lines_cut + 1);
                return Err(TextError::LineTooLong { name, line });
            }
            if content.is_some() {
                self.returns_end_lines.get_or_insert(false);
                self.end_line();
            }
        }
        Ok(())
    }

    fn end_line(&mut self) {
        let mut line = std::mem::take(&mut self.partial_line);
        line.truncate(line.trim_end_matches('\r').len());
        // Files joined with `cat` keep each one's byte-order mark.
        if line.starts_with('\u{FEFF}') {
            line.remove(0);
        }
        self.ready.push_back(line);
        self.lines_cut += 1;
    }
}

impl<R: Read> Iterator for Lines<R> {
    type Item = Result<String, TextError>;

    fn next(&mut self) -> Option<Self::Item> {
        self.wait_for_a_line();
        self.ready.pop_front().map(Ok).or_else(|| self.failure.take().map(Err))
    }
}
