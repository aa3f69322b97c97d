//! Natural marks: the links, bold, italics and quotes with which writers set terms off.

use super::{Example, Sentence, Words};
use crate::mining::markup::{Markup, Paragraph};
use std::ops::Range;

const QUOTES: [[char; 2]; 4] = [['“', '”'], ['「', '」'], ['『', '』'], ['"', '"']];
const ARTICLES: [&str; 3] = ["a", "an", "the"];

/// One side of a pair. It loses its markup only if that marks something, since `<` and `*` may be text.
pub fn of_segment(text: String) -> Paragraph {
    let may_be_marked = text.contains('*') || text.contains("](") || text.contains("</");
    let mut paragraphs =
        if may_be_marked { Markup::Markdown.paragraphs(&text) } else { Vec::new() };
    let marked = paragraphs.pop().filter(|last| paragraphs.is_empty() && !last.marks.is_empty());
    with_quotes(marked.unwrap_or(Paragraph { text, marks: Vec::new() }))
}

/// Adds what stands between quotes to the marks.
pub fn with_quotes(mut paragraph: Paragraph) -> Paragraph {
    let Paragraph { text, marks } = &mut paragraph;
    for [open, close] in QUOTES {
        let mut from = 0;
        while let Some(start) = text[from..].find(open).map(|at| from + at + open.len_utf8())
            && let Some(length) = text[start..].find(close)
        {
            marks.push(start..start + length);
            from = start + length + close.len_utf8();
        }
    }
    paragraph
}

/// A sentence to learn from, if a mark holds what could be a term. Others hold titles and sayings.
pub fn example<'a>(sentence: &'a Sentence, marks: &[Range<usize>]) -> Option<Example<'a>> {
    // A mark may take in the space before it.
    let words = |mark: &Range<usize>| {
        let start = mark.end - sentence.text.get(mark.clone())?.trim_start().len();
        sentence.words_of(&(start..mark.end))
    };
    let without_article = |words: Words| {
        let has_article = words.len() > 1 && ARTICLES.contains(&&*sentence.words[words.start].key);
        words.start + usize::from(has_article)..words.end
    };
    Example::new(sentence, marks.iter().filter_map(words).map(without_article))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_segment_loses_only_markup_that_marks() {
        for (segment, text, marked) in [
            ("a **gate valve** or <b>tap</b>", "a gate valve or tap", "gate valve|tap"),
            ("见[闸阀](a.html)和“水泵”", "见闸阀和“水泵”", "闸阀|水泵"),
            ("2 * 3 </p> \"open", "2 * 3 </p> \"open", ""),
        ] {
            let own = of_segment(segment.into());
            let marks = Vec::from_iter(own.marks.iter().map(|mark| own.text[mark.clone()].trim()));
            assert_eq!((&*own.text, &*marks.join("|")), (text, marked));
        }
    }
}
