//! What one example says of a phrase, and the count over several.

use crate::aligned::{Aligned, Example};
use crate::sentence::Sentence;
use crate::text::{is_content, is_mark, other};
use smallvec::SmallVec;
use std::ops::Range;
use weiyi_chinese::features::LEMMA;
use weiyi_inflection::{Form, inflect};
use weiyi_tokens::{Key, Language};

const MAX_TARGET_ATOMS: usize = 24;
/// "None" is seldom translated as "none" is.
const OTHER_CASE: f64 = 0.1;
/// A sentence's first word tells little of how it is spelt elsewhere.
const FIRST_WORD: f64 = 0.2;

/// A phrase and its translation in one example.
#[derive(Clone)]
pub struct Instance<'a> {
    pub example: Example<'a>,
    pub source: Range<usize>,
    pub target: Range<usize>,
    /// How many content words on both sides have no link.
    pub unlinked: usize,
}

/// One translation of some atoms of the sentence.
pub struct Attested<'a> {
    pub atoms: Range<usize>,
    pub instance: Instance<'a>,
    /// How often the examples have it, as far as a sample tells.
    pub count: f64,
    /// Its share of the phrase's occurrences.
    pub share: f64,
    /// The phrase's share of its own.
    pub inverse: f64,
    /// The user has chosen just these words for it, so they may be far from the draft's.
    pub is_term: bool,
}

/// The instances of one translation: for each spelling the best, and their weight.
pub struct Tally<'a> {
    pub keys: SmallVec<[u64; 8]>,
    pub count: f64,
    spellings: SmallVec<[(&'a str, Instance<'a>, f64); 1]>,
}

impl<'a> Tally<'a> {
    /// The best instance of its commonest spelling.
    pub fn into_instance(self) -> Option<Instance<'a>> {
        self.spellings.into_iter().max_by(|a, b| a.2.total_cmp(&b.2)).map(|own| own.1)
    }
}

/// The keys of an English noun's or verb's other forms. Chinese has one translation for them all.
pub fn other_forms(sentence: &Sentence, atom: usize) -> Vec<u64> {
    let Some(word) = sentence.word(atom).filter(|_| sentence.source == Language::English) else {
        return Vec::new();
    };
    let forms: &[_] = match word.label() {
        "NN" | "NNS" => &[Form::Plural],
        tag if tag.starts_with("VB") && is_content(word.text()) => {
            &[Form::Third, Form::Past, Form::Participle, Form::Ing]
        }
        _ => return Vec::new(),
    };
    let base = word.feature(LEMMA).unwrap_or(word.text());
    let texts = [base.into()].into_iter().chain(forms.iter().map(|&form| inflect(base, form)));
    texts.map(|text| Key::hash(&Key::of(&text).text)).collect()
}

/// Whether some atoms may be looked up as a phrase.
pub fn is_phrase(sentence: &Sentence, atoms: Range<usize>) -> bool {
    sentence.is_boundary[atoms.end] && !is_mark(sentence.text_of(atoms))
}

/// How much an example's atoms count as an occurrence of the sentence's.
pub fn weight(
    sentence: &Sentence,
    ours: Range<usize>,
    source: Aligned,
    theirs: Range<usize>,
) -> f64 {
    let has_capital = |text: &str| text.starts_with(char::is_uppercase);
    let differs = |(ours, theirs): (usize, usize)| {
        ours.min(theirs) > 0
            && has_capital(sentence.text_of(ours..ours + 1))
                != has_capital(source.text_of(theirs..theirs + 1))
    };
    if ours.zip(theirs).any(differs) { OTHER_CASE } else { 1.0 }
}

/// What the links give for a phrase, and the same with an unlinked function word on either side.
pub fn instances(example: Example, from: Language, own: Range<usize>) -> SmallVec<[Instance; 3]> {
    let [source, target] = [from, other(from)].map(|language| example.aligned(language));
    let is_closed = |linked: &Range<usize>| {
        target
            .links_of(linked.clone())
            .is_some_and(|back| own.start <= back.start && back.end <= own.end)
    };
    let linked = source
        .links_of(own.clone())
        .filter(|linked| linked.len() <= MAX_TARGET_ATOMS && is_closed(linked));
    let is_loose = |side: Aligned, atom: usize| {
        !side.places[atom].is_linked() && is_content(side.text_of(side.word_around(atom)))
    };
    // Its translation may lie just outside.
    let Some(linked) =
        linked.filter(|_| !is_loose(source, own.start) && !is_loose(source, own.end - 1))
    else {
        return SmallVec::new();
    };
    let loose = |side: Aligned, atoms: Range<usize>| {
        atoms.filter(|&at| side.is_boundary(at) && is_loose(side, at)).count()
    };
    let unlinked = loose(source, own.clone()) + loose(target, linked.clone());
    let filler = |atom: usize| {
        let word = target
            .places
            .get(atom)
            .filter(|place| !place.is_linked())
            .map(|_| target.word_around(atom))?;
        let text = target.text_of(word.clone());
        (!is_content(text) && !is_mark(text)).then_some(word)
    };
    let before = linked.start.checked_sub(1).and_then(filler).map(|word| word.start..linked.end);
    let after = filler(linked.end).map(|word| linked.start..word.end);
    let targets = [Some(linked), before, after].into_iter().flatten();
    targets.map(|target| Instance { example, source: own.clone(), target, unlinked }).collect()
}

/// `keys` are those of the instance's translation, which is in the language `into`.
pub fn count<'a>(
    tallies: &mut Vec<Tally<'a>>,
    instance: Instance<'a>,
    keys: SmallVec<[u64; 8]>,
    weight: f64,
    into: Language,
) {
    let at = tallies.iter().position(|tally| tally.keys == keys).unwrap_or_else(|| {
        tallies.push(Tally { keys, count: 0.0, spellings: SmallVec::new() });
        tallies.len() - 1
    });
    let tally = &mut tallies[at];
    tally.count += weight;
    let text = instance.example.aligned(into).text_of(instance.target.clone());
    let weight = weight * if instance.target.start == 0 { FIRST_WORD } else { 1.0 };
    match tally.spellings.iter_mut().find(|own| own.0 == text) {
        Some((_, best, sum)) => {
            *sum += weight;
            if (instance.target.start == 0, instance.unlinked)
                < (best.target.start == 0, best.unlinked)
            {
                *best = instance;
            }
        }
        None => tally.spellings.push((text, instance, weight)),
    }
}
