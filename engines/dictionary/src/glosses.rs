//! Translates a word by a dictionary.

mod names;

use crate::choice::{self, Reading, suits};
use crate::tables::{Table, is_english};
use std::marker::PhantomData;
use weiyi_chinese::features;
use weiyi_engine::{Class, Engine, Host, Node, Result, Transfer, Transferrer};
use weiyi_entries::{Sense, key, senses};
use weiyi_lexicon::Lexicon;

/// What it costs to leave a capitalised word as a name, though it is an ordinary word too.
const NAME_COST: f32 = 2.5;
/// What each half of a pinyin name costs, so that a dictionary's whole name wins.
const PINYIN_COST: f32 = 1.5;

/// Endings that make one English word of another: the ending, what the other has in its place, the
/// other's part of speech and this one's. Chinese has one word for both. No part means a spelling.
const DERIVATIONS: [(&str, &str, &str, &str); 22] = [
    ("ise", "ize", "", ""),
    ("isation", "ization", "", ""),
    ("yse", "yze", "", ""),
    ("our", "or", "", ""),
    ("tre", "ter", "", ""),
    ("ence", "ense", "", ""),
    ("ly", "", "a", "d"),
    ("ly", "", "b", "d"),
    ("ed", "", "v", "a"),
    ("ed", "e", "v", "a"),
    ("ly", "le", "a", "d"),
    ("ily", "y", "a", "d"),
    ("ally", "", "a", "d"),
    ("ness", "", "a", "n"),
    ("iness", "y", "a", "n"),
    ("ment", "", "v", "n"),
    ("ation", "e", "v", "n"),
    ("ion", "e", "v", "n"),
    ("ing", "", "v", "n"),
    ("ing", "e", "v", "n"),
    ("al", "", "n", "b"),
    ("ic", "y", "n", "b"),
];
/// What a sense costs more for being another word's.
const DERIVED_COST: f32 = 1.0;
/// In bytes. A shorter stem is too easily met by chance.
const MIN_STEM: usize = 3;

pub struct Glosses<T>(PhantomData<T>);

impl<T: Table> Engine for Glosses<T> {
    type Options = ();
    const SCORES: &[&str] = choice::SCORES;

    fn new((): (), _: &Host) -> Result<Self> {
        Ok(Glosses(PhantomData))
    }
}

impl<T: Table> Transferrer for Glosses<T> {
    fn transfer(&self, work: &Transfer) -> Result<()> {
        match is_english(work) {
            true => choice::offer(work, english_in_context(T::of(work), work).into_iter()),
            false => chinese(T::of(work), work),
        }
    }
}

fn chinese(lexicon: &Lexicon, work: &Transfer) -> Result<()> {
    let node = work.node();
    let by_feature = |name| lexicon.get(&key(node.feature(name)?));
    let separated = node.feature(features::HALF).and_then(|_| by_feature(features::BASE));
    if separated.is_some() && node.feature(features::HALF) == Some("second") {
        return work.offer(work.word("").label("half"));
    }
    // The exact spelling first, since a traditional one may have senses of its own.
    let folded = || {
        Some(key(node.feature(features::SPELLING).unwrap_or(node.text())))
            .filter(|key| key != node.text())
    };
    let entry = (separated.or_else(|| lexicon.get(node.text())))
        .or_else(|| lexicon.get(&folded()?))
        .or_else(|| by_feature(features::BASE));
    // The 周 of 周先生 is no week.
    let fits = |sense: &Sense| {
        !node.label().starts_with("nr") || sense.text.starts_with(char::is_uppercase)
    };
    let senses = senses(entry.map_or("", |entry| entry.text));
    // A measure word is left unsaid only where it may count something.
    let is_lost = |sense: &Sense| sense.part == "q" && sense.text.is_empty() && stands_alone(work);
    let senses = senses.filter(|sense| fits(sense) && !is_lost(sense));
    choice::offer(work, senses.map(|sense| (sense, None)))
}

/// Whether the node is all that a bracket, a quotation or a field holds: 价格（张）, 件/箱.
fn stands_alone(work: &Transfer) -> bool {
    let span = work.node().span().range();
    let opens = |at| "([{（【“‘「:：/".contains(work.section_text(at));
    span.start.checked_sub(1).is_none_or(opens)
        && work.sections().get(span.end).is_none_or(|next| next.class == Class::Mark)
}

/// The senses of an English word, less those that it cannot have within a name.
pub fn english_in_context<'a>(lexicon: &Lexicon<'a>, work: &Transfer<'a>) -> Vec<Reading<'a>> {
    let node = work.node();
    let as_written =
        |part, cost| (Sense { part, text: node.text(), cost, ..Sense::default() }, None);
    // Pinyin does not tell which characters a person writes.
    if names::is_in_pinyin_name(work, node) {
        return vec![as_written("nr", PINYIN_COST)];
    }
    let mut readings = english(lexicon, node);
    if !readings.is_empty() && names::is_in_company_name(work, node) {
        readings.retain(|(sense, _)| sense.is_name() && sense.text != node.text());
        readings.push(as_written("nt", if readings.is_empty() { 0.0 } else { NAME_COST }));
    }
    readings
}

/// The senses of an English word as it is written, and those of its lemma.
fn english<'a>(lexicon: &Lexicon<'a>, node: Node<'a>) -> Vec<Reading<'a>> {
    let written = key(node.feature(features::SPELLING).unwrap_or(node.text()));
    let lemma = node.feature(features::LEMMA).map_or_else(|| written.clone(), key);
    let form = node.feature(features::FORM);
    let of = |word: &str| senses(lexicon.get(word).map_or("", |entry| entry.text));

    let mut readings = Vec::new();
    if lemma != written || form.is_some() {
        // The "found" of "he found" is no other verb.
        let own = of(&written).filter(|sense| sense.part != "v" || !node.label().starts_with("VB"));
        readings.extend(own.map(|sense| (sense, None)));
    }
    readings.extend(of(&lemma).map(|sense| (sense, form)));
    readings.retain(|&(sense, form)| suits(sense, node.text(), form));
    let is_name = node.label().starts_with("NNP") && node.text().starts_with(char::is_uppercase);
    if readings.is_empty() && !is_name {
        readings.extend(derived(lexicon, &lemma).map(|sense| (sense, form)));
        readings.retain(|&(sense, form)| suits(sense, node.text(), form));
    }

    // A spelling with capitals beats the same letters without.
    if readings.iter().any(|(sense, _)| sense.feature("spelling").is_some()) {
        let ordinary = readings.iter_mut().filter(|(sense, _)| sense.feature("spelling").is_none());
        ordinary.for_each(|(sense, _)| {
            sense.cost += if node.label().starts_with("NNP") { 1.5 } else { 0.0 }
        });
    } else if is_name && !readings.is_empty() {
        readings.push((
            Sense { part: "nz", text: node.text(), cost: NAME_COST, ..Sense::default() },
            None,
        ));
    }
    readings
}

/// The senses that a word without an entry takes from the word that it is made of.
fn derived<'a>(lexicon: &Lexicon<'a>, word: &str) -> impl Iterator<Item = Sense<'a>> {
    DERIVATIONS.into_iter().flat_map(move |(ending, replacement, from, to)| {
        let stem = word.strip_suffix(ending).filter(|stem| stem.len() >= MIN_STEM);
        let entry = stem.and_then(|stem| lexicon.get(&[stem, replacement].concat()));
        let own = senses(entry.map_or("", |entry| entry.text));
        own.filter_map(move |sense| match from {
            "" => Some(sense),
            _ if sense.part != from => None,
            _ => Some(Sense { part: to, features: "", cost: sense.cost + DERIVED_COST, ..sense }),
        })
    })
}
