//! Organisations and companies.

use crate::companies::BRAND;
use crate::kind::Kind;
use crate::name::{GUESSED, LONGEST, Name};
use crate::pattern;
use crate::table::endings;
use crate::wording::{Word, Wording, is_function_word, is_name, is_place};
use std::ops::Range;
use weiyi_chinese::fold;
use weiyi_engine::{Engine, Host, Node, Result, Transfer, Transferrer};

weiyi_engine::export! {
    /// Writes an organisation (`nt`) from its words, in Title Case and an English pattern.
    ///
    /// A company's `brand` is pinyin, unless a dictionary has it as a name. Scores: `words`, a little
    /// more than the best path through a node's children; `guess`, a cost for each character of a
    /// node without any.
    transferrer "organisation-names" => Organisations,
}

const HEADS: &[Kind] = &[Kind::Legal, Kind::Body];
const COMPANY_LISTS: &[Kind] = &[Kind::Brand, Kind::Trade, Kind::Term];
const BODY_LISTS: &[Kind] = &[Kind::Term, Kind::Field, Kind::Trade];

pub struct Organisations;

impl Engine for Organisations {
    type Options = ();
    const SCORES: &[&str] = &["guess", "words"];

    fn new((): (), _: &Host) -> Result<Self> {
        Ok(Organisations)
    }
}

impl Transferrer for Organisations {
    fn transfer(&self, work: &Transfer) -> Result<()> {
        let node = work.node();
        if node.label() != "nt" || node.span().range().len() > LONGEST {
            return Ok(());
        }
        if node.feature(BRAND).is_none() && is_description(node) {
            return Ok(());
        }
        match whole_name(work) {
            Some(name) if node.children().len() > 0 => name.offer_whole(work, "nt"),
            Some(name) => name.offer_guess(work, "nt", GUESSED),
            None => Ok(()),
        }
    }
}

/// Whether the lexer has taken a clause or a common phrase for a name. A grammar does better with it.
fn is_description(node: Node) -> bool {
    let is_stray = |child: Node| {
        let (text, label) = (fold(child.text()), child.label());
        let is_listed = [BODY_LISTS, HEADS].concat().iter().any(|kind| kind.has(&text));
        let is_long = text.chars().count() > 1;
        let is_clausal = is_long && (matches!(label, "v" | "vi" | "t") || Kind::NoBrand.has(&text));
        let is_count = label == "m" && text.ends_with('家');
        !is_listed && (is_function_word(label) || is_clausal || is_count)
    };
    let words_needed = match node.children().next_back().map(|last| fold(last.text())).as_deref() {
        Some("公司") => 4,
        Some("集团") => 3,
        _ => 0,
    };
    let is_named = |child: Node| is_name(child.label()) && !is_place(child.label());
    let is_long_form =
        endings(&fold(node.text()), HEADS).next().is_some_and(|head| head.word.chars().count() > 2);
    let is_vague =
        node.children().len() < words_needed && !is_long_form && !node.children().any(is_named);
    is_vague || node.children().any(is_stray)
}

/// A body inside another comes first: `the General Office of the State Council`.
fn whole_name(work: &Transfer) -> Option<Name> {
    let span = work.node().span().range();
    let text = fold(work.node().text());
    let is_company = endings(&text, &[Kind::Legal]).next().is_some();
    let mut wording = Wording::new(work);
    wording.lists = if is_company { COMPANY_LISTS } else { BODY_LISTS };
    wording.brand = brand(work.node());

    let Some(cut) = parent_end(work.node()).filter(|_| !is_company) else {
        return body(work, &wording, span);
    };
    let (parent, part) =
        (body(work, &wording, span.start..cut)?, body(work, &wording, cut..span.end)?);
    let article = if parent.has_article { "the " } else { "" };
    Some(match part.has_article {
        true => Name { text: format!("{} of {article}{}", part.text, parent.text), ..part },
        false => Name { text: format!("{} {}", parent.text, part.text), ..parent },
    })
}

/// Where the last body that holds the named one ends.
fn parent_end(node: Node) -> Option<usize> {
    let children = node.children().enumerate().rev().skip(1);
    let mut parents = children.filter(|&(at, child)| {
        let text = fold(child.text());
        let is_head =
            at > 0 && text.chars().count() > 1 && HEADS.iter().any(|kind| kind.has(&text));
        let is_modifier = Kind::Trade.has(&text) && text != "银行" && text != "集团";
        is_head && !is_modifier || child.label() == "nt" && endings(&text, HEADS).next().is_some()
    });
    // One word after it, as in 大学 出版社, makes no body of its own.
    let last = node.children().next_back()?;
    let end = parents.next()?.1.span().range().end;
    let is_bare =
        end == last.span().range().start && last.label() != "nt" && last.text() != "办公厅";
    (!is_bare).then_some(end)
}

fn body(work: &Transfer, wording: &Wording, span: Range<usize>) -> Option<Name> {
    let text = fold(work.text(span.clone()));
    let children = || work.node().children();
    let last = children().find(|child| child.span().range().end == span.end);
    // A longer word than the last child must start where a child does.
    let mut heads = endings(&text, HEADS).filter_map(|head| {
        let start = span.end.checked_sub(head.word.chars().count())?.max(span.start);
        let is_aligned = last.is_none_or(|last| start >= last.span().range().start)
            || children().any(|child| child.span().range().start == start);
        is_aligned.then_some((head, start))
    });
    let head = heads.next();
    let known = wording.dictionary_name(span.clone());
    if let Some(text) = known.filter(|_| head.is_none_or(|(_, start)| start > span.start)) {
        let has_article = head.is_some_and(|(head, _)| head.english.starts_with("the "));
        return Some(Name { text, has_article });
    }
    // What is left of a word that the head cuts must be a word: that of 海事局 is, and of 证监会 not.
    let by_pattern = head.and_then(|(head, start)| {
        let cut_from = last.map_or(span.start, |last| last.span().range().start).min(start);
        let is_listed = |rest: &str| wording.lists.iter().any(|kind| kind.has(&fold(rest)));
        let is_word = || {
            start > cut_from + 1
                && wording.is_in_dictionary(cut_from..start)
                && !wording.is_in_dictionary(cut_from..span.end)
        };
        if cut_from < start && !is_listed(work.text(cut_from..start)) && !is_word() {
            return None;
        }
        Some(fill(work, head.english, &wording.words(span.start..start)?))
    });
    by_pattern.or_else(|| {
        let (last, mut words) = (last?, wording.words(span)?);
        let noun = words
            .pop()
            .filter(|_| head.is_some() || is_name(last.label()) || last.label() == "n")?;
        if !wording.is_in_dictionary(noun.span.clone()) {
            return None;
        }
        words.retain(|word| !(word.is_place && noun.text.contains(&word.text)));
        let sign = if noun.text.starts_with("Ministry") { '~' } else { '@' };
        Some(fill(work, &format!("the {sign} * {}", noun.text.replace('|', " ")), &words))
    })
}

fn fill(work: &Transfer, patterns: &str, words: &[Word]) -> Name {
    let place = words.iter().take_while(|word| word.is_place).last();
    let last_character = place.and_then(|place| work.text(place.span.clone()).chars().next_back());
    pattern::fill(patterns, words, last_character.filter(|c| matches!(c, '省' | '市')))
}

/// The run of children that the feature names.
fn brand(node: Node) -> Option<Range<usize>> {
    let brand = node.feature(BRAND)?;
    node.children().enumerate().find_map(|(at, first)| {
        let mut rest = brand;
        for child in node.children().skip(at) {
            rest = rest.strip_prefix(child.text())?.trim_start();
            if rest.is_empty() {
                return Some(first.span().range().start..child.span().range().end);
            }
        }
        None
    })
}
