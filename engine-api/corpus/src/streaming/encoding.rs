//! Decodes text in which some lines are damaged, or are in another encoding than the rest.

use encoding_rs::{BIG5, Decoder, Encoding, GB18030, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use std::io::{self, BufRead, Cursor, Read};
use weiyi_support::text::{Lines, TextError};

/// Refuses a file that starts as a well-known kind that is not text. Control bytes prove nothing.
pub fn refuse_binary(head: &[u8], name: &str) -> Result<(), TextError> {
    const ARCHIVES: [(&[u8], &str); 3] = [
        (b"\xFD7zXZ\0", "an xz archive"),
        (b"BZh91AY&SY", "a bzip2 archive"),
        (b"\x28\xB5\x2F\xFD", "a Zstandard archive"),
    ];
    if let Some(&(_, what)) = ARCHIVES.iter().find(|(magic, _)| head.starts_with(magic)) {
        return Err(TextError::Binary { name: name.into(), what });
    }
    // When it is given an encoding, `Lines` looks only for such kinds.
    match Lines::new(head, name, Some(UTF_8)).next() {
        Some(Err(error @ TextError::Binary { .. })) => Err(error),
        _ => Ok(()),
    }
}

/// The kind of UTF-16 that a file is in, if any.
pub fn utf16_of(head: &[u8], name: &str) -> Option<&'static Encoding> {
    // Stray bytes can pass for a byte-order mark, but they leave the line ends one byte wide.
    let ends = head.iter().filter(|byte| matches!(byte, b'\n' | b'\r')).count();
    let is_wide_end = |unit: &&[u8]| matches!(unit, [b'\n' | b'\r', 0] | [0, b'\n' | b'\r']);
    let wide_ends = head.chunks(2).filter(is_wide_end).count();
    if ends > 1 + 50 * wide_ends {
        return None;
    }
    if let Some((marked, _)) = Encoding::for_bom(head) {
        return (marked != UTF_8).then_some(marked);
    }
    // A few NULs in English make it read as plausible Chinese. True UTF-16 has far more of them,
    // or of bytes that are not UTF-8.
    let nuls = head.iter().filter(|&&byte| byte == 0).count();
    let invalid: usize = head.utf8_chunks().map(|chunk| chunk.invalid().len()).sum();
    let may_be_wide = nuls > 0 && 8 * (nuls + invalid) > head.len();
    may_be_wide.then(|| detect(head, name, &[UTF_16LE, UTF_16BE])).flatten()
}

/// The encoding of a file that is not UTF-16, from some of its lines that are not ASCII.
pub fn of_lines(lines: &[&[u8]], name: &str) -> &'static Encoding {
    if 10 * lines.iter().filter(|line| is_surely_utf8(line)).count() > lines.len() {
        return UTF_8;
    }
    // Only the start of a sample is judged, and rubbish gathers at the top of a file.
    let (top, rest) = lines.split_at(lines.len() / 2);
    let mut sample = [rest, top].concat().join(&b'\n');
    sample.retain(|&byte| byte >= b' ' || matches!(byte, b'\t' | b'\n'));
    sample.push(b'\n');
    detect(&sample, name, &[UTF_8, GB18030, BIG5, WINDOWS_1252]).unwrap_or(UTF_8)
}

/// The encoding in which [`Lines`] reads a sample, if it is one of the `candidates`.
fn detect(
    sample: &[u8],
    name: &str,
    candidates: &[&'static Encoding],
) -> Option<&'static Encoding> {
    let is_void = |line: &String| line.chars().all(char::is_control);
    let first = Lines::new(sample, name, None).find(|line| !line.as_ref().is_ok_and(is_void))?;
    candidates.iter().copied().find(|candidate| match &first {
        Ok(line) => candidate.decode_with_bom_removal(sample).0.contains(line),
        Err(TextError::Malformed { encoding, .. }) => candidate.name() == *encoding,
        Err(_) => false,
    })
}

/// Short words in GBK can be valid UTF-8 too, but hardly with characters of three bytes.
fn is_surely_utf8(line: &[u8]) -> bool {
    str::from_utf8(line).is_ok() && line.iter().any(|&byte| byte >= 0xE0)
}

/// A line's text, with U+FFFD for bad bytes, and whether it had any. Corpora are joined from many
/// files, so a line of UTF-8 is read as such whatever stands around it.
pub fn decode(line: &[u8], encoding: &'static Encoding) -> (String, bool) {
    let is_utf8 = encoding == UTF_8
        || is_surely_utf8(line)
        || encoding.is_single_byte() && str::from_utf8(line).is_ok();
    let encoding = if is_utf8 { UTF_8 } else { encoding };
    let (text, had_errors) = encoding.decode_with_bom_removal(line);
    (text.into_owned(), had_errors)
}

/// Turns a stream into UTF-8, whose lines can be cut before they are decoded.
pub struct Recoded<R> {
    source: R,
    /// `None` once the source has ended.
    decoder: Option<Decoder>,
    ready: Cursor<String>,
}

impl<R> Recoded<R> {
    pub fn new(source: R, encoding: &'static Encoding) -> Self {
        let decoder = Some(encoding.new_decoder_with_bom_removal());
        Recoded { source, decoder, ready: Cursor::default() }
    }
}

impl<R: BufRead> Read for Recoded<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let Some(decoder) = &mut self.decoder
            && self.ready.fill_buf()?.is_empty()
        {
            let bytes = self.source.fill_buf()?;
            let has_ended = bytes.is_empty();
            let mut text = String::with_capacity(bytes.len() * 3 + 16);
            let (_, count, _) = decoder.decode_to_string(bytes, &mut text, has_ended);
            self.source.consume(count);
            self.ready = Cursor::new(text);
            if has_ended {
                self.decoder = None;
            }
        }
        self.ready.read(buffer)
    }
}
