//! Translation with terms (Huang 2017 §4.3): four kinds of rule, their file, and the engines that use them.

mod collecting;
pub mod file;
mod filling;
pub mod pipeline;
mod recognizer;
mod site;
mod transferrer;

pub use collecting::collect;

/// What a rule's sides have around a term, and in place of what they leave open.
const TAGS: [&str; 2] = ["<t>", "</t>"];
const SLOT: &str = "{X}";

/// From the least general to the most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    /// `在<t>摘要</t>中`
    Context,
    /// `<t>摘要</t>`
    Pair,
    /// `在<t>{X}</t>中`
    Slot,
    /// `<t>{X}文本</t>`
    Template,
}

impl Kind {
    const ALL: [Kind; 4] = [Kind::Context, Kind::Pair, Kind::Slot, Kind::Template];

    /// In files and options, and of its score.
    fn name(self) -> &'static str {
        ["context", "pair", "slot", "template"][self as usize]
    }

    fn named(name: &str) -> Option<Kind> {
        Kind::ALL.into_iter().find(|kind| kind.name() == name)
    }

    /// That of a rule's side, if its tags and its slot are in order.
    fn of(side: &str) -> Option<Kind> {
        let (before, rest) = side.split_once(TAGS[0])?;
        let (term, after) = rest.split_once(TAGS[1])?;
        let is_plain = |text: &str| !text.contains(['<', '>', '{', '}']);
        let is_sound = [before, &term.replacen(SLOT, "", 1), after].into_iter().all(is_plain);
        match (before.trim().is_empty() && after.trim().is_empty(), term.trim()) {
            (_, "") | (true, SLOT) => None,
            (false, SLOT) => Some(Kind::Slot),
            (is_alone, _) if term.contains(SLOT) => is_alone.then_some(Kind::Template),
            (true, _) => Some(Kind::Pair),
            (false, _) => Some(Kind::Context),
        }
        .filter(|_| is_sound)
    }
}

/// What a rule's words are to the grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Part {
    Noun,
    /// A noun whose English is written in the plural.
    Plural,
    Name,
    /// No constituent.
    Words,
}

impl Part {
    fn name(self) -> &'static str {
        ["noun", "plural", "name", "words"][self as usize]
    }

    fn named(name: &str) -> Option<Part> {
        [Part::Noun, Part::Plural, Part::Name, Part::Words]
            .into_iter()
            .find(|part| part.name() == name)
    }
}

/// It serves both directions. Arrays have the Chinese side first.
#[derive(Debug, PartialEq)]
pub struct Rule {
    kind: Kind,
    sides: [String; 2],
    part: Part,
    /// Of each side, given the other.
    probabilities: [f32; 2],
    /// The same, word by word.
    lexical_weights: [f32; 2],
    count: u32,
}
