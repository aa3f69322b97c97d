//! A word, and what the caller knows of it.

use serde::Serialize;

/// A word to compare.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Word<'a> {
    /// Its spelling, in either script.
    pub text: &'a str,
    /// What it is in its sentence. This narrows its senses, and stands in for them if it is a name.
    pub class: Option<Class>,
}

impl<'a> Word<'a> {
    /// A word out of context.
    pub fn new(text: &'a str) -> Self {
        Word { text, class: None }
    }
}

/// A coarse class of words.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "lowercase")]
#[repr(u8)]
pub enum Class {
    /// A person's name.
    Person,
    /// A place's name.
    Place,
    /// An organisation's name.
    Organisation,
    /// A date or a time.
    Time,
    /// A number or a quantity.
    Number,
    /// Any other noun.
    Noun,
    /// A verb.
    Verb,
    /// An adjective.
    Adjective,
    /// An adverb, a function word or a mark.
    Other,
}

impl Class {
    /// Every class, in the order of their numbers.
    pub const ALL: [Class; 9] = [
        Class::Person,
        Class::Place,
        Class::Organisation,
        Class::Time,
        Class::Number,
        Class::Noun,
        Class::Verb,
        Class::Adjective,
        Class::Other,
    ];

    /// The class of an ICTPOS tag.
    pub fn of_tag(tag: &str) -> Class {
        match tag.as_bytes() {
            [b'n', b'r', ..] => Class::Person,
            [b'n', b's', ..] => Class::Place,
            [b'n', b't', ..] => Class::Organisation,
            [b't', ..] => Class::Time,
            [b'm', ..] => Class::Number,
            [b'n' | b's', ..] => Class::Noun,
            [b'v', ..] => Class::Verb,
            [b'a' | b'b' | b'z', ..] => Class::Adjective,
            _ => Class::Other,
        }
    }

    /// Whether it is a class of names, times or numbers, where one member can stand for another.
    pub(crate) fn is_entity(self) -> bool {
        !matches!(self, Class::Noun | Class::Verb | Class::Adjective | Class::Other)
    }
}
