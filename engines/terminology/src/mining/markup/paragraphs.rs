//! Gathers paragraphs from the pieces that a reader of markup gives.

use std::mem::take;
use std::ops::Range;
use weiyi_chinese::{is_han, is_invisible, narrow};

/// Stands for code, a formula or a picture.
const OBJECT: char = '\u{FFFC}';
/// Longer code or formulas are no part of a term.
const MAX_SYMBOL_BYTES: usize = 24;

#[derive(Debug, Default)]
pub struct Paragraph {
    /// With single spaces, and no control characters.
    pub text: String,
    /// The bytes that are emphasised or linked, in the order of their ends.
    pub marks: Vec<Range<usize>>,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Gap {
    #[default]
    None,
    LineBreak,
    Space,
}

#[derive(Default)]
pub struct Paragraphs {
    done: Vec<Paragraph>,
    current: Paragraph,
    open_marks: Vec<usize>,
    gap: Gap,
}

impl Paragraphs {
    pub fn text(&mut self, text: &str) {
        for c in text.chars().filter(|&c| !is_invisible(c) && c != '\u{AD}') {
            match c {
                '\n' | '\r' => self.gap = Gap::LineBreak,
                _ if c.is_whitespace() || c.is_control() => {
                    // The indent of a wrapped line is no space.
                    if self.gap == Gap::None {
                        self.gap = Gap::Space;
                    }
                }
                _ => self.push(if c.is_alphanumeric() { narrow(c) } else { c }),
            }
        }
    }

    fn push(&mut self, c: char) {
        let text = &mut self.current.text;
        let is_spaced = match take(&mut self.gap) {
            Gap::None => false,
            Gap::LineBreak => !is_han(c) && !text.ends_with(is_han),
            Gap::Space => true,
        };
        if is_spaced && !text.is_empty() {
            text.push(' ');
        }
        text.push(c);
    }

    /// Code or a formula. A plain name stays, as in K折 or softmax回归.
    pub fn symbol(&mut self, text: &str) {
        let is_plain =
            text.len() <= MAX_SYMBOL_BYTES && text.chars().all(|c| c.is_ascii_alphanumeric());
        // In parentheses it names a variable, and translates nothing.
        let is_variable = text.len() > 1 && self.current.text.ends_with(['(', '（']);
        match is_plain && !is_variable {
            true => self.text(text),
            false => self.push(OBJECT),
        }
    }

    pub fn open_mark(&mut self) {
        self.open_marks.push(self.current.text.len());
    }

    pub fn close_mark(&mut self) {
        let end = self.current.text.len();
        self.current.marks.extend(self.open_marks.pop().filter(|&at| at < end).map(|at| at..end));
    }

    pub fn end(&mut self) {
        self.open_marks.clear();
        self.done.extend(Some(take(&mut self.current)).filter(|last| !last.text.is_empty()));
    }

    pub fn finish(mut self) -> Vec<Paragraph> {
        self.end();
        self.done
    }
}
