//! Finds companies' names, from the legal form backwards.

use crate::kind::Kind;
use crate::name::{LONGEST, WHOLE, best_path};
use crate::wording::{is_function_word, is_in_dictionary, is_name, is_place};
use std::borrow::Cow;
use std::ops::Range;
use weiyi_chinese::{features, fold, fold_char, is_han};
use weiyi_engine::{Chart, Engine, Host, Node, Recognition, Recognizer, Result};

weiyi_engine::export! {
    /// Finds a company's name: a place, a brand, a trade and a legal form, as in 杭州蓝海物流有限公司.
    ///
    /// It reads the lexer's best words, and adds a node `nt` with them as children and the feature
    /// `brand`. Pair it with `organisation-names`. Score: `company`, what lifts the node above the
    /// best path of other nodes.
    recognizer "companies" => Companies,
}

/// The feature with the text of a company's brand.
pub const BRAND: &str = "brand";
/// A little more than the lexer's own reading of the name gains.
const GAIN: f64 = WHOLE + 0.25;
/// In characters, of a brand made of ordinary words.
const LONGEST_BRAND: usize = 4;
/// In words.
const LONGEST_FORM: usize = 4;
const MOST_TRADES: usize = 6;
const MOST_PLACES: usize = 3;
/// The log probability below which a noun before a trade is likelier a brand than a description.
const RARE: f64 = -12.5;

pub struct Companies;

impl Engine for Companies {
    type Options = ();
    const SCORES: &[&str] = &["company"];

    fn new((): (), _: &Host) -> Result<Self> {
        Ok(Companies)
    }
}

impl Recognizer for Companies {
    fn recognize(&self, work: &Recognition) -> Result<()> {
        // Every legal form has one of these, and few sentences do.
        if !work.text(work.span()).contains(|c| matches!(fold_char(c), '司' | '团' | '社')) {
            return Ok(());
        }
        let words = best_reading(work);
        let mut end = words.len();
        while end > 0 {
            let Some((start, brand)) = company(work, &words[..end]) else {
                end -= 1;
                continue;
            };
            let (span, children) = (sections(&words[start..end]), &words[start..end]);
            end = start;
            if span.len() > LONGEST {
                continue;
            }
            let sum: f64 = children.iter().map(|word| word.node.total()).sum();
            let rival = best_path(work, span.clone()).unwrap_or(sum).max(sum);
            let mut node = work.node(span, "nt");
            if !brand.is_empty() {
                node.feature(BRAND, work.text(sections(&words[brand])));
            }
            node.children(children.iter().map(|word| word.node));
            work.add(node.score("company", rival - sum + GAIN))?;
        }
        Ok(())
    }
}

struct Word<'s> {
    node: Node<'s>,
    text: Cow<'s, str>,
}

impl Word<'_> {
    fn len(&self) -> usize {
        self.text.chars().count()
    }

    fn is_place(&self) -> bool {
        is_place(self.node.label()) && self.len() > 1 && !Kind::Brand.has(&self.text)
    }

    fn is_trade(&self) -> bool {
        Kind::Trade.has(&self.text)
    }

    /// Whether it can be nothing but a name.
    fn is_brand(&self) -> bool {
        let label = self.node.label();
        let is_latin = self.text.chars().all(|c| c.is_ascii_alphabetic());
        let is_named = is_name(label) && !is_place(label) && self.len() > 1;
        (is_named || is_latin || Kind::Brand.has(&self.text)) && !Kind::NoBrand.has(&self.text)
    }

    /// Whether it could be a brand or a piece of one.
    fn fits_brand(&self) -> bool {
        let label = self.node.label();
        let is_piece = self.len() == 1 || !label.starts_with(['c', 'd', 'f', 'm', 'q', 't']);
        let is_person = self.len() > 1 && self.text.ends_with(['商', '者', '员', '们']);
        (is_piece && !is_person && !is_function_word(label) && !self.is_place())
            && self.text.chars().all(is_han)
            && !Kind::NoBrand.has(&self.text)
    }
}

/// The first word that was added at each place, which is the lexer's.
fn best_reading<'s>(chart: &Chart<'s>) -> Vec<Word<'s>> {
    let (mut words, mut at) = (Vec::new(), 0);
    while at < chart.sections().len() {
        let is_word = |node: &Node| {
            node.children().len() == 0 && node.feature(features::ALTERNATIVE).is_none()
        };
        let first = chart.starting_at(at).filter(is_word).min_by_key(|node| node.id());
        at = first.map_or(at + 1, |node| node.span().range().end);
        words.extend(first.map(|node| Word { node, text: fold(node.text()) }));
    }
    words
}

/// The sections of one word or more.
fn sections(words: &[Word]) -> Range<usize> {
    let range = |word: Option<&Word>| word.map_or(0..0, |word| word.node.span().range());
    range(words.first()).start..range(words.last()).end
}

/// The company that ends with the last word: its first word, and those of its brand.
fn company<'s>(chart: &Chart<'s>, words: &[Word<'s>]) -> Option<(usize, Range<usize>)> {
    let (form_start, form) = (words.len().saturating_sub(LONGEST_FORM)..words.len())
        .map(|at| (at, fold(chart.text(sections(&words[at..])))))
        .find(|(_, form)| Kind::Legal.has(form))?;
    // A bare 公司 or 集团 follows descriptions as often as names.
    let is_registered = form.contains("有限") || form.contains("股份") || form.contains("株式");
    let brand_end = trades_start(&words[..form_start]);
    let before = &words[..brand_end];

    let named = named_brand(before);
    let brand = named.or_else(|| {
        let start = ordinary_brand(before, is_registered)?;
        let has_trade = brand_end < form_start;
        let is_odd = before[start..].iter().all(|word| {
            word.len() == 1
                || has_trade && word.node.total() < RARE
                || !is_in_dictionary(chart, word.node)
        });
        (is_registered || form.starts_with("集团") && is_odd).then_some(start..brand_end)
    });
    let brand = brand.unwrap_or(brand_end..brand_end);
    let places = words[..brand.start].iter().rev().take(MOST_PLACES);
    let start = brand.start - places.take_while(|word| word.is_place()).count();
    if !brand.is_empty() {
        return Some((start, brand));
    }
    // With no brand, the lexer may have found the start of the name but not its end.
    let form_section = words[form_start].node.span().range().start;
    let is_head = |node: &Node| node.label() == "nt" && node.span().range().end == form_section;
    let mut firsts = (form_start.saturating_sub(2 * MOST_TRADES)..start).filter(|&at| {
        let mut nodes = chart.starting_at(words[at].node.span().range().start);
        nodes.any(|node| node.children().len() > 0 && is_head(&node))
    });
    let first = firsts.next().or((start < brand_end).then_some(start));
    Some((first.filter(|_| is_registered)?, brand))
}

/// Where the trades and the bracketed words start that the words end with.
fn trades_start(mut words: &[Word]) -> usize {
    for _ in 0..MOST_TRADES {
        words = match words {
            [rest @ .., open, _, close] if open.text == "(" && close.text == ")" => rest,
            [rest @ .., last] if last.is_trade() => rest,
            [rest @ .., a, b] if Kind::Trade.has(&[&*a.text, &*b.text].concat()) => rest,
            _ => break,
        };
    }
    words.len()
}

/// A name at the end of the words, or before a last noun that is a trade which the list lacks.
fn named_brand(words: &[Word]) -> Option<Range<usize>> {
    let end = words.len();
    match words {
        [.., last] if last.is_brand() => {
            // The lexer has a node for each section of a Latin word.
            let latin =
                words.iter().rev().take_while(|word| word.is_brand() && word.text.is_ascii());
            Some(end - latin.count().max(1)..end)
        }
        [.., name, last] if name.is_brand() && last.fits_brand() && last.len() > 1 => {
            let is_person = name.node.label() == "nr";
            (!is_person && last.node.label() != "v").then_some(end - 2..end - 1)
        }
        _ => None,
    }
}

/// The first word of a brand that the lexer took for ordinary words.
fn ordinary_brand(words: &[Word], is_registered: bool) -> Option<usize> {
    let (mut length, mut shortest, mut is_plain) = (0, None, true);
    for (at, word) in words.iter().enumerate().rev() {
        length += word.len();
        // A verb of two characters is a brand only by itself, as in 创新科技有限公司.
        let is_verb = word.node.label() == "v" && word.len() > 1;
        let is_alone = is_registered && at + 1 == words.len();
        if !word.fits_brand() || length > LONGEST_BRAND || is_verb && !is_alone {
            break;
        }
        let text: String = words[at..].iter().take(2).map(|word| &*word.text).collect();
        if Kind::NoBrand.has(&text) || word.is_trade() && shortest.is_some() {
            break;
        }
        // A place shows where the brand starts. Without one, the least that will do is safest.
        if length > 1 && words[..at].last().is_some_and(Word::is_place) {
            return Some(at);
        }
        // Nor does it then have a count or an adverb, as in 一种 and 最大.
        is_plain &= !word.node.label().starts_with(['m', 'q', 'd']);
        shortest = shortest.or((length > 1 && is_plain).then_some(at));
    }
    shortest
}
