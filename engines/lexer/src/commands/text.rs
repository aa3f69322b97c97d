//! A line of words, as `weiyi segment` prints it.

use std::ops::Range;
use weiyi_lexical::{Analyzer, Model, Settings, Standard, Word};

/// All that decides a line's output.
pub struct Style<'a> {
    pub model: &'a Model,
    pub settings: &'a Settings,
    pub standard: Standard,
    pub tags: bool,
    pub brackets: bool,
    pub separator: &'a str,
}

impl Style<'_> {
    pub fn write(&self, analyzer: &mut Analyzer, line: &str, out: &mut Vec<u8>) {
        let Style { model, settings, standard, tags, separator, .. } = *self;
        let mut text = Text {
            out,
            line,
            done: 0,
            needs_separator: false,
            separator: separator.as_bytes(),
            tags,
        };
        let push = |text: &mut Text, word: Word| {
            text.word(word.bytes.clone(), "");
            if tags {
                text.tag(b'/', word.tag_name(standard));
            }
        };
        if !tags && standard == Standard::Ict && settings.layers.ends_with_rough_path() {
            analyzer.cut_roughly(model, settings, line, |start, end| text.word(start..end, ""));
        } else if !self.brackets {
            analyzer.analyze(model, settings, line, |analysis| {
                analysis.each_word(standard, |word| push(&mut text, word))
            });
        } else {
            analyzer.analyze(model, settings, line, |analysis| {
                analysis.each_word(Standard::Ict, |word| {
                    let group = word.is_nested().then(|| word.tag_name(standard));
                    let mut opening = group.map_or("", |_| "[");
                    analysis.each_piece(word, standard, |piece| {
                        text.word(piece.bytes.clone(), std::mem::take(&mut opening));
                        text.tag(b'/', piece.tag_name(standard));
                    });
                    group.into_iter().for_each(|tag| text.tag(b']', tag));
                })
            });
        }
        text.gap(line.len());
    }
}

struct Text<'a> {
    out: &'a mut Vec<u8>,
    line: &'a str,
    /// How many of its bytes have been dealt with.
    done: usize,
    needs_separator: bool,
    separator: &'a [u8],
    tags: bool,
}

impl Text<'_> {
    #[inline(always)]
    fn word(&mut self, bytes: Range<usize>, opening: &str) {
        if bytes.start != self.done {
            self.gap(bytes.start);
        }
        self.separate();
        self.out.extend_from_slice(opening.as_bytes());
        self.done = bytes.end;
        // Copying a fixed length needs no call, and nearly every word fits.
        match self.line.as_bytes()[bytes.start..].first_chunk::<16>().filter(|_| bytes.len() <= 16)
        {
            Some(chunk) => {
                let end = self.out.len() + bytes.len();
                self.out.extend_from_slice(chunk);
                self.out.truncate(end);
            }
            None => self.out.extend_from_slice(self.line[bytes].as_bytes()),
        }
    }

    #[inline(always)]
    fn separate(&mut self) {
        match (std::mem::replace(&mut self.needs_separator, true), self.separator) {
            (false, _) => {}
            (true, &[byte]) => self.out.push(byte),
            (true, bytes) => self.out.extend_from_slice(bytes),
        }
    }

    #[inline(always)]
    fn tag(&mut self, mark: u8, name: &str) {
        // Nearly every name is this short, and its length is hard to predict.
        match name.as_bytes() {
            name @ [first, ..] if name.len() <= 4 => {
                let (end, last) = (self.out.len() + 1 + name.len(), name.len() - 1);
                self.out.extend_from_slice(&[
                    mark,
                    *first,
                    name[last.min(1)],
                    name[last.min(2)],
                    name[last],
                ]);
                self.out.truncate(end);
            }
            name => self.out.extend([mark].iter().chain(name)),
        }
    }

    /// Tabs stay, so that columns do. A zero-width space is no white space, and stays as a word.
    #[cold]
    fn gap(&mut self, end: usize) {
        for c in self.line[self.done..end].chars() {
            if c == '\t' {
                self.out.push(b'\t');
                self.needs_separator = false;
            } else if !c.is_whitespace() {
                self.separate();
                self.out.extend_from_slice(c.encode_utf8(&mut [0; 4]).as_bytes());
                self.out.extend_from_slice(if self.tags { b"/w" } else { b"" });
            }
        }
    }
}
