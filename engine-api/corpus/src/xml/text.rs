//! An XML file as UTF-8 with `\n` for every line end, whatever it says that its encoding is.

use crate::streaming::encoding;
use encoding_rs::{
    BIG5, Decoder, DecoderResult, Encoding, GB18030, GBK, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252,
};
use std::io::{self, BufRead, Read};
use weiyi_support::text::encoding_for;

const CHUNK_BYTES: u64 = 64 << 10;
/// The most that is held at once: a unit, the header, or a comment between them.
const MAX_UNIT_BYTES: usize = 16 << 20;
/// With fewer bytes beyond ASCII, GBK and Big5 are too alike to overrule a declaration.
const TELLING_BYTES: usize = 24;

pub struct Text<R> {
    source: R,
    name: String,
    declared: Option<&'static Encoding>,
    /// `None` while everything has been ASCII.
    decoder: Option<Decoder>,
    ready: String,
    given: usize,
    after_return: bool,
    has_ended: bool,
    /// Whether bad bytes follow what is ready.
    is_malformed: bool,
    unit_bytes: usize,
    /// That of the next byte, from 1.
    pub line: usize,
    /// The cause and the cure, if a read failed for what the file holds.
    pub fault: Option<String>,
}

impl<R: Read> Text<R> {
    /// `source` starts with `head`.
    pub fn new(source: R, head: &[u8], name: &str) -> Self {
        Text {
            source,
            name: name.into(),
            declared: declared_encoding(head),
            decoder: marked_encoding(head).map(Encoding::new_decoder_with_bom_removal),
            ready: String::new(),
            given: 0,
            after_return: false,
            has_ended: false,
            is_malformed: false,
            unit_bytes: 0,
            line: 1,
            fault: None,
        }
    }

    /// Says that nothing read so far is held any more.
    pub fn start_unit(&mut self) {
        self.unit_bytes = 0;
    }

    fn refill(&mut self) -> io::Result<()> {
        let mut bytes = Vec::with_capacity(CHUNK_BYTES as usize);
        self.has_ended = self.source.by_ref().take(CHUNK_BYTES).read_to_end(&mut bytes)? == 0;
        if self.decoder.is_none() && !bytes.is_ascii() {
            // The evidence may have only just begun.
            self.source.by_ref().take(CHUNK_BYTES).read_to_end(&mut bytes)?;
            let encoding = true_encoding(&bytes, self.declared, &self.name);
            self.decoder = Some(encoding.new_decoder_without_bom_handling());
        }
        let mut text = String::with_capacity(bytes.len() * 3 + 16);
        if let Some(decoder) = &mut self.decoder {
            let (result, _) =
                decoder.decode_to_string_without_replacement(&bytes, &mut text, self.has_ended);
            self.is_malformed = matches!(result, DecoderResult::Malformed(..));
        } else {
            text.push_str(&String::from_utf8_lossy(&bytes));
        }
        self.given = usize::from(self.after_return && text.starts_with('\n'));
        self.after_return = text.ends_with('\r');
        if text.contains('\r') {
            text = text.replace("\r\n", "\n").replace('\r', "\n");
        }
        self.ready = text;
        Ok(())
    }

    fn fail(&mut self, fault: String) -> io::Error {
        self.fault = Some(fault);
        io::ErrorKind::InvalidData.into()
    }
}

impl<R: Read> BufRead for Text<R> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        if self.unit_bytes > MAX_UNIT_BYTES {
            let limit = MAX_UNIT_BYTES >> 20;
            return Err(self.fail(format!(
                "this unit is over the limit of {limit} MiB; split it, or close what is left open"
            )));
        }
        while self.given == self.ready.len() {
            if self.is_malformed {
                let encoding = self.decoder.as_ref().map_or(UTF_8, Decoder::encoding).name();
                return Err(self.fail(format!(
                    "this line is not valid {encoding}; mend the line, or save the file as UTF-8"
                )));
            }
            if self.has_ended {
                break;
            }
            self.refill()?;
        }
        Ok(&self.ready.as_bytes()[self.given..])
    }

    fn consume(&mut self, count: usize) {
        let taken = &self.ready.as_bytes()[self.given..][..count];
        self.line += taken.iter().filter(|&&byte| byte == b'\n').count();
        self.given += count;
        self.unit_bytes += count;
    }
}

impl<R: Read> Read for Text<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.fill_buf()?.read(buffer)?;
        self.consume(count);
        Ok(count)
    }
}

/// What a byte-order mark shows, or the width of the first character, which in XML is ASCII.
pub fn marked_encoding(head: &[u8]) -> Option<&'static Encoding> {
    match head {
        [1..=0x7F, 0, ..] => Some(UTF_16LE),
        [0, 1..=0x7F, ..] => Some(UTF_16BE),
        _ => Encoding::for_bom(head).map(|(encoding, _)| encoding),
    }
}

/// That of the XML declaration, unless the declaration could not be read if it were true.
fn declared_encoding(head: &[u8]) -> Option<&'static Encoding> {
    let declaration = head.trim_ascii_start().strip_prefix(b"<?xml")?;
    let declaration = str::from_utf8(declaration.split(|&byte| byte == b'>').next()?).ok()?;
    let label = declaration.split_once("encoding")?.1.split(['"', '\'']).nth(1)?;
    let encoding = encoding_for(label).filter(|encoding| encoding.is_ascii_compatible())?;
    Some(if encoding == GBK { GB18030 } else { encoding })
}

/// Editors and scripts convert a file and leave its declaration, so the bytes have the last word.
fn true_encoding(
    sample: &[u8],
    declared: Option<&'static Encoding>,
    name: &str,
) -> &'static Encoding {
    let reads_as = |encoding: &'static Encoding| {
        let mut text = String::with_capacity(sample.len() * 3 + 16);
        let mut decoder = encoding.new_decoder_without_bom_handling();
        decoder.decode_to_string_without_replacement(sample, &mut text, false).0
            == DecoderResult::InputEmpty
    };
    // Latin-1 is what tools declare when they do not know, and any bytes read as it.
    let declared = declared.filter(|&encoding| encoding != WINDOWS_1252 && reads_as(encoding));
    if reads_as(UTF_8) && (declared.is_none() || sample.iter().any(|&byte| byte >= 0xE0)) {
        return UTF_8;
    }
    let is_telling = sample.iter().filter(|byte| !byte.is_ascii()).count() >= TELLING_BYTES;
    let is_in_doubt = |encoding| is_telling && [GB18030, BIG5].contains(&encoding);
    if let Some(declared) = declared.filter(|&encoding| !is_in_doubt(encoding)) {
        return declared;
    }
    let pieces = sample.split(|byte| matches!(byte, b'<' | b'>' | b'\n'));
    let detected =
        encoding::of_lines(&Vec::from_iter(pieces.filter(|piece| !piece.is_ascii())), name);
    declared.filter(|_| detected == WINDOWS_1252 || !reads_as(detected)).unwrap_or(detected)
}
