//! Guesses a word's class, and says what two classes alone are worth.

use super::{heads, shapes};
use crate::hownet::{HowNet, Sense};
use crate::{Class, Thesaurus, cedict};
use rustc_hash::FxHashSet;
use std::borrow::Cow;
use std::sync::LazyLock;
use weiyi_chinese::fold;

/// Names that the dictionary gives a span of years: people, and some dynasties and wars.
static DATED: LazyLock<FxHashSet<Cow<str>>> = LazyLock::new(|| {
    include_str!(concat!(env!("OUT_DIR"), "/dated.txt")).lines().map(fold).collect()
});

/// The usual score of two words of which only the classes are known.
pub fn likeness(a: Option<Class>, b: Option<Class>) -> f64 {
    let Some((a, b)) = a.zip(b) else { return 0.12 };
    match a {
        _ if a != b => 0.08,
        Class::Person | Class::Number => 0.9,
        Class::Place | Class::Organisation | Class::Time => 0.7,
        Class::Noun | Class::Verb => 0.15,
        Class::Adjective | Class::Other => 0.2,
    }
}

/// The class of a folded word, which has these senses in HowNet.
pub fn guess(word: &str, senses: &[Sense], hownet: &HowNet, cilin: &Thesaurus) -> Option<Class> {
    let listed = by_dictionary(word);
    // 十分 and 万一 are no numbers.
    let numeric =
        shapes::numeric(word).filter(|_| senses.is_empty() && listed != Some(Class::Other));
    let mut classes = senses.iter().map(|sense| hownet.class_of(sense));
    // HowNet has the better classes, but only the dictionary puts the commonest sense first.
    let agreed = listed.filter(|&class| classes.clone().any(|other| other == class));
    numeric.or(agreed).or_else(|| classes.next_back()).or(listed).or_else(|| {
        let name = cilin.numbers_of(word).is_empty().then(|| shapes::unlisted(word));
        let of_head = || heads::of(word).find_map(|(head, _)| by_dictionary(&head));
        // 去年夏天 is a time, but what ends in a name is no name of that kind.
        name.flatten()
            .or_else(|| of_head().filter(|&class| class == Class::Time || !class.is_entity()))
    })
}

fn by_dictionary(word: &str) -> Option<Class> {
    let sense = cedict::glosses(word).next()?;
    Some(match sense.part {
        "ns" | "nt" | "nz" if DATED.contains(word) && shapes::name(word) == Some(Class::Person) => {
            Class::Person
        }
        // The dictionary is sure that these are names, but not of which kind.
        "nr" | "nz" => match shapes::name(word) {
            Some(Class::Person) if sense.part == "nz" && !sense.text.contains(' ') => Class::Noun,
            Some(class) => class,
            None => Class::of_tag(sense.part),
        },
        part => Class::of_tag(part),
    })
}
