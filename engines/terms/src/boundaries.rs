//! Whether a term's spelling in a sentence is the term, or only a piece of other words.

use crate::features::TERM;
use std::ops::Range;
use weiyi_chinese::features::ALTERNATIVE;
use weiyi_engine::{Chart, Class, Node};
use weiyi_glossary::Source;

/// The log probability of the rarest word that a lexer knows well. Its guesses score lower.
const COMMON: f64 = -15.5;
/// No word of a lexer's is longer, and the limit keeps time linear.
const MAX_WORD_SECTIONS: usize = 32;

pub fn is_whole_tokens(chart: &Chart<'_>, span: &Range<usize>, source: Source) -> bool {
    let is_glued = |at| is_inside_a_token(chart, at, source);
    !is_glued(span.start) && !is_glued(span.end)
}

/// Whether a position is within `iPhone15`, `my_cache`, `a.txt`, `GPT-4`, `e-mail` or `1,360`.
fn is_inside_a_token(chart: &Chart<'_>, at: usize, source: Source) -> bool {
    let class = |at: usize| chart.sections().get(at).map(|section| section.class);
    let is_word = |at| matches!(class(at), Some(Class::Letters | Class::Digits));
    let touches = |at| chart.gap_before(at).is_empty();
    let starts = |at, is: fn(char) -> bool| chart.section_text(at).starts_with(is);
    let opens_a_quote =
        |before, after| starts(before, char::is_lowercase) && starts(after, char::is_uppercase);
    let joins = |mark: usize| {
        let (before, after) = (mark.wrapping_sub(1), mark.wrapping_add(1));
        let is_between = is_word(before) && is_word(after) && touches(mark) && touches(after);
        match chart.section_text(mark) {
            "_" => touches(at),
            _ if !is_between => false,
            "." if source == Source::English && starts_a_sentence(chart, after) => false,
            "." | "@" | "\\" => true,
            "," | ":" => [before, after].map(class) == [Some(Class::Digits); 2],
            "'" | "’" if opens_a_quote(before, after) => false,
            "'" | "’" => mark < at || !chart.section_text(after).eq_ignore_ascii_case("s"),
            "-" | "/" if source == Source::Chinese => true,
            "-" if class(after) == Some(Class::Digits) => true,
            "-" => class(before) == Some(Class::Letters) && chart.section_text(before).len() == 1,
            _ => false,
        }
    };
    let before = at.wrapping_sub(1);
    match (is_word(before), is_word(at)) {
        (true, true) => touches(at),
        (true, false) => joins(at),
        (false, true) => joins(before),
        (false, false) => false,
    }
}

/// Whether the word after a full stop only lacks its space: "…the spread.Many people", and not
/// `cache.Get()` or `System.Cache`.
fn starts_a_sentence(chart: &Chart<'_>, at: usize) -> bool {
    let is_capitalised = |word: &str| {
        word.starts_with(char::is_uppercase) && !word.chars().skip(1).any(char::is_uppercase)
    };
    let (word, next) = (chart.section_text(at), chart.section_text(at + 1));
    let ends = next == "," || !chart.gap_before(at + 1).is_empty();
    !is_capitalised(chart.section_text(at.wrapping_sub(2)))
        && (is_capitalised(word) && ends || word.starts_with(char::is_uppercase) && next == "-")
}

/// The shorter a term, the likelier it is to turn up by chance in or across the lexer's words.
pub fn respects_words(chart: &Chart<'_>, span: &Range<usize>) -> bool {
    let cut_at = |at| word_around(chart, at).filter(|word| word.total() > COMMON);
    let (left, right) = (cut_at(span.start), cut_at(span.end));
    let Some(word) = left.or(right) else { return true };
    let length = chart.text(span.clone()).chars().count();
    if word.span().contains(span.clone().into()) {
        // 清华 starts a name and 小明 ends one, but the end of a place is seldom a word: 意大利.
        let is_part_of_a_name = match word.label() {
            "nr" | "nt" | "m" => left.is_none() || right.is_none(),
            "ns" | "nz" => left.is_none(),
            _ => false,
        };
        return length > 2 || (length == 2 && is_part_of_a_name);
    }
    if left.is_some() && right.is_some() {
        return length > 4;
    }

    // A lexer leaves a word that it does not know as single characters, and joins the last to what
    // follows if it can: 微/译/通过.
    let is_stray = |at: usize| word_around(chart, at).or(word_around(chart, at + 1)).is_none();
    let (cut, inner) = (word.span().range(), if left.is_some() { span.start } else { span.end });
    let is_other_word = |other: Node| match left {
        Some(_) => other.span().range().end == inner && other.span().range().start < cut.start,
        None => other.span().range().start == inner && other.span().range().end > cut.end,
    };
    let has_strays = span.clone().any(is_stray);
    match length {
        ..=2 => has_strays && starting_near(chart, inner + 1).any(is_other_word),
        3 => has_strays,
        _ => true,
    }
}

/// The word of the best reading that has a position inside it.
pub fn word_around<'s>(chart: &Chart<'s>, at: usize) -> Option<Node<'s>> {
    let is_settled = |node: &Node| node.feature(ALTERNATIVE).or(node.feature(TERM)).is_none();
    starting_near(chart, at)
        .filter(|node| node.span().range().end > at && node.children().len() == 0)
        .filter(is_settled)
        .min_by_key(|node| node.id())
}

/// The nodes that start shortly before a position.
fn starting_near<'s>(chart: &Chart<'s>, at: usize) -> impl Iterator<Item = Node<'s>> {
    (at.saturating_sub(MAX_WORD_SECTIONS)..at).flat_map(|start| chart.starting_at(start))
}
