//! Places and addresses.

use crate::generic::{self, GENERICS, Parts, is_misread};
use crate::kind::Kind;
use crate::name::{GUESSED, LONGEST, Name};
use crate::spelling;
use crate::table::endings;
use crate::wording::{Wording, is_place};
use std::ops::Range;
use weiyi_chinese::{fold, is_han};
use weiyi_engine::{Engine, Host, Node, Result, Transfer, Transferrer};

weiyi_engine::export! {
    /// Writes a place (`ns`, `nsf`) as its stem and an English generic part: `Yinzhou District`.
    ///
    /// The stem is a dictionary's name, or else pinyin. An address comes smallest first, with commas.
    /// Scores: `guess`, a cost for each character; `words`, in its place for a node with children,
    /// a little more than the best path through its words.
    transferrer "place-names" => Places,
}

/// In characters. A longer stem of one word is seldom a name.
const LONGEST_STEM: usize = 6;

pub struct Places;

impl Engine for Places {
    type Options = ();
    const SCORES: &[&str] = &["guess", "words"];

    fn new((): (), _: &Host) -> Result<Self> {
        Ok(Places)
    }
}

impl Transferrer for Places {
    fn transfer(&self, work: &Transfer) -> Result<()> {
        let node = work.node();
        let is_meant =
            is_place(node.label()) || node.label() == "nr" && is_misread("nr", &fold(node.text()));
        if !is_meant || node.span().range().len() > LONGEST {
            return Ok(());
        }
        if node.children().len() > 0 {
            return address(work).map_or(Ok(()), |name| name.offer_whole(work, "ns"));
        }
        single(work).map_or(Ok(()), |name| name.offer_guess(work, "ns", GUESSED))
    }
}

fn single(work: &Transfer) -> Option<Name> {
    let name = fold(work.node().text());
    if !name.chars().all(is_han) {
        return None;
    }
    // The 山 of 石景山 is part of its name.
    if Kind::Place.has(&name) && !name.ends_with('县') {
        return Some(Name::new(&spelling::proper(&name, Kind::Place)?));
    }
    if let Some(english) = generic::alone(&name).filter(|_| name.chars().count() > 1) {
        return Some(Name::new(english));
    }
    if let Some(parts) = Parts::of(&name, 2) {
        return Some(parts.name(&stem(work, parts.stem)?));
    }
    match Parts::of(&name, 1) {
        // One syllable is too little for a county, so its name keeps the 县.
        Some(parts) if parts.generic.word == "县" => Some(parts.name(&spell(&name)?)),
        Some(parts) if "江河湖".contains(parts.generic.word) || name.chars().count() > 2 => {
            Some(parts.name(&spell(parts.stem)?))
        }
        _ => Some(Name::new(&stem(work, &name)?)),
    }
}

/// The English for a stem that starts the node. A long one may start with a larger place.
fn stem(work: &Transfer, stem: &str) -> Option<String> {
    let (start, length) = (work.node().span().range().start, stem.chars().count());
    let known = |length| Wording::new(work).dictionary_name(start..start + length);
    let in_two = || {
        (2..length.saturating_sub(1)).rev().find_map(|first| {
            let (larger, rest) = stem.split_at(stem.char_indices().nth(first)?.0);
            let is_place = Kind::Place.has(larger) || endings(larger, GENERICS).next().is_some();
            Some(format!("{} {}", known(first).filter(|_| is_place)?, spell(rest)?))
        })
    };
    exonym(stem).or_else(|| known(length)).or_else(in_two).or_else(|| spell(stem))
}

fn exonym(stem: &str) -> Option<String> {
    Kind::Exonym.get(stem).filter(|_| !Kind::Place.has(stem)).map(String::from)
}

fn spell(stem: &str) -> Option<String> {
    spelling::proper(stem, Kind::Place).filter(|_| stem.chars().count() <= LONGEST_STEM)
}

fn address(work: &Transfer) -> Option<Name> {
    let children: Vec<_> = work.node().children().collect();
    let (mut names, mut start) = (Vec::new(), work.node().span().range().start);
    for (at, child) in children.iter().enumerate() {
        if ends_level(*child, &children[at + 1..]) {
            names.push(level(work, start..child.span().range().end)?);
            start = child.span().range().end;
        }
    }
    let mut smallest = level(work, start..work.node().span().range().end)?;
    for larger in names.iter().rev() {
        smallest.text.extend([", ", &larger.text]);
    }
    Some(smallest)
}

/// Whether a level of the address ends with this word.
fn ends_level(word: Node, rest: &[Node]) -> bool {
    let is_division = |node: &Node| {
        endings(&fold(node.text()), GENERICS).next().is_some_and(|last| last.kind == Kind::Division)
    };
    let is_generic = |node: &Node| {
        let text = fold(node.text());
        GENERICS.iter().chain([&Kind::People]).any(|kind| kind.has(&text))
    };
    let Some(next) = rest.first().filter(|next| !is_generic(next)) else { return false };
    // The 州 of 广州 says nothing of its rank.
    let is_city = word.text().ends_with('州') && word.span().range().len() == 2;
    (is_division(&word) && !is_city)
        || is_place(word.label()) && is_place(next.label()) && rest.last().is_some_and(is_division)
}

fn level(work: &Transfer, span: Range<usize>) -> Option<Name> {
    let wording = Wording::new(work);
    let text = fold(work.text(span.clone()));
    let is_child = work.node().children().any(|child| child.span().range() == span);
    if let Some(name) = wording.dictionary_name(span.clone()).filter(|_| !is_child) {
        return Some(Name::new(&name));
    }
    let last = work.node().children().rfind(|child| child.span().range().end == span.end)?;
    // A last word that is a name has its own translation.
    let is_named =
        is_place(last.label()) && GENERICS.iter().all(|kind| !kind.has(&fold(last.text())));
    let Some(parts) = Parts::of(&text, 1).filter(|_| !is_child && !is_named) else {
        return Some(Name::new(&wording.phrase(span)?));
    };
    let end = span.end.checked_sub(text[parts.stem.len()..].chars().count())?;
    // The stem of a street or a village is spelt even if it means something, as in 人民路.
    let is_spelt = parts.generic.kind == Kind::Division && end <= span.start + 3;
    let stem = match is_spelt {
        true => wording.dictionary_name(span.start..end).or_else(|| spell(parts.stem)),
        false => wording.phrase(span.start..end),
    };
    Some(parts.name(&stem?))
}
