//! What can be told of a lesson's words without their translation.

use crate::aligned::{Aligned, Place};
use crate::text::{is_auxiliary, is_content, is_mark, is_numeric, is_pronoun};
use std::sync::LazyLock;
use weiyi_chinese::{fold, is_han};
use weiyi_inflection::{Form, lemma, uses};
use weiyi_lexicon::Lexicon;
use weiyi_semantics::{Class, cedict};

/// After these an English word is a noun or an adjective, and after those a verb.
const DETERMINERS: [&str; 14] = [
    "the", "a", "an", "this", "that", "each", "every", "my", "your", "his", "her", "its", "our",
    "their",
];
const BEFORE_VERBS: [&str; 11] =
    ["i", "you", "he", "she", "we", "they", "to", "please", "not", "don't", "who"];
/// English words that only serve grammar, beside those that no translation misses.
const PARTICLES: [&str; 10] =
    ["up", "down", "out", "off", "back", "away", "over", "into", "about", "than"];

/// Chinese words that a translation often leaves unsaid.
const LIGHT: [&str; 12] =
    ["可以", "可", "能", "能够", "要", "应该", "应当", "很", "均", "进行", "有", "做"];

/// Characters that make a noun of the word before them.
const SUFFIXES: &str = "方者器机员商端图表单库率度量法值项类包区台框栏";

static CHINESE_GLOSSES: LazyLock<Option<Lexicon<'static>>> =
    LazyLock::new(|| Lexicon::new(weiyi_cedict::ENGLISH).ok());

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Mark,
    Function,
    Number,
    Name,
    Noun,
    Verb,
    Adverb,
    /// It carries meaning, and is none of those for all that is known.
    Other,
}

pub struct Word<'a> {
    pub text: &'a str,
    pub kind: Kind,
    /// Its own Han characters, or those of its Chinese glosses.
    pub characters: Vec<char>,
}

impl Word<'_> {
    pub fn is_content(&self) -> bool {
        !matches!(self.kind, Kind::Mark | Kind::Function)
    }

    pub fn is_nominal(&self) -> bool {
        matches!(self.kind, Kind::Name | Kind::Noun)
    }

    /// One character, which may be a piece of a word that the lexer does not know.
    pub fn is_stray(&self) -> bool {
        self.is_content()
            && self.kind != Kind::Number
            && self.text.starts_with(is_han)
            && self.text.chars().count() == 1
    }

    /// How many of a Chinese word's characters an English one's glosses have.
    pub fn shared_with(&self, english: &Word) -> usize {
        self.characters.iter().filter(|own| english.characters.contains(own)).count()
    }

    pub fn is_suffix(&self) -> bool {
        matches!(self.characters[..], [own] if self.text.starts_with(is_han) && SUFFIXES.contains(own))
    }

    pub fn is_article(&self) -> bool {
        DETERMINERS[..3].iter().any(|own| own.eq_ignore_ascii_case(self.text))
    }

    pub fn is_particle(&self) -> bool {
        PARTICLES.contains(&self.text)
    }
}

/// Joins neighbouring words that the dictionary has as one, as 驱动 程序, where the English has its gloss.
pub fn join_compounds(places: &mut [Place], text: &str, english: &str) {
    let english = english.to_lowercase();
    let words = Vec::from_iter(Aligned { text, places }.words(0..places.len()).map(|word| word.0));
    let compounds = words.windows(2).filter(|pair| {
        let side = Aligned { text, places };
        let whole = fold(side.text_of(pair[0].start..pair[1].end));
        let is_said = |word: &String| word.len() > 2 && is_content(word) && english.contains(word);
        let mut glosses = cedict::glosses(&whole).flat_map(|sense| cedict::gloss_words(sense.text));
        let parts = pair.iter().map(|own| side.text_of(own.clone()));
        // Where each half has a gloss of its own, they are better apart.
        let is_explained =
            |part| cedict::glosses(&fold(part)).any(|sense| is_said(&sense.text.to_lowercase()));
        parts.clone().all(is_content)
            && glosses.any(|word| is_said(&word))
            && !parts.clone().all(is_explained)
    });
    for atom in Vec::from_iter(compounds.map(|pair| pair[1].start)) {
        places[atom].join();
    }
}

pub fn chinese(side: Aligned) -> Vec<Word> {
    let word = |(atoms, text): (std::ops::Range<usize>, _)| {
        let before = side.text_of(atoms.start.saturating_sub(1)..atoms.start);
        let follows_number =
            is_numeric(before) || ["这", "這", "那", "该", "該", "每"].contains(&before);
        let is_measure =
            follows_number && atoms.len() == 1 && side.places[atoms.start].class() == Class::Other;
        let is_counted = ["个", "個", "次", "的", "该", "該"].contains(&before);
        let kind = closed_kind(text).unwrap_or(match side.places[atoms.start].class() {
            _ if LIGHT.contains(&&*fold(text)) || is_measure => Kind::Function,
            Class::Person | Class::Place | Class::Organisation => Kind::Name,
            Class::Noun => Kind::Noun,
            Class::Verb if is_counted => Kind::Noun,
            Class::Verb => Kind::Verb,
            Class::Number => Kind::Number,
            // 以, 给 and 很 say little, and are often left unsaid.
            Class::Other if atoms.len() == 1 && cedict::glosses(text).count() > 6 => Kind::Function,
            Class::Other if atoms.len() > 1 => Kind::Adverb,
            _ => Kind::Other,
        });
        Word { text, kind, characters: fold(text).chars().filter(|&c| is_han(c)).collect() }
    };
    side.words(0..side.len()).map(word).collect()
}

pub fn english(side: Aligned) -> Vec<Word> {
    let texts = Vec::from_iter(side.words(0..side.len()).map(|word| word.1));
    let lower = Vec::from_iter(texts.iter().map(|text| text.to_lowercase()));
    let is_heading =
        texts.iter().all(|text| !is_content(text) || !text.starts_with(char::is_lowercase));
    let word = |at: usize| {
        let text = texts[at];
        let own = lower[at].trim_end_matches("'s");
        let inflected =
            [Form::Past, Form::Participle, Form::Ing].into_iter().find_map(|form| lemma(own, form));
        let inflected =
            inflected.filter(|base| base != own && uses(base).is_some_and(|known| known.verb));
        let base = inflected.clone().or_else(|| lemma(own, Form::Plural)).unwrap_or(own.into());
        let beside = |at: usize| lower.get(at).map_or("", String::as_str);
        let (before, after, known) = (beside(at.wrapping_sub(1)), beside(at + 1), uses(&base));
        let has_capital =
            text.chars().skip(usize::from(at == 0 && known.is_some())).any(char::is_uppercase);
        let kind = closed_kind(text).unwrap_or(match known {
            _ if is_numeric(text) || ["last", "next"].contains(&own) => Kind::Number,
            _ if PARTICLES.contains(&own) || is_auxiliary(own) => Kind::Function,
            _ if has_capital && !is_heading => Kind::Name,
            _ if own.ends_with("ly") && known.is_none_or(|own| !own.noun && !own.verb) => {
                Kind::Adverb
            }
            Some(known)
                if DETERMINERS.contains(&before) && known.adjective && is_content(after) =>
            {
                Kind::Other
            }
            _ if DETERMINERS.contains(&before) => Kind::Noun,
            _ if inflected.is_some() => Kind::Verb,
            Some(known)
                if known.verb
                    && (BEFORE_VERBS.contains(&before)
                        || DETERMINERS.contains(&after)
                        || is_auxiliary(before)) =>
            {
                Kind::Verb
            }
            Some(known) if known.noun && !known.verb && !known.adjective => Kind::Noun,
            Some(known) if known.verb && !known.noun => Kind::Verb,
            None => Kind::Noun,
            _ => Kind::Other,
        });
        let glosses =
            CHINESE_GLOSSES.iter().flat_map(|all| [own, &base].map(|word| all.get(word))).flatten();
        let glosses = glosses.flat_map(|entry| weiyi_entries::senses(entry.text));
        Word { text, kind, characters: glosses.flat_map(|sense| sense.text.chars()).collect() }
    };
    (0..texts.len()).map(word).collect()
}

fn closed_kind(text: &str) -> Option<Kind> {
    match () {
        () if is_mark(text) => Some(Kind::Mark),
        () if text.starts_with(|c: char| c.is_ascii_digit()) => Some(Kind::Number),
        () => (!is_content(text) || is_pronoun(text)).then_some(Kind::Function),
    }
}
