//! The text that must survive any search: protected spans, locked terms and the values of numbers.

use crate::spaced;
use std::cmp::Reverse;
use weiyi_chinese::{fold, narrow};
use weiyi_corpus::LOCKED;
use weiyi_engine::{Chart, Class, Node, Span, Target, keys};
use weiyi_tokens::fidelity::NUMBER_LABELS;

/// Other ways to say the numbers from 2 to 10 than an engine's first few.
const SMALL_NUMBERS: [&str; 9] = [
    "2 two second both twice double 两 二 俩 双",
    "3 three third 三",
    "4 four fourth 四",
    "5 five fifth 五",
    "6 six sixth 六",
    "7 seven seventh 七",
    "8 eight eighth 八",
    "9 nine ninth 九",
    "10 ten tenth decade 十",
];
const RENDERINGS: usize = 3;

/// Some text of the source that must reach the translation.
pub struct Reserved<'s> {
    /// Where it is.
    pub span: Span,
    /// None for digits that no engine has read.
    pub node: Option<Node<'s>>,
    /// The texts that say a number's value. With none, only its own engine may translate it.
    renderings: Vec<String>,
}

impl<'s> Reserved<'s> {
    /// The text of a node, which only its own engine may translate.
    pub fn of(node: Node<'s>) -> Self {
        Reserved { span: node.span(), node: Some(node), renderings: Vec::new() }
    }

    /// Whether it is a tag.
    pub fn is_markup(&self) -> bool {
        self.node.is_some_and(|node| node.label() == "markup")
    }

    /// Whether the host sees to it.
    pub fn is_protected(&self) -> bool {
        self.node.is_some_and(|node| node.feature(keys::PROTECTED).is_some())
    }

    /// Whether a translation has its value, in words apart by spaces.
    pub fn is_kept_in(&self, text: &str) -> bool {
        let text = compact(text);
        self.renderings.iter().any(|rendering| stands_in(rendering, &text))
    }

    /// Whether some digits are part of how it may be written.
    pub fn explains(&self, digits: &str) -> bool {
        self.renderings.iter().any(|rendering| digit_runs(rendering).any(|own| own == digits))
    }
}

/// The runs of ASCII digits in a text.
pub fn digit_runs(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_ascii_digit()).filter(|run| !run.is_empty())
}

fn compact(text: &str) -> String {
    weiyi_tokens::Key::of(text).text
}

/// Whether a text has a part, and not within a longer word or number.
pub fn stands_in(part: &str, text: &str) -> bool {
    let is_numeral = |c| "零一二三四五六七八九十百千万亿两".contains(c);
    let joins = |edge: Option<char>, beyond: &mut dyn Iterator<Item = char>| {
        let (Some(edge), Some(next)) = (edge, beyond.next()) else { return false };
        let has_more_digits =
            ".,".contains(next) && beyond.next().is_some_and(|c| c.is_ascii_digit());
        match edge {
            '0'..='9' => next.is_ascii_digit() || is_numeral(next) || has_more_digits,
            'a'..='z' => next.is_ascii_alphabetic(),
            _ => is_numeral(edge) && is_numeral(next),
        }
    };
    text.match_indices(part).any(|(at, _)| {
        !joins(part.chars().next(), &mut text[..at].chars().rev())
            && !joins(part.chars().next_back(), &mut text[at + part.len()..].chars())
    })
}

/// Marks a span's sections as taken, unless one is already.
pub(crate) fn claim(is_taken: &mut [bool], span: Span) -> bool {
    let own = &mut is_taken[span.range()];
    !own.contains(&true) && {
        own.fill(true);
        true
    }
}

/// In order, and none overlapping. `words` are the first recognizer's, and `whole` is the node that
/// the other engines have covered the sentence with.
pub fn find<'s>(
    chart: &Chart<'s>,
    words: &[Node<'s>],
    whole: Option<Node<'s>>,
) -> Vec<Reserved<'s>> {
    let mut used = Vec::new();
    let mut unvisited = Vec::from_iter(whole);
    while let Some(node) = unvisited.pop() {
        used.push(node.id());
        unvisited.extend(node.children());
    }
    used.sort_unstable();
    let is_used = |node: Node| used.binary_search(&node.id()).is_ok();
    let has_digits = |node: Node| {
        chart.sections()[node.span().range()].iter().any(|own| own.class == Class::Digits)
    };
    // 一 is as often an article, and 十分 is no number.
    let is_meant = |node: Node| {
        let first = words.binary_search_by_key(&node.span().start, |word| word.span().start);
        let is_numeral = first.is_ok_and(|at| words[at].label().starts_with(['m', 't']));
        (node.label() != "number" || node.feature("value") != Some("1"))
            && if whole.is_some() { is_used(node) } else { is_numeral || node.text().is_ascii() }
    };
    let precedence = |node: Node| match () {
        () if node.feature(keys::PROTECTED).is_some() => Some(0),
        () if node.feature(LOCKED).is_some() => Some(1),
        () if NUMBER_LABELS.contains(&node.label()) && (has_digits(node) || is_meant(node)) => {
            Some(if is_used(node) { 2 } else { 3 })
        }
        () => None,
    };
    let mut nodes: Vec<_> =
        chart.nodes().filter_map(|node| Some((precedence(node)?, node))).collect();
    nodes.sort_by_key(|(precedence, node)| {
        (*precedence, Reverse(node.span().range().len()), node.id())
    });

    let mut is_taken = vec![false; chart.sections().len()];
    let mut all = Vec::new();
    for (precedence, node) in nodes {
        if chart.translations(node, 1).len() > 0 && claim(&mut is_taken, node.span()) {
            let renderings = if precedence < 2 { Vec::new() } else { renderings(chart, node) };
            all.push(Reserved { span: node.span(), node: Some(node), renderings });
        }
    }
    for (at, section) in chart.sections().iter().enumerate() {
        if section.class == Class::Digits && !is_taken[at] {
            let renderings = vec![chart.section_text(at).chars().map(narrow).collect()];
            all.push(Reserved { span: (at..at + 1).into(), node: None, renderings });
        }
    }
    all.sort_by_key(|own| own.span);
    all
}

fn renderings<'s>(chart: &Chart<'s>, node: Node<'s>) -> Vec<String> {
    let text = |translation: Target| compact(&spaced(&translation.words()));
    let mut all: Vec<_> = chart.translations(node, RENDERINGS).map(text).collect();
    let is_plain = node.features().all(|(key, _)| key == "value" || key == "written");
    if is_plain && ["number", "ordinal"].contains(&node.label()) {
        let small =
            node.feature("value").and_then(|value| value.parse::<usize>().ok()?.checked_sub(2));
        let ways = small.and_then(|at| SMALL_NUMBERS.get(at)).map(|ways| ways.split(' '));
        all.extend(ways.into_iter().flatten().map(|way| fold(way).into_owned()));
    }
    all.retain(|text| !text.is_empty());
    all
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_value_is_not_found_inside_another() {
        for (part, text, expected) in [
            ("20", "in 20 days.", true),
            ("20", "2020", false),
            ("20", "20.5", false),
            ("20", "20万", false),
            ("ten", "often", false),
            ("三", "三十个", false),
            ("三", "第三个", true),
        ] {
            assert_eq!(stands_in(part, text), expected, "{part} {text}");
        }
    }
}
