//! Plain text: a paragraph for each line or cell, unless the lines were wrapped.

use super::paragraphs::{Paragraph, Paragraphs};
use std::ops::RangeInclusive;
use weiyi_chinese::is_han;

/// The columns at which text is wrapped, and how much two full lines may differ.
const WRAPPED_WIDTHS: RangeInclusive<usize> = 40..=160;
const RAGGEDNESS: usize = 3;

pub fn read(text: &str) -> Vec<Paragraph> {
    let mut paragraphs = Paragraphs::default();
    let mut lines = text.lines().peekable();
    let mut previous = "";
    while let Some(line) = lines.next() {
        for (index, cell) in line.split('\t').enumerate() {
            if index > 0 {
                paragraphs.end();
            }
            paragraphs.text(cell);
        }
        match lines.peek().is_some_and(|next| runs_on(previous, line, next)) {
            true => paragraphs.text("\n"),
            false => paragraphs.end(),
        }
        previous = line;
    }
    paragraphs.finish()
}

fn runs_on(previous: &str, line: &str, next: &str) -> bool {
    let width = |line: &str| line.chars().map(|c| 1 + usize::from(!c.is_ascii())).sum::<usize>();
    let is_full = || {
        let own = width(line);
        WRAPPED_WIDTHS.contains(&own)
            && [previous, next].iter().any(|other| width(other).abs_diff(own) <= RAGGEDNESS)
    };
    let is_open = line.rfind(['(', '（']) > line.rfind([')', '）']);
    let is_explained = next.starts_with(['(', '（']);
    !next.trim().is_empty() && (is_open || is_explained || line.ends_with(is_han) && is_full())
}
